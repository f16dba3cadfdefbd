package org.safeshar.formats;

import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A format of compressed streams, any number of which may follow one another. */
abstract class Compression extends Handler {
  /** What sixteen bytes of output cost. */
  final int stepsPer16Bytes;

  Compression(int stepsPer16Bytes, String... magics) {
    super(magics);
    this.stepsPer16Bytes = stepsPer16Bytes;
  }

  /** Returns the decoder of the stream that starts the bytes, or one for each of its blocks. */
  abstract List<Decoder> decoders(Bytes stream, Meter meter);

  /** Returns whether another stream of a run starts at an offset. */
  boolean continuesAt(Bytes bytes, long offset) {
    return startsAt(bytes, offset);
  }

  /** Returns the last component of the file name that a stream holds, or an empty one. */
  String storedName(Bytes stream) {
    return "";
  }

  /** Returns the offset at which the next stream, if any, starts after one that ends here. */
  static long afterPadding(Bytes bytes, long end, Meter meter) {
    long at = end;
    for (; bytes.at(at) == 0; at++) {
      meter.step(1);
    }
    return at;
  }

  @Override
  final Reading read(Format format, Bytes bytes, Budget budget) {
    return new Decompression(format, budget).read(bytes, true);
  }
}
