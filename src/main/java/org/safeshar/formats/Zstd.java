package org.safeshar.formats;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.ZstdLibrary;

/** Zstandard (RFC 8878). Frames are measured here, and decoded by the reference library. */
final class Zstd extends Framed {
  private static final int STEPS_PER_FRAME = 5000;
  private static final int STEPS_PER_BLOCK = 300;
  private static final int STEPS_PER_INPUT_BYTE = 2;
  private static final int DESCRIPTOR = 4;
  private static final int WINDOW = 5;
  private static final int DICTIONARY = 3;
  private static final int CHECKSUM = 4;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int BLOCK_HEADER = 3;
  private static final int RUN_BLOCK = 1;
  private static final int LARGEST_BLOCK = 128 << 10;
  private static final int LARGEST_WINDOW_LOG = 31;
  private static final int MEMORY_BESIDE_WINDOW = 1 << 20;

  Zstd() {
    super(3, "(\265/\375");
  }

  // Data that ends among its skippable frames is most likely pzstd's.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    long end = afterSkippable(bytes, offset);
    return (end > offset && end + 4 > bytes.length()) || super.startsAt(bytes, offset);
  }

  @Override
  Decoder decoder(Bytes frame, Meter meter) {
    return Frame.of(frame, meter);
  }

  private static long blockLength(long header) {
    return BLOCK_HEADER + ((header >> 1 & 3) == RUN_BLOCK ? 1 : header >> 3);
  }

  private static final class Frame extends LibraryDecoder {
    private final Bytes frame;
    private final int flags;
    private final int dictionaryStart;
    private final int sizeStart;
    private final int headerLength;
    private long blocksEnd;
    private long mostOutput;
    private long output;

    private Frame(Bytes frame, Meter meter) {
      this.frame = frame;
      this.flags = frame.at(DESCRIPTOR) & 0xFF;
      this.checked = (flags & CHECKSUM) != 0;
      this.dictionaryStart = isSingleSegment() ? WINDOW : WINDOW + 1;
      this.sizeStart = dictionaryStart + (1 << (flags & DICTIONARY) >> 1);
      this.headerLength =
          sizeStart + (flags >> 6 > 0 ? 1 << (flags >> 6) : isSingleSegment() ? 1 : 0);
      boolean last = false;
      for (blocksEnd = headerLength; !last && blocksEnd + BLOCK_HEADER <= frame.length(); ) {
        meter.step(STEPS_PER_BLOCK);
        long header = frame.littleEndian(blocksEnd, BLOCK_HEADER);
        blocksEnd += blockLength(header);
        mostOutput += LARGEST_BLOCK;
        last = (header & 1) != 0;
      }
      long end = blocksEnd + (flags & CHECKSUM);
      streamLength = last && end <= frame.length() ? end : UNKNOWN;
    }

    static Decoder of(Bytes frame, Meter meter) {
      return new Frame(frame, meter);
    }

    private boolean isSingleSegment() {
      return (flags & SINGLE_SEGMENT) != 0;
    }

    /** Returns the size that the header states, or -1. */
    private long statedSize() {
      int length = headerLength - sizeStart;
      if (length == 0 || headerLength > frame.length()) {
        return -1;
      }
      long size = frame.littleEndian(sizeStart, length) + (length == 2 ? 256 : 0);
      return size < 0 ? Long.MAX_VALUE : size;
    }

    /** Data from a pipe asks for a whole window, even if its blocks can't fill that. */
    private int windowCode() {
      int enough = Long.SIZE - Long.numberOfLeadingZeros(Math.max(mostOutput, LARGEST_BLOCK) - 1);
      return Math.min(frame.at(WINDOW) & 0xFF, (enough - 10) << 3);
    }

    @Override
    long memory() {
      int code = windowCode();
      long window = isSingleSegment() ? Long.MAX_VALUE : (8L + (code & 7)) << ((code >> 3) + 7);
      return MEMORY_BESIDE_WINDOW + Math.min(window, expectedOutput());
    }

    @Override
    long expectedOutput() {
      return statedSize() < 0 ? mostOutput : Math.min(statedSize(), mostOutput);
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      meter.step(STEPS_PER_FRAME);
      if (littleEndian(frame, dictionaryStart, sizeStart - dictionaryStart) != 0) {
        throw new Unreadable("it needs a dictionary");
      }
      if (headerLength > frame.length()) {
        throw new EOFException();
      }
      if (streamLength != UNKNOWN && statedSize() > mostOutput) {
        throw new IOException("length error");
      }
      // The window is not on the heap, which the limit guards, and so counts half.
      meter.hold(memory() / 2);
      if (!ZstdLibrary.load()) {
        throw new Unreadable(
            "the zstd library can't be loaded here; set TMPDIR to a folder that allows programs");
      }
      byte[] header = frame.slice(0, headerLength).toArray();
      header[WINDOW] = isSingleSegment() ? header[WINDOW] : (byte) windowCode();
      Bytes rest =
          frame.slice(headerLength, streamLength == UNKNOWN ? frame.length() : streamLength);
      ZstdInputStreamNoFinalizer stream =
          new ZstdInputStreamNoFinalizer(
              new Feed(header, rest, blocksEnd - headerLength, meter),
              RecyclingBufferPool.INSTANCE);
      return stream.setLongMax(LARGEST_WINDOW_LOG).setContinuous(true);
    }

    @Override
    int take(InputStream in, byte[] target, int start, int wanted) throws IOException {
      int count = in.read(target, start, wanted);
      output += Math.max(count, 0);
      return count;
    }

    @Override
    void finish() throws IOException {
      if (streamLength == UNKNOWN) {
        throw new EOFException();
      }
      if (statedSize() >= 0 && statedSize() != output) {
        throw new IOException("length error");
      }
    }
  }

  /** Hands over at most one block at a time, so that damage loses none of the earlier ones. */
  private static final class Feed extends InputStream {
    private final InputStream header;
    private final Bytes rest;
    private final long blocksEnd;
    private final Meter meter;
    private long position;
    private long pieceEnd;

    Feed(byte[] header, Bytes rest, long blocksEnd, Meter meter) {
      this.header = new ByteArrayInputStream(header);
      this.rest = rest;
      this.blocksEnd = blocksEnd;
      this.meter = meter;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int start, int wanted) throws IOException {
      if (header.available() > 0) {
        return header.read(target, start, wanted);
      }
      if (position == pieceEnd) {
        pieceEnd =
            position < blocksEnd && position + BLOCK_HEADER <= rest.length()
                ? Math.min(
                    rest.length(),
                    position + blockLength(rest.littleEndian(position, BLOCK_HEADER)))
                : rest.length();
      }
      int count = (int) Math.min(wanted, pieceEnd - position);
      meter.step((long) STEPS_PER_INPUT_BYTE * count);
      rest.copyTo(position, target, start, count);
      position += count;
      return count == 0 && wanted > 0 ? -1 : count;
    }
  }
}
