package org.safeshar.input;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.BytesBuilder;

/**
 * Takes the text of a page whose lines are made by {@code <br>} and by blocks, as mail programs
 * write them. Blanks inside a line are kept, although a browser would collapse them.
 */
final class HtmlPage {
  private static final int LONGEST_NAME = 12;
  private static final int LONGEST_TAG = 1000;
  private static final Set<String> BLOCKS =
      Set.of("div p pre tr li blockquote table body hr h1 h2 h3 h4 textarea".split(" ", -1));
  private static final Set<String> UNSEEN = Set.of("script", "style", "title");

  private final Layer layer;
  private final ByteWindow text;
  private final BytesBuilder out;
  private final int indentation;
  private boolean atLineStart = true;
  private boolean wrapped;
  // The element in which line breaks count, and how many of its name are open.
  private String verbatim = "";
  private int open;

  private HtmlPage(Layer layer, int indentation) {
    this.layer = layer;
    this.text = new ByteWindow(layer);
    this.out = new BytesBuilder(layer.budget());
    this.indentation = indentation;
  }

  /** Returns whether a line has a tag with which such a page begins, or ends a line. */
  static boolean showsIn(String line) {
    String lower = line.indexOf('<') < 0 ? "" : line.toLowerCase(Locale.ROOT);
    return lower.contains("<br")
        || lower.contains("<div")
        || lower.contains("<html")
        || lower.contains("<p>")
        || lower.contains("<p ");
  }

  /** Returns the page's text, or null unless it hides a payload outside any {@code pre}. */
  static @Nullable Layer read(Layer layer) {
    long sign = findSign(layer);
    if (sign < 0) {
      return null;
    }
    HtmlPage page = new HtmlPage(layer, indentationAt(new ByteWindow(layer), sign));
    page.render();
    return layer.unwrapped("took the text of an HTML page").decoded("as text", page.out.build());
  }

  private static long findSign(Layer layer) {
    ByteWindow text = new ByteWindow(layer);
    long sign = -1;
    boolean inPre = false;
    for (long at = 0; at < text.length(); at++) {
      int character = text.at(at);
      if (character == '<') {
        // HTML would escape "<<", so this is a plain archive and needs no repair.
        if (text.at(at + 1) == '<') {
          return -1;
        }
        String name = nameAt(text, at);
        inPre = name.equals("pre") || (inPre && !name.equals("/pre"));
        at = UNSEEN.contains(name) ? afterElement(text, at, name) - 1 : at;
      } else if (sign < 0 && !inPre && (opensHereDocument(text, at) || opensBlock(text, at))) {
        sign = at;
      }
    }
    return sign;
  }

  private static boolean opensHereDocument(ByteWindow text, long at) {
    return text.at(at) == '&'
        && (text.holds(at, "&lt;&lt;")
            || text.holds(at, "&#60;&#60;")
            || text.holds(at, "&#060;&#060;")
            || text.holds(at, "&#x3c;&#x3c;"));
  }

  // A block in plain text has no tag on its first line.
  private static boolean opensBlock(ByteWindow text, long at) {
    if (text.at(at) != 'b' || !text.holds(at, "begin")) {
      return false;
    }
    long mode = at + (text.holds(at, "begin-base64") ? "begin-base64 " : "begin ").length();
    if (!Ascii.isOctalDigit(text.at(mode)) || !Ascii.isOctalDigit(text.at(mode + 2))) {
      return false;
    }
    long end = mode;
    while (end < mode + LONGEST_TAG && text.at(end) != '\n' && text.at(end) != '<') {
      end++;
    }
    return text.at(end) == '<';
  }

  // An editor indents its source, and every line of the archive by as much.
  private static int indentationAt(ByteWindow text, long sign) {
    long start = sign;
    while (start > Math.max(0, sign - LONGEST_TAG) && text.at(start - 1) != '\n') {
      start--;
    }
    int blanks = 0;
    while (blanks < LONGEST_TAG && Ascii.isBlank(text.at(start + blanks))) {
      blanks++;
    }
    return blanks;
  }

  private void render() {
    for (long at = 0; at < text.length(); ) {
      int character = text.at(at);
      if (character == '<' && Html.startsTag(text.at(at + 1))) {
        at = takeTag(at);
      } else if (character == '\r' && text.at(at + 1) == '\n') {
        at++;
      } else if (character == '\n' && open > 0) {
        breakLine();
        at++;
      } else if (character == '\n') {
        wrapped = !atLineStart;
        at = afterIndentation(at + 1);
      } else {
        at = takeCharacter(at);
      }
    }
    endBlock();
  }

  private long afterIndentation(long start) {
    long at = start;
    while (Ascii.isBlank(text.at(at))) {
      at++;
    }
    boolean layout = wrapped || (text.at(at) == '<' && !nameAt(text, at).equals("br"));
    return layout ? at : Math.min(at, start + indentation);
  }

  private long takeCharacter(long at) {
    if (wrapped) {
      out.append(' ');
    }
    wrapped = false;
    atLineStart = false;
    if (text.at(at) == '&') {
      return Entities.decode(text, at, out, layer.budget());
    }
    // Some editors keep indentation with the no-break space itself, in UTF-8.
    boolean noBreakSpace = text.at(at) == 0xC2 && text.at(at + 1) == 0xA0;
    out.append(noBreakSpace ? ' ' : text.at(at));
    return at + (noBreakSpace ? 2 : 1);
  }

  private long takeTag(long at) {
    String name = nameAt(text, at);
    if (UNSEEN.contains(name)) {
      return afterElement(text, at, name);
    }
    long end = Html.endOfTag(text, at);
    boolean closing = name.startsWith("/");
    String element = closing ? name.substring(1) : name;
    if (element.equals("br")) {
      breakLine();
    } else if (BLOCKS.contains(element)) {
      endBlock();
    }
    if (open > 0) {
      open += !element.equals(verbatim) ? 0 : closing ? -1 : 1;
    } else if (!closing && keepsLineBreaks(element, at, end)) {
      verbatim = element;
      open = 1;
    }
    return end;
  }

  private boolean keepsLineBreaks(String element, long start, long end) {
    layer.budget().step(LONGEST_NAME + Math.min(end - start, LONGEST_TAG));
    String tag = layer.text().slice(start, Math.min(end, start + LONGEST_TAG)).toLatin1();
    return element.equals("pre")
        || element.equals("textarea")
        || tag.replace(" ", "").contains("white-space:pre");
  }

  private void endBlock() {
    if (!atLineStart) {
      breakLine();
    }
  }

  private void breakLine() {
    out.append('\n');
    atLineStart = true;
    wrapped = false;
  }

  /** Returns a tag's name in lower case, after a slash if it closes. */
  private static String nameAt(ByteWindow text, long tag) {
    StringBuilder name = new StringBuilder(text.at(tag + 1) == '/' ? "/" : "");
    for (long at = tag + 1 + name.length();
        name.length() < LONGEST_NAME && (Ascii.isLetter(text.at(at)) || Ascii.isDigit(text.at(at)));
        at++) {
      name.append((char) Ascii.toLower(text.at(at)));
    }
    return name.toString();
  }

  private static long afterElement(ByteWindow text, long tag, String name) {
    long at = tag + 1;
    while (at < text.length() && !(text.at(at) == '<' && Html.isTag(text, at, "/" + name))) {
      at++;
    }
    return Html.endOfTag(text, at);
  }
}
