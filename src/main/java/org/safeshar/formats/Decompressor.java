package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LimitException;
import org.safeshar.codec.Ending;

/** Reads the streams of one compressed file in turn. A subclass reads a stream of its format. */
abstract class Decompressor {
  static final int BUFFER_SIZE = 32 << 10;
  private static final int MOST_SEAMS = 4096;

  /** A stream that may be sound, and uses something that is not implemented. */
  static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1L;

    Unreadable(String why) {
      super(why);
    }
  }

  final Budget budget;
  private final BytesBuilder out;
  private final int stepsPer16Bytes;
  private final List<Decompressed.Seam> seams = new ArrayList<>();
  private boolean everyStreamChecked = true;

  /** The steps are the cost of sixteen bytes of output. */
  Decompressor(Budget budget, int stepsPer16Bytes) {
    this.budget = budget;
    this.out = new BytesBuilder(budget);
    this.stepsPer16Bytes = stepsPer16Bytes;
  }

  /**
   * Reads the stream at the start of the bytes, and returns its length.
   *
   * @throws EOFException if it is cut short
   * @throws IOException if it is corrupt
   */
  abstract long readStream(Bytes bytes) throws IOException;

  /** Gives back the memory that was held. */
  abstract void release();

  final void emit(byte[] buffer, int count) {
    budget.yielding(1 + (long) count * stepsPer16Bytes / 16);
    out.append(buffer, 0, count);
  }

  /** Copies a stream that would lose what it had put into an array when it failed. */
  final void emitBytewise(InputStream in, byte[] buffer) throws IOException {
    int count = 0;
    try {
      for (int value = in.read(); value >= 0; value = in.read()) {
        buffer[count++] = (byte) value;
        if (count == buffer.length) {
          count = 0;
          emit(buffer, buffer.length);
        }
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new IOException("invalid data", e);
    } finally {
      emit(buffer, count);
    }
  }

  /** Copies a stream whose library answers some bad data with unchecked exceptions. */
  final void emitAll(InputStream in, byte[] buffer) throws IOException {
    try {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        emit(buffer, count);
      }
    } catch (LimitException | CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("invalid data", e);
    }
  }

  final long emitted() {
    return out.length();
  }

  static long littleEndian(Bytes bytes, long from, int length) throws EOFException {
    if (from + length > bytes.length()) {
      throw new EOFException();
    }
    return bytes.littleEndian(from, length);
  }

  final void noteUnchecked() {
    everyStreamChecked = false;
  }

  final Decompressed readAll(Format format, Bytes bytes, String name) {
    if (!format.startsAt(bytes, 0)) {
      return failure(format, bytes, name, Ending.CORRUPT, "not in " + format.label() + " format");
    }
    long offset = 0;
    try {
      do {
        offset += readStream(bytes.slice(offset));
        if (seams.size() == MOST_SEAMS) {
          seams.remove(MOST_SEAMS - 1);
        }
        seams.add(new Decompressed.Seam(offset, out.length()));
        offset = skipZeros(bytes, offset);
      } while (format.startsAt(bytes, offset));
    } catch (EOFException e) {
      return failure(format, bytes, name, Ending.CUT_SHORT, "unexpected end of data");
    } catch (IOException e) {
      Ending ending = e instanceof Unreadable ? Ending.UNSUPPORTED : Ending.CORRUPT;
      return failure(
          format, bytes, name, ending, Objects.requireNonNullElse(e.getMessage(), "invalid data"));
    }
    boolean garbage = offset < bytes.length();
    return new Decompressed(
        format,
        seams.get(seams.size() - 1).input(),
        out.build(),
        Ending.COMPLETE,
        "",
        everyStreamChecked,
        garbage,
        seams,
        name);
  }

  private long skipZeros(Bytes bytes, long from) {
    long offset = from;
    while (bytes.at(offset) == 0) {
      budget.step(1);
      offset++;
    }
    return offset;
  }

  private Decompressed failure(
      Format format, Bytes bytes, String name, Ending ending, String problem) {
    return new Decompressed(
        format, bytes.length(), out.build(), ending, problem, false, false, seams, name);
  }
}
