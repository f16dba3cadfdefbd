package org.safeshar.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** sed and its regular expressions. The input is a script, a NUL, and the text to edit. */
public final class SedFuzzer {
  private static final List<String> OPTIONS = List.of("", "-n ", "-E ", "-n -E ");

  private SedFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    String[] pieces = new String(data, StandardCharsets.ISO_8859_1).split("\0", 2);
    String text = pieces.length > 1 ? pieces[1] : "Xone two\naab\n\nlast";
    Fuzzing.runUtility(
        "sed " + OPTIONS.get(data.length % OPTIONS.size()) + "-e " + Fuzzing.quote(pieces[0]),
        text);
  }
}
