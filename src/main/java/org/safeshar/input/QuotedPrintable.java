package org.safeshar.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.QuotedPrintableInputStream;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/** Decodes quoted-printable text, and tells it from text that was saved after decoding. */
final class QuotedPrintable {
  /**
   * Quoted-printable text has no bare equals sign, and an archive has many.
   *
   * @param hidesLines whether decoding would make a line break where the text has none
   */
  record EqualsSigns(long encoded, long bare, boolean hidesLines) {
    boolean showPlainText() {
      return bare > encoded;
    }

    // A sample can end in the middle of an escape.
    boolean showEncoding() {
      return encoded > 10 * bare;
    }
  }

  private QuotedPrintable() {}

  static EqualsSigns countEqualsSigns(Layer body) {
    long bare = 0;
    long encoded = 0;
    boolean hidesLines = false;
    for (LineHeads lines = new LineHeads(body, 0); lines.next(); ) {
      String line = lines.text().stripTrailing();
      for (int at = line.indexOf('='); at >= 0; at = line.indexOf('=', at + 1)) {
        long value =
            at + 3 > line.length() ? -1 : Numbers.parse(line.substring(at + 1, at + 3), 16);
        hidesLines |= value == '\n';
        if (at + 1 == line.length() || value == '=') {
          encoded++;
        } else if (value < 0) {
          bare++;
        }
      }
    }
    return new EqualsSigns(encoded, bare, hidesLines);
  }

  /** A line break becomes LF in text and CRLF in binary data. An encoded CR always stays. */
  static Bytes decode(Layer body) {
    Bytes text = decode(body, "=0A");
    return Unwrapper.isOpaque(text) && Encoding.of(text) == null ? decode(body, "=0D=0A") : text;
  }

  private static Bytes decode(Layer body, String lineBreak) {
    Budget budget = body.budget();
    BytesBuilder out = new BytesBuilder(budget);
    byte[] buffer = new byte[8 << 10];
    budget.step(2 * body.text().length());
    try (InputStream in =
        new QuotedPrintableInputStream(spellBreaks(body, lineBreak).open(), DecodeMonitor.SILENT)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        budget.step(1);
        out.append(buffer, 0, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("a lenient decoder refused its input", e);
    }
    return out.build();
  }

  /** The decoder makes CRLF of every line break, which could not be told from an encoded one. */
  private static Bytes spellBreaks(Layer body, String lineBreak) {
    Bytes text = body.text();
    ByteWindow window = new ByteWindow(body);
    BytesBuilder out = BytesBuilder.uncharged(body.budget());
    for (LineHeads lines = new LineHeads(body, 0); lines.next(); ) {
      // The decoder holds a run of blanks in memory until it sees what follows.
      body.budget().requireVariable(lines.nextOffset() - lines.offset());
      long end = lines.nextOffset();
      boolean terminated = window.at(end - 1) == '\n';
      while (end > lines.offset() && isPadding(window.at(end - 1))) {
        end--;
      }
      boolean soft = end > lines.offset() && window.at(end - 1) == '=';
      out.append(text.slice(lines.offset(), soft ? end - 1 : end));
      out.append(soft || !terminated ? "=\r\n" : lineBreak);
    }
    return out.build();
  }

  private static boolean isPadding(int character) {
    return Ascii.isBlank(character) || character == '\r' || character == '\n';
  }
}
