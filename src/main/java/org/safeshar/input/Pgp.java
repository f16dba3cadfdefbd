package org.safeshar.input;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/** Undoes the cleartext signature framework of RFC 9580, section 7. It verifies nothing. */
final class Pgp {
  static final String BEGIN = "-----BEGIN PGP SIGNED MESSAGE-----";
  private static final String SIGNATURE = "-----BEGIN PGP SIGNATURE-----";

  private Pgp() {}

  /** Returns the signed text whose first mark is at an offset, or null if it is not escaped. */
  static Enclosures.@Nullable Enclosure read(Layer layer, long mark) {
    Bytes text = layer.text();
    LineHeads lines = new LineHeads(layer, mark);
    lines.next();
    boolean escaped = true;
    while (lines.next() && Header.nameOf(lines.text()) != null) {
      escaped &= !lines.text().startsWith("NotDashEscaped:");
    }
    long start = lines.text().isBlank() ? lines.nextOffset() : lines.offset();
    long end = text.length();
    boolean stray = false;
    lines = new LineHeads(layer, start);
    while (end == text.length() && lines.next()) {
      String line = lines.text();
      if (line.startsWith(SIGNATURE)) {
        end = lines.offset();
      } else {
        stray |= escaped && line.startsWith("-") && !line.startsWith("- ") && line.length() > 1;
      }
    }
    // Something has already removed the escapes, and a second removal would eat the payload.
    if (stray) {
      return null;
    }
    Layer signed =
        layer.slice(start, end).unwrapped("took the text of a PGP signed message, unverified");
    if (end == text.length()) {
      signed = signed.corrupt(layer.placeOf(mark), "the PGP signed message has no signature");
    }
    return new Enclosures.Enclosure(escaped ? unescape(signed) : signed, end);
  }

  private static Layer unescape(Layer signed) {
    BytesBuilder out = new BytesBuilder(signed.budget());
    for (LineHeads lines = new LineHeads(signed, 0); lines.next(); ) {
      lines.copyTo(out, signed.text(), lines.text().startsWith("- ") ? 2 : 0);
    }
    return signed.with(out.build());
  }
}
