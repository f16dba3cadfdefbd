package org.safeshar.fuzz;

import java.nio.charset.StandardCharsets;

/** The uudecode utility on any text. */
public final class UudecodeFuzzer {
  private UudecodeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    String text = new String(data, StandardCharsets.ISO_8859_1);
    Fuzzing.runUtility("uudecode -c", text);
    // A line that lost its trailing blanks may be one byte that stands for 63.
    int decoded = Fuzzing.runUtility("uudecode -p", text).length();
    Fuzzing.require(decoded <= 63L * data.length, "output is bounded by input");
  }
}
