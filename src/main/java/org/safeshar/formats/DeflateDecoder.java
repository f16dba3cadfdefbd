package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;

/** Decodes the bare format of RFC 1951, which gzip and zip hold. */
final class DeflateDecoder extends Decoder {
  private static final int STEPS_TO_OPEN = 300;
  private static final int STEPS_PER_INPUT_BYTE = 4;

  private final Chunks chunks;
  private Meter meter = new Meter(null, 0);
  private @Nullable Inflater inflater;
  private @Nullable IOException failure;

  DeflateDecoder(Bytes stream) {
    this.chunks = stream.chunks();
    this.checked = false;
  }

  @Override
  void open(Meter given) {
    meter = given;
    meter.step(STEPS_TO_OPEN);
    inflater = new Inflater(true);
  }

  @Override
  int read(byte[] target, int start, int wanted) throws IOException {
    Inflater zlib = Objects.requireNonNull(inflater);
    if (failure != null) {
      throw failure;
    }
    if (zlib.finished()) {
      streamLength = zlib.getBytesRead();
      return -1;
    }
    long read = zlib.getBytesRead();
    long written = zlib.getBytesWritten();
    try {
      if (zlib.inflate(target, start, wanted) == 0 && !zlib.finished() && zlib.needsInput()) {
        if (!chunks.next()) {
          throw new EOFException();
        }
        zlib.setInput(chunks.array(), chunks.start(), chunks.end() - chunks.start());
      }
    } catch (DataFormatException e) {
      // What came before the damage is handed over first.
      failure = new IOException(e.getMessage(), e);
    }
    meter.step(STEPS_PER_INPUT_BYTE * (zlib.getBytesRead() - read));
    return (int) (zlib.getBytesWritten() - written);
  }

  @Override
  void close() {
    if (inflater != null) {
      inflater.end();
    }
  }
}
