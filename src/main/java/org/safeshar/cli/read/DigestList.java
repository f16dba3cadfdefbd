package org.safeshar.cli.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.safeshar.cli.frame.Printer;
import org.safeshar.model.Entry;

/** Prints files as {@code sha256sum} does, for its {@code -c} and for {@code verify --manifest}. */
final class DigestList {
  private DigestList() {}

  static void print(List<Entry> entries, Printer out) {
    for (Entry entry : entries) {
      if (entry.type() == Entry.Type.FILE) {
        // Names are exact here. Tab and line feed are the only controls that an entry's may hold.
        try {
          out.results().write(lineOf(entry).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  private static String lineOf(Entry file) {
    // A lone dash would stand for standard input.
    String path = file.path().equals("-") ? "./-" : file.path();
    String escaped = path.replace("\\", "\\\\").replace("\n", "\\n");
    return (escaped.equals(path) ? "" : "\\") + file.sha256() + "  " + escaped + "\n";
  }
}
