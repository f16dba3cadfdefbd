package org.safeshar.input;

import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/** Undoes {@code format=flowed} (RFC 3676): soft line breaks, and blanks stuffed before lines. */
final class Flowed {
  private Flowed() {}

  static Layer unfold(Layer layer, boolean deleteSpace) {
    Bytes text = layer.text();
    BytesBuilder out = new BytesBuilder(layer.budget());
    // The quoting depth of the paragraph that goes on, or -1.
    int openDepth = -1;
    boolean crlf = false;
    for (LineHeads lines = new LineHeads(layer, 0); lines.next(); ) {
      String line = lines.text();
      int depth = 0;
      while (line.startsWith(">", depth)) {
        depth++;
      }
      int content = line.startsWith(" ", depth) ? depth + 1 : depth;
      if (openDepth >= 0 && depth != openDepth) {
        out.append(crlf ? "\r\n" : "\n");
      }
      // A quoted line keeps its marks, which the search for a prefix deals with.
      int skipped = depth == 0 || depth == openDepth ? content : 0;
      long end = lines.nextOffset() - (text.at(lines.nextOffset() - 1) == '\n' ? 1 : 0);
      crlf = end > lines.offset() && text.at(end - 1) == '\r';
      while (end > lines.offset() && text.at(end - 1) == '\r') {
        end--;
      }
      boolean soft =
          end > lines.offset() + content
              && text.at(end - 1) == ' '
              && !line.substring(content).equals("-- ");
      if (soft) {
        out.append(text.slice(lines.offset() + skipped, deleteSpace ? end - 1 : end));
      } else {
        lines.copyTo(out, text, skipped);
      }
      openDepth = soft ? depth : -1;
    }
    Bytes unfolded = out.build();
    return unfolded.length() == text.length()
        ? layer
        : layer.repaired("undid format=flowed").decoded("unfolded", unfolded);
  }
}
