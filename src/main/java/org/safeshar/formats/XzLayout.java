package org.safeshar.formats;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/**
 * The blocks of an xz stream, found by the lengths of their chunks. All that surrounds the chunks
 * follows from them, so it is written anew and compared.
 *
 * @param length that of the whole stream
 */
record XzLayout(List<XzBlock> blocks, long length) {
  static final int CHECK_TYPE = 7;
  static final int X86 = 4;
  static final int ARM64 = 10;

  private static final int STREAM_HEADER = 12;
  private static final Map<Integer, Integer> CHECK_LENGTHS = Map.of(0, 0, 1, 4, 4, 8, 10, 32);
  private static final int STATES_INPUT = 0x40;
  private static final int STATES_OUTPUT = 0x80;
  private static final int LZMA2 = 0x21;
  private static final int LARGEST_DICTIONARY_CODE = 37;
  private static final int MOST_BLOCKS = 1 << 15;
  private static final int STEPS_PER_CHUNK = 10;
  private static final int STEPS_PER_BLOCK = 500;

  /**
   * One block.
   *
   * @param dictionary no larger than the output can fill
   * @param filter {@link #X86}, {@link #ARM64} or 0
   */
  record XzBlock(Bytes chunks, Bytes check, long output, int dictionary, int filter) {}

  /** Returns the layout of the stream that starts the bytes, or null if anything is unusual. */
  static @Nullable XzLayout of(Bytes stream, Meter meter) {
    Fields flags = new Fields().add(0).add(stream.at(CHECK_TYPE));
    Integer checkLength = CHECK_LENGTHS.get(stream.at(CHECK_TYPE));
    if (checkLength == null
        || !new Fields().add(flags).word(flags.crc()).standAt(stream, CHECK_TYPE - 1)) {
      return null;
    }
    List<XzBlock> blocks = new ArrayList<>();
    Fields records = new Fields();
    long at = STREAM_HEADER;
    while (stream.at(at) > 0 && blocks.size() < MOST_BLOCKS) {
      meter.step(STEPS_PER_BLOCK);
      XzBlock block = blockAt(stream, at, checkLength, meter);
      if (block == null) {
        return null;
      }
      blocks.add(block);
      long unpadded = 4L * (stream.at(at) + 1) + block.chunks().length() + checkLength;
      records.number(unpadded).number(block.output());
      at += (unpadded + 3) & -4;
    }
    Fields tail = new Fields().add(0).number(blocks.size()).add(records);
    tail.padTo((tail.size() + 3) & -4).word(tail.crc());
    Fields footer = new Fields().word(tail.size() / 4 - 1L).add(flags);
    tail.word(footer.crc()).add(footer).add('Y').add('Z');
    return blocks.isEmpty() || !tail.standAt(stream, at)
        ? null
        : new XzLayout(blocks, at + tail.size());
  }

  private static @Nullable XzBlock blockAt(Bytes stream, long start, int checkLength, Meter meter) {
    int headerLength = 4 * (stream.at(start) + 1);
    long at = start + headerLength;
    long output = 0;
    for (int control = stream.at(at); control != 0; control = stream.at(at)) {
      meter.step(STEPS_PER_CHUNK);
      if (control < 0 || (control > 2 && control < 0x80) || at + 6 > stream.length()) {
        return null;
      }
      long size = Handler.bigEndian(stream, at + 1, 2) + 1;
      output += control < 0x80 ? size : size + ((control & 0x1FL) << 16);
      at +=
          control < 0x80
              ? 3 + size
              : (control < 0xC0 ? 6 : 7) + Handler.bigEndian(stream, at + 3, 2);
    }
    Bytes chunks = stream.slice(start + headerLength, at + 1);
    int flags = stream.at(start + 1) & (STATES_INPUT | STATES_OUTPUT | 1);
    Fields header = new Fields().add(stream.at(start)).add(flags);
    if ((flags & STATES_INPUT) != 0) {
      header.number(chunks.length());
    }
    if ((flags & STATES_OUTPUT) != 0) {
      header.number(output);
    }
    int filter = (flags & 1) == 0 ? 0 : stream.at(start + header.size()) == X86 ? X86 : ARM64;
    if (filter != 0) {
      header.add(filter).add(0);
    }
    int code = Math.min(stream.at(start + header.size() + 2), LARGEST_DICTIONARY_CODE);
    header.add(LZMA2).add(1).add(code).padTo(headerLength - 4).word(header.crc());
    Fields padding = new Fields().padTo((int) -chunks.length() & 3);
    long check = at + 1 + padding.size();
    if (header.size() != headerLength
        || !header.standAt(stream, start)
        || !padding.standAt(stream, at + 1)
        || check + checkLength > stream.length()) {
      return null;
    }
    while (code > 0 && dictionaryOf(code - 1) >= output) {
      code--;
    }
    return new XzBlock(
        chunks, stream.slice(check, check + checkLength), output, dictionaryOf(code), filter);
  }

  private static int dictionaryOf(int code) {
    return (2 | (code & 1)) << (code / 2 + 11);
  }

  /** Bytes as the format writes them. */
  private static final class Fields {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    int size() {
      return out.size();
    }

    Fields add(int value) {
      out.write(value);
      return this;
    }

    Fields add(Fields other) {
      out.writeBytes(other.out.toByteArray());
      return this;
    }

    Fields number(long number) {
      return number < 0x80 ? add((int) number) : add((int) (number | 0x80)).number(number >>> 7);
    }

    Fields word(long word) {
      return add((int) word).add((int) (word >> 8)).add((int) (word >> 16)).add((int) (word >> 24));
    }

    Fields padTo(int length) {
      out.writeBytes(new byte[Math.max(0, length - size())]);
      return this;
    }

    long crc() {
      CRC32 crc = new CRC32();
      crc.update(out.toByteArray());
      return crc.getValue();
    }

    boolean standAt(Bytes stream, long offset) {
      return offset + size() <= stream.length()
          && stream.slice(offset, offset + size()).mismatch(Bytes.of(out.toByteArray())) < 0;
    }
  }
}
