package org.safeshar.input;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/** Takes the text of an HTML {@code pre} element as a browser would show it. */
final class Html {
  private Html() {}

  static boolean opensPre(String line) {
    String lower = line.indexOf('<') < 0 ? "" : line.toLowerCase(Locale.ROOT);
    return lower.contains("<pre>") || lower.contains("<pre ") || lower.endsWith("<pre");
  }

  /** Returns the offset of the first opening tag in a range, or -1. */
  static long findPre(Layer layer, long from, long to) {
    ByteWindow text = new ByteWindow(layer);
    for (long at = from; at < to; at++) {
      if (text.at(at) == '<' && isTag(text, at, "pre")) {
        return at;
      }
    }
    return -1;
  }

  static boolean isTag(ByteWindow text, long at, String name) {
    return text.holds(at + 1, name) && "> \t\r\n/".indexOf(text.at(at + 1 + name.length())) >= 0;
  }

  /**
   * Returns the element whose tag is at an offset, or null if the tag was only mentioned. Archives
   * of mailing lists cut a message into several, so those that go on from it are joined to it.
   */
  static Enclosures.@Nullable Enclosure read(Layer layer, long tag) {
    ByteWindow text = new ByteWindow(layer);
    long start = startOfContent(text, tag);
    long end = endOfContent(text, start);
    if (end < 0 || (end == text.length() && !isPage(layer))) {
      return null;
    }
    Layer first = layer.slice(start, end).unwrapped("took the text of an HTML <pre> element");
    BytesBuilder out = new BytesBuilder(layer.budget());
    HereDocumentTracker payload = new HereDocumentTracker();
    for (Layer piece = first; ; ) {
      Bytes content = toText(piece);
      out.append(content);
      for (LineHeads lines = new LineHeads(content, 0, layer.budget()); lines.next(); ) {
        payload.follow(lines.text());
      }
      long next = nextPre(text, end, payload.isOpen());
      long nextEnd = next < 0 ? -1 : endOfContent(text, startOfContent(text, next));
      if (nextEnd < 0) {
        break;
      }
      out.append(content.isEmpty() || content.at(content.length() - 1) == '\n' ? "" : "\n");
      piece = layer.slice(startOfContent(text, next), nextEnd);
      end = nextEnd;
    }
    Layer element = first.with(out.build());
    if (end == text.length()) {
      element = element.corrupt(layer.placeOf(tag), "the HTML page is cut short: no </pre>");
    }
    return new Enclosures.Enclosure(element, end);
  }

  // A line break directly after the tag is not content.
  private static long startOfContent(ByteWindow text, long tag) {
    long start = endOfTag(text, tag);
    return start + (text.holds(start, "\r\n") ? 2 : text.at(start) == '\n' ? 1 : 0);
  }

  /** Returns the offset of the closing tag or the end of the text, or -1 if this is no page. */
  private static long endOfContent(ByteWindow text, long start) {
    long end = start;
    while (end < text.length() && !(text.at(end) == '<' && isTag(text, end, "/pre"))) {
      // HTML would escape "<<", so what follows is a plain archive and needs no repair.
      if (text.at(end) == '<' && text.at(end + 1) == '<') {
        return -1;
      }
      end++;
    }
    return end;
  }

  /** Returns the next opening tag if only markup comes before it, or if a payload is open. */
  private static long nextPre(ByteWindow text, long from, boolean acrossText) {
    for (long at = from; at < text.length(); ) {
      int character = text.at(at);
      if (character == '<' && isTag(text, at, "pre")) {
        return at;
      } else if (character == '<' && startsTag(text.at(at + 1))) {
        at = endOfTag(text, at);
      } else if (acrossText || Ascii.isSpace(character)) {
        at++;
      } else {
        break;
      }
    }
    return -1;
  }

  private static boolean isPage(Layer layer) {
    Bytes head = layer.text().slice(0, Math.min(LineHeads.LONGEST, layer.text().length()));
    return head.toLatin1().stripLeading().startsWith("<");
  }

  static long endOfTag(ByteWindow text, long tag) {
    int quote = 0;
    long at = tag;
    for (; at < text.length() && (quote != 0 || text.at(at) != '>'); at++) {
      int character = text.at(at);
      if (character == quote) {
        quote = 0;
      } else if (quote == 0 && (character == '"' || character == '\'') && text.at(at - 1) == '=') {
        quote = character;
      }
    }
    return Math.min(at + 1, text.length());
  }

  private static Bytes toText(Layer element) {
    ByteWindow text = new ByteWindow(element);
    BytesBuilder out = new BytesBuilder(element.budget());
    for (long at = 0; at < text.length(); ) {
      int character = text.at(at);
      if (character == '&') {
        at = Entities.decode(text, at, out, element.budget());
      } else if (character == '<' && startsTag(text.at(at + 1))) {
        boolean lineBreak = isTag(text, at, "br");
        at = endOfTag(text, at);
        if (lineBreak) {
          out.append('\n');
        }
      } else {
        out.append(character);
        at++;
      }
    }
    return out.build();
  }

  static boolean startsTag(int character) {
    return character == '/'
        || character == '!'
        || (character < 128 && Character.isLetter(character));
  }
}
