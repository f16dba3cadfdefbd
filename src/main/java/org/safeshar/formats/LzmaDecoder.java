package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.tukaani.xz.LZMAInputStream;

/** Decodes plain LZMA with the usual properties, through XZ for Java. */
abstract class LzmaDecoder extends LibraryDecoder {
  private static final int STEPS_PER_STREAM = 2000;
  private static final int STEPS_PER_INPUT_BYTE = 18;
  private static final byte USUAL_PROPERTIES = 0x5D;

  private @Nullable MeteredInput input;

  /** Decodes data of a size, or for -1 up to its end mark. */
  final InputStream decode(Bytes data, long size, long dictionary, Meter meter) throws IOException {
    meter.step(STEPS_PER_STREAM);
    if (dictionary > LZMAInputStream.DICT_SIZE_MAX) {
      throw new IOException("invalid dictionary size");
    }
    input = new MeteredInput(data, meter, 0, STEPS_PER_INPUT_BYTE);
    return new LZMAInputStream(
        input, size, USUAL_PROPERTIES, (int) dictionary, null, new MeteredArrays(meter));
  }

  /** Returns how much of the data has been read. */
  final long consumed() {
    return Objects.requireNonNull(input).position();
  }
}
