package org.safeshar.shell;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;

/**
 * The options of one of bash's built-ins. They end at the first operand, and an unknown one is the
 * script's error.
 *
 * @param values the last value of each option, or an empty one
 * @param operands the arguments that follow
 * @param texts the same with their measurements
 */
record BuiltinOptions(
    Map<Character, String> values, List<String> operands, List<TracedText> texts) {
  /** Each of the known letters is followed by {@code :} if it takes a value. */
  static BuiltinOptions parse(Invocation call, String known) {
    List<String> args = call.args();
    Map<Character, String> values = new HashMap<>();
    int next = 0;
    while (next < args.size() && args.get(next).length() > 1 && args.get(next).charAt(0) == '-') {
      String word = args.get(next++);
      if (word.equals("--")) {
        break;
      }
      for (int i = 1; i < word.length(); i++) {
        char letter = word.charAt(i);
        int index = letter == ':' ? -1 : known.indexOf(letter);
        if (index < 0) {
          throw new UsageException(2, "-" + letter + ": invalid option");
        } else if (!known.startsWith(":", index + 1)) {
          values.put(letter, "");
        } else if (i + 1 == word.length() && next == args.size()) {
          throw new UsageException(2, "-" + letter + ": option requires an argument");
        } else {
          values.put(letter, i + 1 < word.length() ? word.substring(i + 1) : args.get(next++));
          break;
        }
      }
    }
    return new BuiltinOptions(
        values, args.subList(next, args.size()), call.texts().subList(next, args.size()));
  }

  boolean has(char letter) {
    return values.containsKey(letter);
  }

  @Nullable String value(char letter) {
    return values.get(letter);
  }
}
