package org.safeshar.cli.verify;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.cli.frame.Failure;

/** Reads a list that a person has saved: in UTF-8, or in UTF-16 as PowerShell's > does. */
final class TextFile {
  private TextFile() {}

  /** Returns the lines, without their ends or a byte order mark. */
  static List<String> lines(String name, Path file) {
    try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), 2)) {
      byte[] start = in.readNBytes(2);
      in.unread(start);
      BufferedReader text = new BufferedReader(new InputStreamReader(in, charsetOf(start)));
      List<String> lines = new ArrayList<>();
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        lines.add(line.startsWith("\ufeff") ? line.substring(1) : line);
      }
      return lines;
    } catch (IOException e) {
      throw Failure.unreadable(name, e);
    }
  }

  private static Charset charsetOf(byte[] start) {
    int first = start.length < 2 ? -1 : start[0] & 0xFF;
    int second = start.length < 2 ? -1 : start[1] & 0xFF;
    if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    boolean bigEndian = (first == 0xFE && second == 0xFF) || (first == 0 && second > 0);
    return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
