package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.tukaani.xz.ArrayCache;

/** Charges the dictionaries that XZ for Java asks for, which are as large as a header says. */
final class ChargedArrays extends ArrayCache {
  private final Budget budget;
  private long held;

  ChargedArrays(Budget budget) {
    this.budget = budget;
  }

  @Override
  public byte[] getByteArray(int size, boolean fillWithZeros) {
    held += size;
    budget.hold(size);
    budget.scan(size);
    return new byte[size];
  }

  @Override
  public void putArray(byte[] array) {
    held -= array.length;
    budget.release(array.length);
  }

  void releaseAll() {
    budget.release(held);
  }
}
