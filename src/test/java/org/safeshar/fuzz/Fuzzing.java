package org.safeshar.fuzz;

import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.testing.ScriptRun;

/** What the fuzz targets share. */
final class Fuzzing {
  /** Small, so that an input that loops costs the fuzzer little. */
  static final Limits LIMITS =
      Limits.defaults()
          .with(Limit.STEPS, 300_000)
          .with(Limit.OUTPUT, 1 << 20)
          .with(Limit.VARIABLE, 1 << 16)
          .withTemporaryFiles(false);

  private Fuzzing() {}

  static void require(boolean condition, String promise) {
    if (!condition) {
      throw new AssertionError(promise);
    }
  }

  /** Runs one utility on a standard input, as the shell would, and returns what it printed. */
  static String runUtility(String command, String input) {
    return ScriptRun.of("printf %s " + quote(input) + " | " + command + "\n", LIMITS).stdout();
  }

  static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
