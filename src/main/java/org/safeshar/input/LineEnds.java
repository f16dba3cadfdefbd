package org.safeshar.input;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;
import org.safeshar.formats.Decompressed;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Reading;

/** Turns CRLF and CR line ends into LF. */
final class LineEnds {
  private static final int SAMPLE = 64 << 10;

  private LineEnds() {}

  /** Returns whether CR ends the lines: there are many, or an archive, before any LF. */
  static boolean areCarriageReturns(Layer layer) {
    Bytes sample = layer.text().slice(0, Math.min(SAMPLE, layer.text().length()));
    long lineFeed = sample.indexOf('\n', 0);
    Bytes first = lineFeed < 0 ? sample : sample.slice(0, lineFeed);
    layer.budget().scan(2 * first.length());
    if (first.count('\r') < 2) {
      return false;
    }
    if (lineFeed < 0) {
      return true;
    }
    Bytes converted = Bytes.ofLatin1(first.toLatin1().stripTrailing().replace('\r', '\n'));
    for (LineHeads lines = new LineHeads(converted, 0, layer.budget()); lines.next(); ) {
      if (lines.nextOffset() < converted.length() && ShellLine.of(lines.text()).showsArchive()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a script and the binary data behind it have a CR before every LF. */
  static boolean isScriptSentAsText(Layer layer) {
    if (!layer.text().startsWith("#!", 0)) {
      return false;
    }
    String sample = layer.text().slice(0, Math.min(SAMPLE, layer.text().length())).toLatin1();
    layer.budget().step(sample.length());
    return sample.contains("\r\n") && !sample.replace("\r\n", "").contains("\n");
  }

  static Layer fromCarriageReturns(Layer layer) {
    BytesBuilder out = new BytesBuilder(layer.budget());
    for (Chunks chunks = layer.text().chunks(); chunks.next(); ) {
      layer.budget().step((chunks.end() - chunks.start()) / 4);
      for (int i = chunks.start(); i < chunks.end(); i++) {
        out.append(chunks.array()[i] == '\r' ? '\n' : chunks.array()[i]);
      }
    }
    return layer.repaired("changed CR line ends to LF").with(out.build());
  }

  static Layer fromCrlf(Layer layer, int returns) {
    return layer
        .repaired("changed CRLF line ends to LF")
        .with(withoutCarriageReturns(layer, returns));
  }

  /**
   * Drops so many CRs at the end of each line and no more, so that a payload's own survives. It
   * stops at an archive with LF line ends, or binary data, that was appended to the one with CRLF.
   */
  static Bytes withoutCarriageReturns(Layer layer, int returns) {
    Bytes text = layer.text();
    BytesBuilder out = new BytesBuilder(layer.budget());
    boolean converting = false;
    boolean dataSeen = false;
    for (LineReader line = LineReader.heads(text, layer.budget(), LineHeads.LONGEST);
        line.next(); ) {
      Format format = converting && !dataSeen ? Format.at(text, line.offset()) : null;
      if (format != null && format != Format.OPENPGP && format != Format.AGE) {
        dataSeen = true;
        if (isIntact(format, text.slice(line.offset()), layer.budget())) {
          out.append(text.slice(line.offset()));
          break;
        }
      }
      long end = line.nextOffset() - (line.terminated() ? 1 : 0);
      int dropped = 0;
      while (dropped < returns && text.at(end - dropped - 1) == '\r') {
        dropped++;
      }
      layer.budget().step(8L + dropped);
      boolean crlf = dropped > 0;
      if (!crlf
          && converting
          && line.terminated()
          && (ShellLine.of(line.text()).isHeading() || line.text().indexOf('\0') >= 0)) {
        out.append(text.slice(line.offset()));
        break;
      }
      converting |= crlf && line.at(0) == '#';
      if (line.length() < LineHeads.LONGEST) {
        out.append(line.array(), line.start(), line.end() - dropped);
      } else {
        out.append(text.slice(line.offset(), end - dropped));
      }
      if (line.terminated()) {
        out.append('\n');
      }
    }
    return out.build();
  }

  /** Returns whether data behind a script was spared the change of its line ends. */
  private static boolean isIntact(Format format, Bytes data, Budget budget) {
    for (LineReader line = LineReader.heads(data, budget, 0); line.next(); ) {
      if (line.terminated() && data.at(line.nextOffset() - 2) != '\r') {
        return true;
      }
    }
    Reading reading = format.read(data, budget);
    // A tar checks only its headers, but each added CR would make it longer than whole blocks.
    return reading.faults().isEmpty()
        && (reading instanceof Decompressed streams
            ? streams.crcVerified()
            : reading instanceof Listing && (format != Format.TAR || reading.length() % 512 == 0));
  }
}
