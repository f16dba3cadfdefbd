package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/** The frames of LZ4, and the older format of {@code lz4 -l}, read through Commons Compress. */
final class Lz4 extends Framed {
  private static final int STEPS_PER_STREAM = 5000;
  // Each block allocates a window, however little it holds.
  private static final int STEPS_PER_BLOCK = 3000;
  private static final int STEPS_PER_INPUT_BYTE = 7;
  private static final int CONTENT_CHECKSUM = 4;
  private static final int CONTENT_SIZE = 8;
  private static final int BLOCK_CHECKSUM = 16;
  private static final int LONGEST_LEGACY_BLOCK = (8 << 20) + (1 << 16);

  Lz4() {
    super(4, "\4\"M\030", "\2!L\030");
  }

  @Override
  Decoder decoder(Bytes frame, Meter meter) {
    meter.step(STEPS_PER_STREAM);
    return frame.at(0) == 2 ? Legacy.of(frame) : Frame.of(frame);
  }

  private static final class Frame extends LibraryDecoder {
    private final Bytes frame;
    private @Nullable MeteredInput input;

    private Frame(Bytes frame) {
      this.frame = frame;
      this.checked = (frame.at(4) & (CONTENT_CHECKSUM | BLOCK_CHECKSUM)) != 0;
    }

    static Decoder of(Bytes frame) {
      return new Frame(frame);
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      input = new MeteredInput(frame, meter, 0, STEPS_PER_INPUT_BYTE);
      int flags = frame.at(4);
      long at = (flags & CONTENT_SIZE) == 0 ? 7 : 15;
      while (at + 4 <= frame.length() && frame.littleEndian(at, 4) != 0) {
        meter.step(STEPS_PER_BLOCK);
        at +=
            (frame.littleEndian(at, 4) & Integer.MAX_VALUE)
                + ((flags & BLOCK_CHECKSUM) == 0 ? 4 : 8);
      }
      return new FramedLZ4CompressorInputStream(input, false);
    }

    @Override
    IOException explain(IOException failure) {
      return Objects.requireNonNull(input).explain(failure);
    }

    @Override
    void finish() {
      streamLength = Objects.requireNonNull(input).position();
    }
  }

  /** This format has no end mark: it ends where a number can't be the length of a block. */
  private static final class Legacy extends LibraryDecoder {
    private final Bytes stream;
    private Meter meter = new Meter(null, 0);
    private InputStream block = InputStream.nullInputStream();
    private long next = 4;

    private Legacy(Bytes stream) {
      this.stream = stream;
      this.checked = false;
    }

    static Decoder of(Bytes stream) {
      return new Legacy(stream);
    }

    @Override
    InputStream start(Meter given) {
      meter = given;
      return block;
    }

    @Override
    int take(InputStream first, byte[] target, int start, int wanted) throws IOException {
      int count = super.take(block, target, start, wanted);
      long length = count >= 0 || next + 4 > stream.length() ? 0 : stream.littleEndian(next, 4);
      if (length == 0 || length > LONGEST_LEGACY_BLOCK) {
        return count;
      }
      meter.step(STEPS_PER_BLOCK);
      Bytes data = stream.slice(next + 4, Math.min(stream.length(), next + 4 + length));
      block =
          new BlockLZ4CompressorInputStream(new MeteredInput(data, meter, 0, STEPS_PER_INPUT_BYTE));
      next += 4 + length;
      return 0;
    }

    @Override
    IOException explain(IOException failure) {
      return next > stream.length() ? new EOFException() : failure;
    }

    @Override
    void finish() throws EOFException {
      if (next > stream.length()) {
        throw new EOFException();
      }
      streamLength = next;
    }
  }
}
