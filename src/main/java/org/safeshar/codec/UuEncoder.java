package org.safeshar.codec;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;

/** Writes a uuencoded block, with the same bytes as GNU uuencode. */
public final class UuEncoder {
  private static final int BYTES_PER_LINE = 45;
  private static final int CHARACTERS_PER_LINE = 60;
  private static final int LINES_PER_WRITE = 1024;

  private UuEncoder() {}

  /**
   * Encodes a stream to its end. Neither stream is closed.
   *
   * @param encodeName whether the name is written in base64, as with {@code uuencode -e}
   * @throws IllegalArgumentException if the name holds a line feed and is not to be encoded
   */
  public static void encode(InputStream in, OutputStream out, UuHeader header, boolean encodeName)
      throws IOException {
    out.write(latin1(headerLine(header, encodeName)));
    byte[] data = new byte[BYTES_PER_LINE * LINES_PER_WRITE];
    byte[] text = new byte[(CHARACTERS_PER_LINE + 2) * LINES_PER_WRITE];
    int count;
    do {
      count = in.readNBytes(data, 0, data.length);
      Arrays.fill(data, count, data.length, (byte) 0);
      int length = header.base64() ? base64(data, count, text) : classic(data, count, text);
      out.write(text, 0, length);
    } while (count == data.length);
    out.write(latin1(header.base64() ? "====\n" : "`\nend\n"));
  }

  private static String headerLine(UuHeader header, boolean encodeName) {
    if (!encodeName && header.name().indexOf('\n') >= 0) {
      throw new IllegalArgumentException("a name with a line feed must be encoded");
    }
    return (header.base64() ? "begin-base64" : "begin")
        + (encodeName ? "-encoded " : " ")
        + Integer.toOctalString(header.mode() & 0777)
        + " "
        + (encodeName ? Base64.getEncoder().encodeToString(latin1(header.name())) : header.name())
        + "\n";
  }

  private static int classic(byte[] data, int count, byte[] text) {
    int length = 0;
    for (int start = 0; start < count; start += BYTES_PER_LINE) {
      int end = Math.min(count, start + BYTES_PER_LINE);
      text[length++] = character(end - start);
      for (int at = start; at < end; at += 3) {
        int group =
            ((data[at] & 0xFF) << 16) | ((data[at + 1] & 0xFF) << 8) | (data[at + 2] & 0xFF);
        for (int shift = 18; shift >= 0; shift -= 6) {
          text[length++] = character(group >> shift);
        }
      }
      text[length++] = '\n';
    }
    return length;
  }

  /** Zero becomes a backquote, the 64th character after the blank. */
  private static byte character(int bits) {
    return (byte) ('!' + ((bits - 1) & 63));
  }

  private static int base64(byte[] data, int count, byte[] text) {
    if (count == 0) {
      return 0;
    }
    Base64.Encoder encoder = Base64.getMimeEncoder(CHARACTERS_PER_LINE, new byte[] {'\n'});
    int length = encoder.encode(Arrays.copyOf(data, count), text);
    text[length] = '\n';
    return length + 1;
  }

  private static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
