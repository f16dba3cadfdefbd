package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.safeshar.bytes.LimitException;

/** Decodes through a library's stream, which may answer bad data with unchecked exceptions. */
abstract class LibraryDecoder extends Decoder {
  // What a library was decoding when it fails is lost.
  private static final int LARGEST_READ = 32 << 10;

  private InputStream stream = InputStream.nullInputStream();

  /** Returns the decoded bytes. */
  abstract InputStream start(Meter meter) throws IOException;

  /** The library's stream has ended well. Checks what follows it, and sets the length. */
  abstract void finish() throws IOException;

  /** Returns the failure to report for one of the library's. */
  IOException explain(IOException failure) {
    return failure;
  }

  /** Takes bytes from the library. */
  int take(InputStream in, byte[] target, int start, int wanted) throws IOException {
    return in.read(target, start, Math.min(wanted, LARGEST_READ));
  }

  @Override
  final void open(Meter meter) throws IOException {
    try {
      stream = start(meter);
    } catch (IOException | RuntimeException e) {
      throw failure(e);
    }
  }

  @Override
  final int read(byte[] target, int start, int wanted) throws IOException {
    int count;
    try {
      count = take(stream, target, start, wanted);
    } catch (IOException | RuntimeException e) {
      throw failure(e);
    }
    if (count < 0) {
      finish();
    }
    return count;
  }

  private IOException failure(Exception e) {
    if (e instanceof LimitException
        || e instanceof CancellationException
        || e instanceof UncheckedIOException) {
      throw (RuntimeException) e;
    }
    return explain(e instanceof IOException known ? known : new IOException("invalid data", e));
  }

  @Override
  void close() {
    try {
      stream.close();
    } catch (IOException e) {
      // Nothing is being written, and what was wrong with the data has been reported.
    }
    stream = InputStream.nullInputStream();
  }
}
