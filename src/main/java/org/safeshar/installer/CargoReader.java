package org.safeshar.installer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuHeader;
import org.safeshar.formats.Decompressed;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;

/** Takes the layers off packed data: an encoding, then compression, then an archive's headers. */
final class CargoReader {

  /** The payloads that start some bytes, and their length, which is -1 if damage hides it. */
  record Found(List<Cargo> cargo, long length) {}

  private CargoReader() {}

  /** Reads the archive, or the run of compressed streams, that starts the bytes. */
  static Found read(Bytes bytes, long line, Budget budget) {
    Format format = Format.at(bytes, 0, Format.Kind.ARCHIVE);
    if (format != null) {
      Listing listing = format.list(bytes, budget);
      Cargo cargo =
          new Cargo(
              List.of(bytes.slice(0, listing.length())),
              listing,
              "",
              faultsOf(listing, false),
              false,
              line);
      return new Found(List.of(cargo), listing.length());
    }
    Format compression = Objects.requireNonNull(Format.at(bytes, 0, Format.Kind.COMPRESSION));
    Decompressed result = compression.decompress(bytes, budget);
    boolean whole = result.ending() == Ending.COMPLETE;
    List<Decompressed.Seam> seams = new ArrayList<>(result.seams());
    if (!whole) {
      seams.add(new Decompressed.Seam(bytes.length(), result.bytes().length()));
    }
    List<Cargo> cargo = new ArrayList<>();
    Decompressed.Seam start = new Decompressed.Seam(0, 0);
    for (int index = 0; index < seams.size(); index++) {
      Bytes rest = result.bytes().slice(start.output());
      format = Format.at(rest, 0, Format.Kind.ARCHIVE);
      Listing listing = format == null ? null : format.list(rest, budget);
      index =
          lastStream(
              result.bytes(),
              seams,
              index,
              listing == null ? -1 : start.output() + listing.length());
      Decompressed.Seam end = seams.get(index);
      List<Fault> faults = new ArrayList<>();
      if (!whole && index == seams.size() - 1) {
        faults.add(result.faults().get(0));
      }
      if (listing != null && result.ending() != Ending.UNSUPPORTED) {
        faults.addAll(faultsOf(listing, result.crcVerified() || !whole));
      }
      Bytes packed = bytes.slice(start.input(), end.input());
      List<Bytes> forms = List.of(packed, rest.slice(0, end.output() - start.output()));
      cargo.add(
          new Cargo(
              forms,
              listing,
              start.input() == 0 ? result.storedName() : "",
              faults,
              result.crcVerified(),
              line));
      start = end;
    }
    return new Found(cargo, result.ending() == Ending.CUT_SHORT || whole ? start.input() : -1);
  }

  /**
   * One payload may be in many streams. It ends with the stream that ends its archive, or, if it is
   * none, where an archive starts.
   */
  private static int lastStream(
      Bytes output, List<Decompressed.Seam> seams, int first, long archiveEnd) {
    int index = first;
    while (index < seams.size() - 1
        && (archiveEnd < 0
            ? Format.at(output, seams.get(index).output(), Format.Kind.ARCHIVE) == null
            : seams.get(index).output() < archiveEnd)) {
      index++;
    }
    return index;
  }

  /** Some writers leave out tar's end mark, which is no loss if something else shows the end. */
  private static List<Fault> faultsOf(Listing listing, boolean endIsKnown) {
    if (listing.endMarked() || endIsKnown || !listing.faults().isEmpty()) {
      return listing.faults();
    }
    return List.of(Fault.of("tar archive", Ending.CUT_SHORT, null, ""));
  }

  /** Decodes text, and reads what comes out. */
  static List<Cargo> read(EncodedText encoded, Conduct conduct, Budget budget) {
    Decoded decoded = encoded.decode(budget);
    List<Fault> faults =
        decoded.ending() == Ending.COMPLETE
            ? List.of()
            : List.of(
                Fault.of(
                    "encoded text",
                    decoded.ending(),
                    null,
                    "at line " + (encoded.line() + decoded.lines())));
    UuHeader header = encoded.header();
    String name =
        header == null || header.name().equals("-") || header.name().startsWith("/dev/")
            ? ""
            : header.name().substring(header.name().lastIndexOf('/') + 1);
    if (!encoded.packed() && conduct.unpacker == null && conduct.decryptor == null) {
      return List.of(
          new Cargo(
              List.of(encoded.text(), decoded.bytes()), null, name, faults, false, encoded.line()));
    }
    List<Cargo> cargo = new ArrayList<>();
    for (Cargo inner : new CargoScan(decoded.bytes(), conduct, encoded.line(), budget).decoded()) {
      String plainName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
      cargo.add(inner.decodedFrom(encoded.text(), plainName, cargo.isEmpty() ? faults : List.of()));
    }
    return cargo;
  }
}
