package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.tukaani.xz.SingleXZInputStream;

/**
 * The container format of XZ Utils, read through XZ for Java. That decodes whole chunks, so of a
 * stream that is cut short up to 64 KiB of input yield nothing.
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
      return List.of(XzDecoder.of(stream, null, Decoder.UNKNOWN));
    }
    List<Decoder> decoders = new ArrayList<>();
    for (XzLayout.LoneBlock block : layout.blocks()) {
      decoders.add(XzDecoder.of(stream, block, layout.length()));
    }
    return decoders;
  }

  /** Decodes one block of a stream, or all of a stream whose layout is not sound. */
  private static final class XzDecoder extends LibraryDecoder {
    private final Bytes stream;
    private final XzLayout.@Nullable LoneBlock block;
    private @Nullable MeteredInput input;

    private XzDecoder(Bytes stream, XzLayout.@Nullable LoneBlock block, long length) {
      this.stream = stream;
      this.block = block;
      this.streamLength = length;
      this.checked = stream.at(XzLayout.CHECK_TYPE) != 0;
    }

    static Decoder of(Bytes stream, XzLayout.@Nullable LoneBlock block, long length) {
      return new XzDecoder(stream, block, length);
    }

    @Override
    long memory() {
      return block == null ? 0 : block.dictionary();
    }

    @Override
    long expectedOutput() {
      return block == null ? 0 : block.output();
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      meter.step(STEPS_PER_STREAM);
      Bytes data = block == null ? stream : block.body();
      input = new MeteredInput(data, meter, STEPS_PER_READ, STEPS_PER_INPUT_BYTE);
      InputStream whole =
          block == null
              ? input
              : new SequenceInputStream(
                  Collections.enumeration(
                      List.of(block.head().open(), input, block.tail().open())));
      return new SingleXZInputStream(whole, NO_MEMORY_LIMIT, true, new MeteredArrays(meter));
    }

    @Override
    void finish() {
      streamLength = block == null ? Objects.requireNonNull(input).position() : streamLength;
    }

    @Override
    void close() {
      super.close();
      input = null;
    }
  }
}
