package org.safeshar.input;

import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/** Removes blanks that a terminal or a fixed-width transport added to the end of every line. */
final class Padding {
  private static final int ALL = LineHeads.LONGEST;

  private Padding() {}

  /**
   * Returns how many blanks to take from each line, or 0. It is not 0 only if every line is padded
   * from the start to the first delimiter, which no shell would then recognise.
   */
  static int widthFrom(Layer layer, long start) {
    HereDocumentTracker payload = new HereDocumentTracker();
    int first = -1;
    for (LineHeads lines = new LineHeads(layer, start); lines.next(); ) {
      String line = lines.text();
      int blanks = line.length() - Ascii.skipBack(line, line.length(), " ");
      // Editors that pad lines leave alone one that ends in a backslash.
      if (blanks == 0 && !line.isEmpty() && !line.endsWith("\\")) {
        return 0;
      }
      first = first < 0 ? blanks : first;
      if (payload.follow(line.substring(0, line.length() - blanks))) {
        // Where the same was added to each line, a payload's own trailing blanks can be kept.
        return blanks == first ? blanks : ALL;
      }
    }
    return 0;
  }

  static Layer remove(Layer layer, int width) {
    BytesBuilder out = new BytesBuilder(layer.budget());
    Bytes text = layer.text();
    for (LineHeads lines = new LineHeads(layer, 0); lines.next(); ) {
      boolean terminated = text.at(lines.nextOffset() - 1) == '\n';
      long end = lines.nextOffset() - (terminated ? 1 : 0);
      for (int i = 0; i < width && end > lines.offset() && text.at(end - 1) == ' '; i++) {
        end--;
      }
      out.append(text.slice(lines.offset(), end));
      out.append(terminated ? "\n" : "");
    }
    return layer.repaired("removed the blanks that pad each line").with(out.build());
  }
}
