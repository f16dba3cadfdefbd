package org.safeshar.formats;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/**
 * The blocks of an xz stream, found by the lengths of their chunks and confirmed by its index.
 *
 * @param length that of the whole stream
 */
record XzLayout(List<LoneBlock> blocks, long length) {
  static final int CHECK_TYPE = 7;

  private static final int STREAM_HEADER = 12;
  private static final int LZMA2 = 0x21;
  private static final int LARGEST_DICTIONARY_CODE = 40;
  private static final int MOST_BLOCKS = 1 << 15;
  private static final int STEPS_PER_CHUNK = 10;
  private static final int STEPS_PER_BLOCK = 300;

  /**
   * A block, with the head and the tail that make it a stream of its own. The head asks for no
   * larger a dictionary than the block's output can fill.
   */
  record LoneBlock(Bytes head, Bytes body, Bytes tail, long output, long dictionary) {}

  /** Returns the layout of the stream that starts the bytes, or null if anything is amiss. */
  static @Nullable XzLayout of(Bytes stream, Meter meter) {
    List<LoneBlock> blocks = new ArrayList<>();
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    long at = STREAM_HEADER;
    while (stream.at(at) > 0 && blocks.size() < MOST_BLOCKS) {
      meter.step(STEPS_PER_BLOCK);
      LoneBlock block = blockAt(stream, at, records, meter);
      if (block == null) {
        return null;
      }
      blocks.add(block);
      at += block.head().length() - STREAM_HEADER + block.body().length();
    }
    Bytes tail = tail(stream, blocks.size(), records.toByteArray());
    long end = at + tail.length();
    return blocks.isEmpty() || end > stream.length() || stream.slice(at, end).mismatch(tail) >= 0
        ? null
        : new XzLayout(blocks, end);
  }

  /** Returns the block at an offset and adds its record of the index, or returns null. */
  private static @Nullable LoneBlock blockAt(
      Bytes stream, long start, ByteArrayOutputStream records, Meter meter) {
    long bodyStart = start + 4L * (stream.at(start) + 1);
    long at = bodyStart;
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
    int checkType = stream.at(CHECK_TYPE) & 0xF;
    int check = checkType == 0 ? 0 : 4 << ((checkType - 1) / 3);
    long end = start + ((at + 1 - start + 3) & -4) + check;
    if (end > stream.length()) {
      return null;
    }
    byte[] header = stream.slice(start, bodyStart).toArray();
    long dictionary = fitDictionary(header, output);
    if (dictionary < 0) {
      return null;
    }
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    writeNumber(record, at + 1 - start + check);
    writeNumber(record, output);
    records.writeBytes(record.toByteArray());
    byte[] head =
        Arrays.copyOf(stream.slice(0, STREAM_HEADER).toArray(), STREAM_HEADER + header.length);
    System.arraycopy(header, 0, head, STREAM_HEADER, header.length);
    return new LoneBlock(
        Bytes.of(head),
        stream.slice(bodyStart, end),
        tail(stream, 1, record.toByteArray()),
        output,
        dictionary);
  }

  /** Lowers the dictionary in a block's header, and returns its size, or -1 for a bad header. */
  private static long fitDictionary(byte[] header, long output) {
    int crcAt = header.length - 4;
    if (Bytes.of(header).littleEndian(crcAt, 4) != crcOf(header, crcAt)) {
      return -1;
    }
    // The filters' names and the lengths of their properties each fit one byte.
    int at = 2;
    for (int sizes = Integer.bitCount(header[1] & 0xC0); sizes > 0 && at < crcAt; at++) {
      sizes -= header[at] >= 0 ? 1 : 0;
    }
    for (int filters = header[1] & 3; filters > 0 && at + 1 < crcAt; filters--) {
      at += 2 + (header[at + 1] & 0xFF);
    }
    if (at + 3 > crcAt || header[at] != LZMA2 || header[at + 1] != 1) {
      return -1;
    }
    int code = header[at + 2] & 0xFF;
    if (code > LARGEST_DICTIONARY_CODE) {
      return -1;
    }
    while (code > 0 && dictionaryOf(code - 1) >= output) {
      code--;
    }
    header[at + 2] = (byte) code;
    ByteBuffer.wrap(header).putInt(crcAt, Integer.reverseBytes((int) crcOf(header, crcAt)));
    return dictionaryOf(code);
  }

  private static long dictionaryOf(int code) {
    return (2L | (code & 1)) << (code / 2 + 11);
  }

  /** Returns the index and the footer that a stream with these records must end with. */
  private static Bytes tail(Bytes stream, int count, byte[] records) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(0);
    writeNumber(out, count);
    out.writeBytes(records);
    out.writeBytes(new byte[-out.size() & 3]);
    writeWord(out, crcOf(out.toByteArray(), out.size()));
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    writeWord(footer, out.size() / 4 - 1L);
    footer.write(stream.at(CHECK_TYPE - 1));
    footer.write(stream.at(CHECK_TYPE));
    writeWord(out, crcOf(footer.toByteArray(), footer.size()));
    out.writeBytes(footer.toByteArray());
    out.write('Y');
    out.write('Z');
    return Bytes.of(out.toByteArray());
  }

  private static void writeNumber(ByteArrayOutputStream out, long number) {
    long rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write((int) (rest | 0x80));
    }
    out.write((int) rest);
  }

  private static void writeWord(ByteArrayOutputStream out, long word) {
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      out.write((int) (word >>> shift));
    }
  }

  private static long crcOf(byte[] array, int length) {
    CRC32 crc = new CRC32();
    crc.update(array, 0, length);
    return crc.getValue();
  }
}
