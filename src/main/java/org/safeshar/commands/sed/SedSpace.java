package org.safeshar.commands.sed;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.commands.text.HeapLease;

/** A pattern space or hold space: bytes that may grow to the length of a variable. */
final class SedSpace {
  private final Budget budget;
  private final HeapLease lease;
  private byte[] array = new byte[0];
  private int length;

  /** Whether a line feed is printed after it, which a file's last line may lack. */
  boolean terminated = true;

  SedSpace(Budget budget, HeapLease lease) {
    this.budget = budget;
    this.lease = lease;
  }

  byte[] array() {
    return array;
  }

  int length() {
    return length;
  }

  void clear() {
    length = 0;
  }

  void append(int value) {
    reserve(1);
    array[length++] = (byte) value;
  }

  void append(byte[] source, int from, int to) {
    budget.scan(to - from);
    reserve(to - from);
    System.arraycopy(source, from, array, length, to - from);
    length += to - from;
  }

  void copy(SedSpace other) {
    length = 0;
    append(other.array, 0, other.length);
    terminated = other.terminated;
  }

  void appendLine(SedSpace other, char separator) {
    append(separator);
    append(other.array, 0, other.length);
    terminated = other.terminated;
  }

  int indexOf(char separator) {
    int found = ByteSearch.indexOf(array, 0, length, (byte) separator);
    budget.scan(found < 0 ? length : found);
    return found;
  }

  void dropFirst(int count) {
    length -= count;
    budget.scan(length);
    System.arraycopy(array, count, array, 0, length);
  }

  void translate(String table) {
    budget.step(length / 8);
    for (int i = 0; i < length; i++) {
      array[i] = (byte) table.charAt(array[i] & 0xFF);
    }
  }

  String text() {
    budget.scan(length);
    return new String(array, 0, length, StandardCharsets.ISO_8859_1);
  }

  private void reserve(int more) {
    long needed = (long) length + more;
    budget.requireVariable(needed);
    if (needed > array.length) {
      int size = (int) Math.max(needed, array.length + array.length / 4 + 64L);
      lease.hold((long) size - array.length);
      array = Arrays.copyOf(array, size);
    }
  }
}
