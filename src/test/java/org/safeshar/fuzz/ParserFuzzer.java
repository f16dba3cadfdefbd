package org.safeshar.fuzz;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.outline.Program;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/** The lexer, the parser and the recovery from errors, on any bytes. */
public final class ParserFuzzer {
  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    for (Dialect dialect : Dialect.values()) {
      parse(data, dialect);
    }
  }

  private static void parse(byte[] data, Dialect dialect) {
    try (Budget budget = new Budget(Fuzzing.LIMITS)) {
      budget.addInput(data.length);
      Program program = Program.read(Bytes.of(data), 1, dialect, budget);
      Fuzzing.require(program.length() <= data.length, "a script ends inside its text");
      StatementParser parser = new StatementParser(Bytes.of(data), 1, budget, dialect);
      for (long before = 0; parser.next() != null; before = parser.position()) {
        Fuzzing.require(parser.position() > before, "each command takes some text");
      }
    } catch (SyntaxException | LimitException documented) {
      Fuzzing.require(!documented.getMessage().isEmpty(), "an error has a message");
    }
  }
}
