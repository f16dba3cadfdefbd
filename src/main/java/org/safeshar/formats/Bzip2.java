package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/** The format of bzip2 1.0, read through Commons Compress. */
final class Bzip2 extends Compression {
  private static final int MEMORY = 5 << 20;
  // Each stream allocates tables for its largest block, however little it holds.
  private static final int STEPS_PER_STREAM = 100_000;
  // A block is decoded whole before its first byte comes out, and a broken one can be long though
  // it takes no input.
  private static final int STEPS_PER_BROKEN_BLOCK = 1_800_000;
  private static final int STEPS_PER_INPUT_BYTE = 10;

  Bzip2() {
    super(48, "BZh");
  }

  // Text can begin with "BZh", so the block size and the first byte of a block or end count too.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    int size = bytes.at(offset + 3);
    int next = bytes.at(offset + 4);
    return super.startsAt(bytes, offset)
        && size >= '1'
        && size <= '9'
        && (next == 0x31 || next == 0x17 || next < 0);
  }

  // A block must have a map of its bytes, and from two to six tables of codes.
  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    if (!startsAt(bytes, offset) || !bytes.startsWith("1AY&SY", offset + 4)) {
      return false;
    }
    int ranges = Integer.bitCount((int) (bigEndian(bytes, offset + 17, 3) >> 7) & 0xFFFF);
    int tables = bytes.at(offset + 19 + 2L * ranges) >> 4 & 7;
    return ranges > 0 && tables >= 2 && tables <= 6;
  }

  @Override
  boolean isUnmistakableAt(Bytes bytes, long offset) {
    return true;
  }

  @Override
  List<Decoder> decoders(Bytes stream, Meter meter) {
    return List.of(Bzip2Decoder.of(stream));
  }

  private static final class Bzip2Decoder extends LibraryDecoder {
    private final Bytes stream;
    private Meter meter = new Meter(null, 0);
    private @Nullable MeteredInput input;
    private @Nullable IOException failure;

    private Bzip2Decoder(Bytes stream) {
      this.stream = stream;
    }

    // A factory keeps the verifier from loading the library while the format is not in use.
    static Decoder of(Bytes stream) {
      return new Bzip2Decoder(stream);
    }

    @Override
    InputStream start(Meter given) throws IOException {
      meter = given;
      meter.step(STEPS_PER_STREAM);
      meter.hold(MEMORY);
      input = new MeteredInput(stream, meter, 0, STEPS_PER_INPUT_BYTE);
      return new BZip2CompressorInputStream(input, false);
    }

    // Byte by byte, since the library would lose what it had put into an array when it failed.
    @Override
    int take(InputStream in, byte[] target, int start, int wanted) throws IOException {
      if (failure != null) {
        throw failure;
      }
      int count = 0;
      try {
        for (int value; count < wanted && (value = in.read()) >= 0; count++) {
          target[start + count] = (byte) value;
        }
      } catch (IOException e) {
        failure = e;
      } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
        failure = new IOException("invalid data", e);
      }
      return count == 0 && failure == null ? -1 : count;
    }

    @Override
    IOException explain(IOException e) {
      meter.step(STEPS_PER_BROKEN_BLOCK);
      return Objects.requireNonNull(input).explain(e);
    }

    @Override
    void finish() {
      streamLength = Objects.requireNonNull(input).position();
    }
  }
}
