package org.safeshar.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Latin1;

/** The Unicode encodings that editors save text in, and that a shell can't read. */
enum Encoding {
  // The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
  UTF_32LE("\377\376\0\0", 4, 0),
  UTF_32BE("\0\0\376\377", 4, 3),
  UTF_16LE("\377\376", 2, 0),
  UTF_16BE("\376\377", 2, 1),
  UTF_8("\357\273\277", 1, 0);

  private static final int UNITS_SAMPLED = 64;
  private static final int FEWEST_UNITS = 8;
  private static final int BUFFER = 8 << 10;

  private final String mark;
  private final int width;
  private final int lowByte;

  Encoding(String mark, int width, int lowByte) {
    this.mark = mark;
    this.width = width;
    this.lowByte = lowByte;
  }

  /** Returns the encoding that a byte-order mark or a pattern of zeros shows, or null. */
  static @Nullable Encoding of(Bytes bytes) {
    for (Encoding encoding : values()) {
      if (bytes.startsWith(encoding.mark, 0)) {
        return encoding;
      }
    }
    // Behind a short script, the zeros are those of its data.
    if (bytes.startsWith("#!", 0)
        || bytes.slice(0, Math.min(bytes.length(), 2 * UNITS_SAMPLED)).indexOf(0, 0) < 0) {
      return null;
    }
    for (Encoding encoding : values()) {
      if (encoding.width > 1 && encoding.looksLikeText(bytes)) {
        return encoding;
      }
    }
    return null;
  }

  /** Returns whether a line, with one byte in each character, begins with the byte-order mark. */
  boolean marks(String line) {
    return line.startsWith(mark);
  }

  // Prose in another script can come first, so most of the units need not be ASCII.
  private boolean looksLikeText(Bytes bytes) {
    long units = Math.min(UNITS_SAMPLED, bytes.length() / width);
    int ascii = 0;
    for (int unit = 0; unit < units; unit++) {
      long start = (long) unit * width;
      int others = 0;
      for (int i = 0; i < width; i++) {
        others |= i == lowByte ? 0 : bytes.at(start + i);
      }
      int low = bytes.at(start + lowByte);
      if (others == 0 && low < ' ' && !Character.isWhitespace(low)) {
        return false;
      }
      ascii += others == 0 ? 1 : 0;
    }
    return ascii >= FEWEST_UNITS && ascii >= units / 4;
  }

  /** Returns the text as UTF-8 without a mark. */
  Layer decode(Layer layer) {
    Bytes bytes = layer.text().slice(layer.text().startsWith(mark, 0) ? mark.length() : 0);
    if (this == UTF_8) {
      return layer.repaired("removed a UTF-8 byte-order mark").with(bytes);
    }
    String label = name().replace('_', '-');
    BytesBuilder out = new BytesBuilder(layer.budget());
    long fault = transcode(bytes, Charset.forName(label).newDecoder(), out, layer.budget());
    Layer text = layer.repaired("converted " + label + " to UTF-8").with(out.build());
    return fault < 0
        ? text
        : text.corrupt(text.placeOf(fault), "the " + label + " text is cut short or invalid");
  }

  /** Returns the offset in the output of the first character that was invalid, or -1. */
  private static long transcode(
      Bytes bytes, CharsetDecoder decoder, BytesBuilder out, Budget budget) {
    ByteBuffer in = ByteBuffer.allocate(BUFFER);
    CharBuffer characters = CharBuffer.allocate(BUFFER);
    long fault = -1;
    for (long at = 0; at < bytes.length(); ) {
      int count = (int) Math.min(in.remaining(), bytes.length() - at);
      budget.step(count / 2);
      bytes.copyTo(at, in.array(), in.position(), count);
      at += count;
      in.limit(in.position() + count).position(0);
      CoderResult result;
      do {
        budget.step(8);
        result = decoder.decode(in, characters.clear(), at == bytes.length());
        out.append(Latin1.encode(characters.flip().toString()));
        if (result.isError()) {
          fault = fault < 0 ? out.length() : fault;
          out.append('?');
          in.position(in.position() + result.length());
        }
      } while (!result.isUnderflow());
      in.compact();
    }
    return fault;
  }
}
