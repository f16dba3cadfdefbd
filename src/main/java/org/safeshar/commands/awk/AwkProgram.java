package org.safeshar.commands.awk;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A parsed awk program.
 *
 * @param begin the BEGIN actions
 * @param rules what is done with each record
 * @param end the END actions
 * @param functions the functions that it defines, by name
 */
record AwkProgram(
    List<AwkStatement> begin,
    List<Rule> rules,
    List<AwkStatement> end,
    Map<String, Routine> functions) {
  /** An action with its pattern, which may be a range that ends at a second one. */
  record Rule(Expression first, @Nullable Expression last, AwkStatement action) {}

  /** A function. */
  record Routine(List<String> parameters, AwkStatement body) {}
}
