package org.safeshar.formats;

import org.tukaani.xz.ArrayCache;

/** Charges the dictionaries that XZ for Java asks for, which are as large as a header says. */
final class MeteredArrays extends ArrayCache {
  private final Meter meter;

  MeteredArrays(Meter meter) {
    this.meter = meter;
  }

  @Override
  public byte[] getByteArray(int size, boolean fillWithZeros) {
    meter.hold(size);
    meter.step(size / 16);
    return new byte[size];
  }

  @Override
  public void putArray(byte[] array) {
    meter.hold(-array.length);
  }
}
