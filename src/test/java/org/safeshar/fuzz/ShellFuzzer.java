package org.safeshar.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.safeshar.syntax.Dialect;
import org.safeshar.testing.ScriptRun;

/** The interpreter and every utility, on scripts that need no payload to be run. */
public final class ShellFuzzer {
  private ShellFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    String script = new String(data, StandardCharsets.ISO_8859_1);
    for (ScriptRun run :
        List.of(
            ScriptRun.onMachine(script, Fuzzing.LIMITS),
            ScriptRun.of(script, Dialect.BASH, Fuzzing.LIMITS))) {
      Fuzzing.require(run.status() >= 0 && run.status() <= 255, "a status is a byte");
    }
  }
}
