package org.safeshar.installer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Reading;
import org.safeshar.model.Limit;

/**
 * Finds the payloads in the data behind a script. Where one is expected, at the start of a line,
 * after another or where the script cuts its file, a magic number is enough and a fault is damage.
 * Amid other binary data, only what proves itself counts.
 */
final class CargoScan {
  // Signatures and trailers are no larger.
  private static final int LARGEST_IGNORED = 16 << 10;

  /** Binary data that is no payload, such as a program that the script would start. */
  record Leftover(long length, boolean program) {}

  final List<Leftover> leftovers = new ArrayList<>();

  private final Bytes bytes;
  private final Conduct conduct;
  private final Budget budget;
  private final List<Cargo> cargo = new ArrayList<>();
  private final NavigableSet<Long> cuts = new TreeSet<>();
  private long line;
  private boolean mayBeEncoded = true;
  private long unknownStart = -1;
  private long largestUnknown;

  CargoScan(Bytes bytes, Conduct conduct, long line, Budget budget) {
    this.bytes = bytes;
    this.conduct = conduct;
    this.line = line;
    this.budget = budget;
  }

  /** Returns the payloads in bytes that came out of an encoding. */
  List<Cargo> decoded() {
    mayBeEncoded = false;
    return behind(List.of());
  }

  /** Returns the payloads, given the offsets at which the script cuts the bytes. */
  List<Cargo> behind(Collection<Long> offsets) {
    cuts.addAll(offsets);
    long start = 0;
    for (long size :
        mayBeEncoded ? statedSizes(conduct, bytes.length()) : List.of(bytes.length())) {
      scan(bytes.slice(0, start + size), start);
      start += size;
    }
    if (cargo.isEmpty()
        && leftovers.size() == 1
        && conduct.decryptor == null
        && (conduct.unpacker == null || leftovers.get(0).program())) {
      leftovers.clear();
      return List.of(new Cargo(List.of(bytes), null, "", List.of(), false, line));
    }
    if (cargo.isEmpty() || largestUnknown > LARGEST_IGNORED) {
      cargo.add(unknown(conduct, cargo.isEmpty(), line));
    }
    return cargo;
  }

  /**
   * Returns the sizes that the script loops over, if they add up to the length, or else just that.
   */
  static List<Long> statedSizes(Conduct conduct, long length) {
    for (List<Long> sizes : conduct.numberLists.keySet()) {
      long left = length;
      for (long size : sizes) {
        left = size > left ? -1 : left - size;
      }
      if (left == 0) {
        return sizes;
      }
    }
    return List.of(length);
  }

  /**
   * Returns a payload that is in no known format, with the best reason that the script shows.
   *
   * @param damageIsLikely whether it is all that the script could give to its unpacker
   */
  static Cargo unknown(Conduct conduct, boolean damageIsLikely, long line) {
    if (conduct.decryptor != null) {
      return Cargo.unreadable(
          Ending.UNSUPPORTED,
          "it is encrypted, and the script would decrypt it with " + conduct.decryptor,
          line);
    }
    if (conduct.filter != null) {
      return Cargo.unreadable(
          Ending.UNSUPPORTED,
          "its format is unknown, and the script would pass it through "
              + Latin1.quote(conduct.filter),
          line);
    }
    if (conduct.unpacker != null && damageIsLikely) {
      return Cargo.unreadable(
          Ending.CORRUPT,
          "the script gives it to " + conduct.unpacker + ", but it is not packed data",
          line);
    }
    return Cargo.unreadable(Ending.UNSUPPORTED, "its format is unknown", line);
  }

  private void scan(Bytes region, long from) {
    long at = from;
    boolean expected = true;
    while (at < region.length()) {
      int value = region.at(at);
      long end = value == 0 ? at : take(region, at, expected || cuts.contains(at));
      if (end > at) {
        at = end;
        expected = true;
        continue;
      }
      budget.step(1);
      boolean text = value == 0 || value >= ' ' || (value >= '\t' && value <= '\r');
      if (!text && unknownStart < 0) {
        unknownStart = at;
      }
      line += value == '\n' && unknownStart < 0 && cargo.isEmpty() ? 1 : 0;
      expected = unknownStart < 0 && (value == '\n' || value == 0 || (expected && value == ' '));
      at++;
    }
    endUnknown(region, at);
  }

  /** Reads what starts at an offset and returns its end, or the offset if nothing does. */
  private long take(Bytes region, long at, boolean expected) {
    if (isPacked(region, at, budget)
        && (expected || Format.at(region, at) != Format.LZMA || region.at(at + 5) == 0xFF)) {
      CargoReader.Found found = CargoReader.read(region.slice(at), line, budget);
      if (!expected && !provesItself(found.cargo().get(0))) {
        return at;
      }
      endUnknown(region, at);
      add(found.cargo());
      return found.length() >= 0 ? at + found.length() : nextCut(region, at);
    }
    if (!expected) {
      return at;
    }
    budget.step(20);
    Format foreign = Format.at(region, at, Format.Kind.FOREIGN);
    if (foreign != null) {
      endUnknown(region, at);
      add(List.of(Cargo.unreadable(Ending.UNSUPPORTED, "it is " + foreign.description(), line)));
      return nextCut(region, at);
    }
    if (Format.at(region, at, Format.Kind.PROGRAM) != null) {
      endUnknown(region, at);
      Reading program = Format.ELF.read(region.slice(at), budget);
      long end = program.provesItself() ? at + program.length() : -1;
      unknownStart = end < 0 ? at : -1;
      if (end >= 0) {
        leftovers.add(new Leftover(end - at, true));
      }
      return Math.max(at, end);
    }
    EncodedText encoded =
        mayBeEncoded ? EncodedText.starting(region.slice(at), line, budget) : null;
    if (encoded == null || !(encoded.packed() || cargo.isEmpty())) {
      return at;
    }
    add(CargoReader.read(encoded, conduct, budget));
    line += encoded.text().count('\n');
    return at + encoded.text().length();
  }

  static boolean isPacked(Bytes bytes, long offset, Budget budget) {
    budget.step(4);
    Format format = Format.at(bytes, offset);
    return format != null && format.isOpened();
  }

  private static boolean provesItself(Cargo found) {
    Listing listing = found.listing();
    return listing == null
        ? found.crcVerified() && !found.content().isEmpty()
        : !listing.members().isEmpty();
  }

  private void add(List<Cargo> found) {
    budget.require(Limit.ENTRIES, (long) cargo.size() + found.size());
    budget.hold(400L * found.size());
    cargo.addAll(found);
  }

  private long nextCut(Bytes region, long after) {
    for (long cut : cuts.tailSet(after, false)) {
      if (isPacked(region, cut, budget)) {
        return cut;
      }
    }
    return region.length();
  }

  private void endUnknown(Bytes region, long end) {
    if (unknownStart >= 0) {
      boolean program = Format.at(region, unknownStart, Format.Kind.PROGRAM) != null;
      budget.hold(50);
      leftovers.add(new Leftover(end - unknownStart, program));
      largestUnknown = Math.max(largestUnknown, program ? 0 : end - unknownStart);
      unknownStart = -1;
    }
  }
}
