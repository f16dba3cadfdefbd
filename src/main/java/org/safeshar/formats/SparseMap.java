package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.SparseFile;
import org.safeshar.model.Limit;

/** Where the stored data of a sparse tar member belongs, in any of GNU's four notations. */
final class SparseMap {
  private static final int OLD_ENTRY = 24;
  private static final int HEAP_PER_EXTENT = 120;
  private static final long LARGEST = 1L << 56;

  private final Tape tape;
  private final Budget budget;

  /** Offsets and lengths in turn. */
  private final List<Long> numbers = new ArrayList<>();

  /** Where the blocks of the map end, and the data starts. */
  long dataStart;

  SparseMap(Tape tape, long start, Budget budget) {
    this.tape = tape;
    this.dataStart = start;
    this.budget = budget;
  }

  /** Reads the entries of an old header, and of the blocks that extend it. */
  void readOld(TarHeader header) throws IOException {
    TarHeader block = header;
    int at = 386;
    for (int end = 482; ; end = 504) {
      for (; at < end; at += OLD_ENTRY) {
        if (block.at(at + 12) == 0) {
          return;
        }
        add(block.number(at, 12));
        add(block.number(at + 12, 12));
      }
      if (block.at(end) == 0) {
        return;
      }
      block = new TarHeader(nextBlock());
      at = 0;
    }
  }

  /** Reads numbers that commas separate. */
  void readList(String list) throws IOException {
    for (int at = 0; at <= list.length(); ) {
      int comma = list.indexOf(',', at);
      int end = comma < 0 ? list.length() : comma;
      add(PaxHeader.decimal(list.substring(at, end)));
      at = end + 1;
    }
  }

  /** Reads lines in front of the data: the number of extents, and two for each. */
  void readLines() throws IOException {
    StringBuilder line = new StringBuilder();
    long wanted = -1;
    while (wanted != numbers.size()) {
      byte[] block = nextBlock();
      for (int i = 0; i < block.length && wanted != numbers.size(); i++) {
        if (block[i] != '\n' && line.length() < 20) {
          line.append((char) block[i]);
          continue;
        }
        long number = valid(block[i] == '\n' ? PaxHeader.decimal(line.toString()) : -1);
        line.setLength(0);
        if (wanted < 0) {
          wanted = 2 * number;
        } else {
          add(number);
        }
      }
    }
  }

  private byte[] nextBlock() throws EOFException {
    byte[] block = tape.read(dataStart, Tar.BLOCK);
    if (block.length < Tar.BLOCK) {
      throw new EOFException();
    }
    budget.visit(Tar.BLOCK);
    dataStart += Tar.BLOCK;
    return block;
  }

  private void add(long number) throws IOException {
    budget.visit(20);
    budget.hold(HEAP_PER_EXTENT / 2);
    numbers.add(valid(number));
  }

  private static long valid(long number) throws IOException {
    if (number < 0 || number > LARGEST) {
      throw invalid();
    }
    return number;
  }

  private static IOException invalid() {
    return new IOException("the map of a sparse file is not valid");
  }

  /**
   * Returns the file, up to where its data ends. Each extent starts a block, and the last one gives
   * the file its length.
   *
   * @param size how long the data should be
   */
  Bytes expand(Bytes data, long size) throws IOException {
    List<SparseFile.Extent> extents = new ArrayList<>();
    long length = 0;
    long at = 0;
    for (int i = 0;
        i + 1 < numbers.size() && (at <= data.length() || data.length() == size);
        i += 2) {
      long offset = numbers.get(i);
      long count = numbers.get(i + 1);
      if (offset < length || (count > 0 && at + count > size)) {
        throw invalid();
      }
      Bytes stored = data.slice(Math.min(at, data.length()), Math.min(at + count, data.length()));
      if (!stored.isEmpty()) {
        extents.add(new SparseFile.Extent(offset, stored));
      }
      length = offset + stored.length();
      at += TarReader.padded(count);
    }
    budget.require(Limit.TOTAL, length);
    return SparseFile.of(extents, length);
  }
}
