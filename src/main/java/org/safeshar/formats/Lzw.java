package org.safeshar.formats;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/**
 * The format of compress, which has no check value and no end mark. Any bytes behind it would be
 * read as codes, so it is taken to end where other packed data starts, or where a tar in it ends
 * and what follows is text or no codes.
 */
final class Lzw extends Compression {
  private static final int MEMORY = 1 << 20;
  private static final int TAR_RECORD = 10240;

  Lzw() {
    super(28, "\037\235");
  }

  // Nothing but its content can tell it from chance.
  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    int flags = bytes.at(offset + 2);
    return startsAt(bytes, offset) && flags >= 0x8C && flags <= 0x90;
  }

  @Override
  List<Decoder> decoders(Bytes stream, Meter meter) {
    Bytes own = stream.slice(0, nextPacked(stream, meter));
    return List.of(new LzwDecoder(holdsTar(own, meter) ? own.slice(0, endOfTar(own, meter)) : own));
  }

  /** Returns the first start that can't be chance. Codes don't keep the bytes of their content. */
  private static long nextPacked(Bytes stream, Meter meter) {
    long at = MagicSearch.next(stream, LzwCodes.HEADER, meter);
    for (; at >= 0; at = MagicSearch.next(stream, at + 1, meter)) {
      Format format = Objects.requireNonNull(Format.at(stream, at));
      if (format == Format.COMPRESS
          ? holdsTar(stream.slice(at), meter)
          : format.handler.isUnmistakableAt(stream, at)) {
        return at;
      }
    }
    return stream.length();
  }

  private static boolean holdsTar(Bytes stream, Meter meter) {
    byte[] head = new byte[2 * Tar.BLOCK];
    try {
      LzwCodes codes = new LzwCodes(stream, meter);
      for (int length = 0; length < Tar.BLOCK && codes.next(); length += codes.length()) {
        codes.copyTo(head, length);
      }
    } catch (IOException e) {
      return false;
    }
    return Format.TAR.startsAt(Bytes.of(head), 0);
  }

  private static long endOfTar(Bytes stream, Meter meter) {
    long end = stream.length();
    boolean wholeRecord = false;
    try {
      LzwCodes codes = new LzwCodes(stream, meter);
      long output = 0;
      long zeros = 0;
      long lastZeros = 0;
      while (codes.next()) {
        output += codes.length();
        zeros = codes.finalZeros() + (codes.finalZeros() == codes.length() ? zeros : 0);
        boolean sameRun = wholeRecord && output - zeros == lastZeros;
        if (output % Tar.BLOCK == 0
            && zeros >= 2 * Tar.BLOCK
            && (!sameRun || output % TAR_RECORD == 0)) {
          end = codes.end();
          wholeRecord = output % TAR_RECORD == 0;
          lastZeros = output - zeros;
        }
      }
    } catch (IOException e) {
      return end;
    }
    return wholeRecord && isText(stream.slice(end), meter) ? end : stream.length();
  }

  private static boolean isText(Bytes bytes, Meter meter) {
    for (long at = 0; at < bytes.length(); at++) {
      meter.step(1);
      int value = bytes.at(at);
      if (value > '~' || (value < ' ' && (value < '\t' || value > '\r'))) {
        return false;
      }
    }
    return true;
  }

  private static final class LzwDecoder extends Decoder {
    private final Bytes stream;
    private @Nullable LzwCodes codes;
    private byte[] string = Page.NO_BYTES;
    private int length;
    private int taken;

    LzwDecoder(Bytes stream) {
      this.stream = stream;
      this.checked = false;
    }

    @Override
    void open(Meter meter) throws IOException {
      meter.hold(MEMORY);
      codes = new LzwCodes(stream, meter);
      string = new byte[LzwCodes.LONGEST_STRING];
    }

    @Override
    int read(byte[] target, int start, int wanted) throws IOException {
      LzwCodes source = Objects.requireNonNull(codes);
      if (taken == length) {
        if (!source.next()) {
          streamLength = stream.length();
          return -1;
        }
        if (source.length() <= wanted) {
          source.copyTo(target, start);
          return source.length();
        }
        source.copyTo(string, 0);
        length = source.length();
        taken = 0;
      }
      int count = Math.min(wanted, length - taken);
      System.arraycopy(string, taken, target, start, count);
      taken += count;
      return count;
    }
  }
}
