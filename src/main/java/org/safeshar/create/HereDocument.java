package org.safeshar.create;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPOutputStream;
import org.safeshar.codec.UuEncoder;
import org.safeshar.codec.UuHeader;

/**
 * Writes the command that appends bytes to a file. Every line of its here-document begins with
 * {@code X}, so none can be taken for the delimiter, nor by a mailer for one of its own.
 */
final class HereDocument {
  private static final String OPENING = "sed 's/^X//' << 'SHAR_END'";
  private static final String CLOSING = "SHAR_END\n";
  private static final double GROWTH_WHEN_ENCODED = 1.4;

  private HereDocument() {}

  /** Returns the command that appends a range of bytes to {@code $out}. */
  static byte[] payload(byte[] data, int from, int to, PackOptions options) throws IOException {
    // No check would notice if a command that writes nothing went astray.
    if (from == to) {
      return new byte[0];
    }
    boolean readable = MailText.isSafe(data, from, to, options.readableUtf8());
    if (options.compress()) {
      byte[] packed = gzip(data, from, to);
      if (packed.length * (readable ? GROWTH_WHEN_ENCODED : 1) < to - from) {
        return encoded(" | decode | gzip -dc", packed, 0, packed.length, options);
      }
    }
    return readable
        ? lines(" >> \"$out\"", data, from, to)
        : encoded(" | decode", data, from, to, options);
  }

  /** Returns the command that appends lines of ASCII to {@code $out}. */
  static byte[] text(byte[] text) {
    return lines(" >> \"$out\"", text, 0, text.length);
  }

  private static byte[] gzip(byte[] data, int from, int to) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream compressor = new GZIPOutputStream(packed, 8192)) {
      compressor.write(data, from, to - from);
    }
    return packed.toByteArray();
  }

  private static byte[] encoded(String pipe, byte[] data, int from, int to, PackOptions options)
      throws IOException {
    ByteArrayOutputStream block = new ByteArrayOutputStream((to - from) / 2 * 3 + 64);
    UuHeader header = new UuHeader(options.base64(), 0600, "data");
    UuEncoder.encode(new ByteArrayInputStream(data, from, to - from), block, header, false);
    return lines(pipe + " >> \"$out\"", block.toByteArray(), 0, block.size());
  }

  private static byte[] lines(String destination, byte[] text, int from, int to) {
    byte[] opening = ascii(OPENING + destination + "\n");
    int lines = 0;
    for (int at = from; at < to; at++) {
      lines += text[at] == '\n' ? 1 : 0;
    }
    ByteBuffer command = ByteBuffer.allocate(opening.length + lines + to - from + CLOSING.length());
    command.put(opening);
    int lineStart = from;
    for (int at = from; at < to; at++) {
      if (text[at] == '\n') {
        command.put((byte) 'X').put(text, lineStart, at + 1 - lineStart);
        lineStart = at + 1;
      }
    }
    return command.put(ascii(CLOSING)).array();
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
