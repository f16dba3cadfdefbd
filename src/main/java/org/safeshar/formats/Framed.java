package org.safeshar.formats;

import java.io.EOFException;
import java.util.Arrays;
import java.util.List;
import org.safeshar.bytes.Bytes;

/** A format that has skippable frames. zstd and LZ4 share the sixteen kinds of them. */
abstract class Framed extends Compression {
  private static final String SKIPPABLE_END = "*M\030";
  private static final int HEADER = 8;
  private static final int MOST_LEADING = 64;

  private final List<String> frames;

  Framed(int stepsPer16Bytes, String... frames) {
    super(stepsPer16Bytes, withSkippable(frames));
    this.frames = List.of(frames);
  }

  private static String[] withSkippable(String[] frames) {
    String[] magics = Arrays.copyOf(frames, frames.length + 16);
    for (int kind = 0; kind < 16; kind++) {
      magics[frames.length + kind] = (char) (0x50 + kind) + SKIPPABLE_END;
    }
    return magics;
  }

  /** Returns the decoder of a frame that is not to be skipped. */
  abstract Decoder decoder(Bytes frame, Meter meter);

  private static boolean isSkippable(Bytes bytes, long offset) {
    return (bytes.at(offset) & 0xF0) == 0x50 && bytes.startsWith(SKIPPABLE_END, offset + 1);
  }

  /** Returns where the skippable frames from an offset on end, which may be past the bytes. */
  static long afterSkippable(Bytes bytes, long offset) {
    long at = offset;
    for (int count = 0; count < MOST_LEADING && isSkippable(bytes, at); count++) {
      at += HEADER + (at + HEADER > bytes.length() ? 0 : bytes.littleEndian(at + 4, 4));
    }
    return at;
  }

  // The first other frame tells whose the skippable ones are.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    return standsOutAt(bytes, offset);
  }

  @Override
  final boolean standsOutAt(Bytes bytes, long offset) {
    long at = afterSkippable(bytes, offset);
    for (String magic : frames) {
      if (bytes.startsWith(magic, at)) {
        return true;
      }
    }
    return false;
  }

  // Both formats reserve bits in the byte after their four of magic.
  @Override
  final boolean isUnmistakableAt(Bytes bytes, long offset) {
    int flags = bytes.at(afterSkippable(bytes, offset) + 4);
    return (flags & 0x1B) == 0 || (flags & 0xC3) == 0x40;
  }

  @Override
  final boolean continuesAt(Bytes bytes, long offset) {
    return isSkippable(bytes, offset) || startsAt(bytes, offset);
  }

  @Override
  final List<Decoder> decoders(Bytes stream, Meter meter) {
    return List.of(isSkippable(stream, 0) ? new Skipped(stream) : decoder(stream, meter));
  }

  private static final class Skipped extends Decoder {
    Skipped(Bytes frame) {
      long length = HEADER + (frame.length() < HEADER ? 0 : frame.littleEndian(4, 4));
      streamLength = length <= frame.length() ? length : UNKNOWN;
    }

    @Override
    void open(Meter meter) throws EOFException {
      if (streamLength == UNKNOWN) {
        throw new EOFException();
      }
    }

    @Override
    int read(byte[] target, int start, int wanted) {
      return -1;
    }
  }
}
