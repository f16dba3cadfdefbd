package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** A format of compressed streams. */
abstract class Compression extends Handler {
  Compression(String... magics) {
    super(magics);
  }

  abstract Decompressor decompressor(Budget budget);

  /** Returns the file name that a stream holds, or an empty one. */
  String storedName(Bytes stream) {
    return "";
  }

  @Override
  final Reading read(Format format, Bytes bytes, Budget budget) {
    budget.step(1000);
    Decompressor decompressor = decompressor(budget);
    try {
      return decompressor.readAll(format, bytes, storedName(bytes));
    } finally {
      decompressor.release();
    }
  }
}
