package org.safeshar.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;

/** Small archives for tests. Their text holds one byte in each character. */
public final class Archives {
  private Archives() {}

  /** Returns an archive that writes the file {@code good} and then runs these commands. */
  public static byte[] running(String commands) {
    String script = "#!/bin/sh\ncat > good <<'E'\ngood\nE\n" + commands + "\n";
    return script.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns the report for such an archive. */
  public static Report read(SafeShar safeShar, String commands) {
    try {
      return safeShar.read(running(commands));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the report for such an archive under the default options. */
  public static Report read(String commands) {
    return read(SafeShar.create(), commands);
  }

  /** Returns the findings' codes in order. */
  public static List<FindingCode> codes(List<Finding> findings) {
    return findings.stream().map(Finding::code).toList();
  }

  /** Returns the entries' paths in order. */
  public static List<String> paths(List<Entry> entries) {
    return entries.stream().map(Entry::path).toList();
  }
}
