package org.safeshar.fuzz;

import java.nio.charset.StandardCharsets;
import org.safeshar.testing.ScriptRun;

/** The interpreter and every utility, on scripts that need no payload to be run. */
public final class ShellFuzzer {
  private ShellFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    ScriptRun run =
        ScriptRun.onMachine(new String(data, StandardCharsets.ISO_8859_1), Fuzzing.LIMITS);
    Fuzzing.require(run.status() >= 0 && run.status() <= 255, "a status is a byte");
  }
}
