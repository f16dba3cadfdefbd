package org.safeshar.input;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;

/** Finds the wrappers that have an opening and a closing mark: PGP, HTML and Markdown fences. */
final class Enclosures {
  private static final int SHORTEST_FENCE = 3;
  // Each opening mark that is never closed costs a pass over the text, so few are tried.
  private static final int MOST_FAILURES = 16;

  /** What a wrapper held, and the offset after its closing mark. */
  record Enclosure(Layer content, long end) {}

  private final Layer layer;
  private final PayloadSkipper payloads;
  private int failures;

  Enclosures(Layer layer) {
    this.layer = layer;
    this.payloads = new PayloadSkipper(layer);
  }

  static boolean mayOpenAt(Layer layer, LineHeads line) {
    String text = line.text();
    return text.startsWith(Pgp.BEGIN)
        || fenceLength(text) > 0
        || (text.length() < LineHeads.LONGEST
            ? Html.opensPre(text)
            : text.contains("<") && Html.findPre(layer, line.offset(), line.nextOffset()) >= 0);
  }

  /** Returns the wrapper that opens on the current line, or null if the mark was only prose. */
  @Nullable Enclosure at(LineHeads line) {
    if (failures >= MOST_FAILURES) {
      return null;
    }
    Enclosure found;
    if (line.text().startsWith(Pgp.BEGIN)) {
      found = Pgp.read(layer, line.offset());
    } else if (fenceLength(line.text()) > 0) {
      if (isUnderline(line)) {
        return null;
      }
      found = fenced(line);
    } else {
      found = Html.read(layer, Html.findPre(layer, line.offset(), line.nextOffset()));
    }
    failures += found == null ? 1 : 0;
    return found;
  }

  private static int fenceLength(String line) {
    if (!line.startsWith("```") && !line.startsWith("~~~")) {
      return 0;
    }
    int length = Ascii.skip(line, SHORTEST_FENCE, line.substring(0, 1));
    return line.indexOf(line.charAt(0), length) < 0 ? length : 0;
  }

  // Plain text underlines its headings with tildes.
  private boolean isUnderline(LineHeads line) {
    Bytes text = layer.text();
    long before = line.offset() - (text.at(line.offset() - 2) == '\r' ? 3 : 2);
    return line.text().stripTrailing().endsWith("~~~~") && before >= 0 && text.at(before) != '\n';
  }

  private @Nullable Enclosure fenced(LineHeads opening) {
    String fence = opening.text().substring(0, fenceLength(opening.text()));
    long close =
        payloads.findOutside(
            opening.nextOffset(),
            line ->
                line.text().startsWith(fence)
                    && fenceLength(line.text()) == line.text().stripTrailing().length());
    if (close < 0) {
      return null;
    }
    Layer content = layer.slice(opening.nextOffset(), close);
    long lineFeed = layer.text().indexOf('\n', close);
    return new Enclosure(
        content.unwrapped("took the text between Markdown fences"),
        lineFeed < 0 ? layer.text().length() : lineFeed + 1);
  }
}
