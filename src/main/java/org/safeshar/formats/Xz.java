package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Sha256;
import org.tukaani.xz.ARM64Options;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.X86Options;

/**
 * The container format of XZ Utils. The blocks of a usual stream are decoded each by itself. Any
 * other is left to XZ for Java, which decodes whole chunks, so that of a stream that is cut short
 * up to 64 KiB of input yield nothing.
 */
final class Xz extends Compression {
  private static final int STEPS_PER_STREAM = 2000;
  // Headers are read in small pieces, and each can make the decoder rebuild its tables.
  private static final int STEPS_PER_READ = 100;
  private static final int STEPS_PER_INPUT_BYTE = 16;
  private static final int NO_MEMORY_LIMIT = -1;

  Xz() {
    super(6, "\3757zXZ\0");
  }

  @Override
  List<Decoder> decoders(Bytes stream, Meter meter) {
    XzLayout layout = XzLayout.of(stream, meter);
    if (layout == null) {
      return List.of(WholeStream.of(stream));
    }
    List<Decoder> decoders = new ArrayList<>();
    for (XzLayout.XzBlock block : layout.blocks()) {
      decoders.add(OneBlock.of(block, layout.length()));
    }
    return decoders;
  }

  private static final class WholeStream extends LibraryDecoder {
    private final Bytes stream;
    private @Nullable MeteredInput input;

    private WholeStream(Bytes stream) {
      this.stream = stream;
      this.checked = stream.at(XzLayout.CHECK_TYPE) != 0;
    }

    static Decoder of(Bytes stream) {
      return new WholeStream(stream);
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      meter.step(STEPS_PER_STREAM);
      input = new MeteredInput(stream, meter, STEPS_PER_READ, STEPS_PER_INPUT_BYTE);
      return new SingleXZInputStream(input, NO_MEMORY_LIMIT, true, new MeteredArrays(meter));
    }

    @Override
    void finish() {
      streamLength = Objects.requireNonNull(input).position();
    }
  }

  private static final class OneBlock extends LibraryDecoder {
    private final XzLayout.XzBlock block;
    private final @Nullable Checksum crc;
    private final @Nullable MessageDigest digest;

    // Each kind of check has a length of its own.
    private OneBlock(XzLayout.XzBlock block, long streamLength) {
      long checkLength = block.check().length();
      this.block = block;
      this.streamLength = streamLength;
      this.checked = checkLength > 0;
      this.crc = checkLength == 4 ? new CRC32() : checkLength == 8 ? new Crc64() : null;
      this.digest = checkLength == 32 ? Sha256.start() : null;
    }

    static Decoder of(XzLayout.XzBlock block, long streamLength) {
      return new OneBlock(block, streamLength);
    }

    @Override
    long memory() {
      return block.dictionary();
    }

    @Override
    long expectedOutput() {
      return block.output();
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      InputStream plain = new Lzma2(block.chunks(), block.dictionary(), meter);
      return switch (block.filter()) {
        case XzLayout.X86 -> new X86Options().getInputStream(plain);
        case XzLayout.ARM64 -> new ARM64Options().getInputStream(plain);
        default -> plain;
      };
    }

    @Override
    int take(InputStream in, byte[] target, int start, int wanted) throws IOException {
      int count = super.take(in, target, start, wanted);
      if (count > 0 && crc != null) {
        crc.update(target, start, count);
      } else if (count > 0 && digest != null) {
        digest.update(target, start, count);
      }
      return count;
    }

    @Override
    void finish() throws IOException {
      Bytes check = block.check();
      if ((crc != null && crc.getValue() != check.littleEndian(0, (int) check.length()))
          || (digest != null && !Arrays.equals(digest.digest(), check.toArray()))) {
        throw new IOException("its check fails");
      }
    }
  }
}
