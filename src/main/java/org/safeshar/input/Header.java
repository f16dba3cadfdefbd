package org.safeshar.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;

/** The header of a message or of a MIME part: where it ends, and the few fields that matter. */
final class Header {
  private static final int LONGEST_VALUE = 4000;
  private static final int LONGEST_LABEL = 300;
  private static final int LONGEST_NAME = 76;
  private static final Set<String> USUAL_NAMES =
      Set.of(
          "approved",
          "archive-name",
          "content-disposition",
          "content-length",
          "content-transfer-encoding",
          "content-type",
          "date",
          "from",
          "message-id",
          "mime-version",
          "newsgroups",
          "path",
          "received",
          "relay-version",
          "return-path",
          "subject",
          "to");

  private final Bytes text;
  private final Budget budget;
  private final Map<String, String> fields = new HashMap<>();
  private long end;
  private boolean closed;
  // Where a line of blanks would end the header, if it were taken for an empty one.
  private long afterBlankLine = -1;

  private Header(Bytes text, long from, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.end = from;
  }

  /** Reads the fields from an offset on. There may be none. */
  static Header read(Bytes text, long from, Budget budget) {
    Header header = new Header(text, from, budget);
    LineHeads first = new LineHeads(text, from, budget);
    if (first.next() && nameOf(first.text()) != null) {
      MimeFields.read(text.slice(from), header::take, budget);
    }
    header.close();
    return header;
  }

  private boolean take(String name, String field) {
    // To sh these are an archive's first lines, whatever a mail client makes of them.
    if (name.isEmpty() || name.startsWith("#") || name.contains("<<")) {
      return false;
    }
    int colon = field.indexOf(':');
    String value = field.substring(colon + 1, Math.min(field.length(), colon + LONGEST_VALUE));
    if (USUAL_NAMES.contains(name) && isPreferred(name)) {
      fields.put(name, value.replace("\r", "").replace("\n", ""));
    }
    long start = end;
    end += field.length();
    end += text.startsWith("\r\n", end) ? 2 : text.at(end) == '\n' ? 1 : 0;
    return field.indexOf('\n') < 0 || isSoundlyFolded(start);
  }

  // Clients disagree on which of two like fields counts, so follow the one that decodes more.
  private boolean isPreferred(String name) {
    return !fields.containsKey(name)
        || (name.equals("content-type") && !isStructured(get(name)))
        || (name.equals("content-transfer-encoding") && transferEncoding().isEmpty());
  }

  /** Returns false if a line of blanks ended the header, and an indented archive followed. */
  private boolean isSoundlyFolded(long start) {
    LineHeads lines = new LineHeads(text.slice(0, end), start, budget);
    while (lines.next()) {
      String line = lines.text();
      if (afterBlankLine < 0 && line.isBlank()) {
        afterBlankLine = lines.nextOffset();
      } else if (afterBlankLine >= 0
          && ShellLine.of(WrapperSigns.withoutLead(line)).showsArchive()) {
        end = afterBlankLine;
        closed = true;
        return false;
      }
    }
    return true;
  }

  private void close() {
    LineHeads lines = new LineHeads(text, end, budget);
    if (closed) {
      return;
    }
    if (lines.next() && lines.text().isBlank()) {
      end = lines.nextOffset();
      closed = true;
    } else if (afterBlankLine >= 0) {
      end = afterBlankLine;
      closed = true;
    }
  }

  /** Returns the name, in lower case, of the field that the line could begin, or null. */
  static @Nullable String nameOf(String line) {
    int colon = line.indexOf(':');
    if (colon < 1 || colon > LONGEST_NAME || "#<>|-".indexOf(line.charAt(0)) >= 0) {
      return null;
    }
    String name = line.substring(0, colon).stripTrailing();
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) <= ' ' || name.charAt(i) > '~' || name.startsWith("<", i)) {
        return null;
      }
    }
    return name.isEmpty() ? null : name.toLowerCase(Locale.ROOT);
  }

  /** Returns whether a blank line ends the header, and not a line that is no field. */
  boolean isClosed() {
    return closed;
  }

  /** Returns the offset of the body. */
  long end() {
    return end;
  }

  /** Returns a field's value with one byte in each character, or an empty string. */
  String get(String name) {
    return fields.getOrDefault(name, "").strip();
  }

  /** Returns whether these are a message's fields, and not prose with colons in it. */
  boolean isMessage() {
    return fields.size() >= 2
        && (fields.containsKey("subject")
            || fields.containsKey("from")
            || fields.containsKey("content-type"));
  }

  boolean hasUsualField() {
    return !fields.isEmpty();
  }

  String subject() {
    String subject = Latin1.decode(get("subject"));
    return subject.contains("=?") ? MimeFields.decodeWords(subject, budget) : shorten(subject);
  }

  String archiveName() {
    return shorten(Latin1.decode(get("archive-name")));
  }

  String transferEncoding() {
    String value = get("content-transfer-encoding").toLowerCase(Locale.ROOT);
    for (String encoding : List.of(Mime.BASE64, Mime.QUOTED_PRINTABLE, Mime.UUENCODE)) {
      if (value.contains(encoding)) {
        return encoding;
      }
    }
    return "";
  }

  boolean hasType(String prefix) {
    String type = get("content-type");
    return !type.isEmpty() && MimeFields.bareValue(type, budget).startsWith(prefix);
  }

  String parameter(String field, String name) {
    return fields.containsKey(field) ? MimeFields.parameter(get(field), name, budget) : "";
  }

  /** Returns the name under which a client would save the body, or an empty string. */
  String fileName() {
    String name = parameter("content-disposition", "filename");
    name = name.isEmpty() ? parameter("content-type", "name") : name;
    // A name that was encoded as in RFC 2231 is text already.
    name = name.isEmpty() || name.chars().anyMatch(c -> c > 0xFF) ? name : Latin1.decode(name);
    return name.contains("=?") ? MimeFields.decodeWords(name, budget) : shorten(name);
  }

  boolean declaresShar() {
    return hasType("application/x-shar") || Document.isSharName(fileName());
  }

  /** Returns whether the body is a letter's text with markup, and not a file. */
  boolean isRichText() {
    return hasType("text/") && !hasType("text/plain") && fileName().isEmpty();
  }

  /** Returns whether the body can't be read as it stands. */
  boolean needsMime() {
    return isStructured(get("content-type")) || !transferEncoding().isEmpty();
  }

  static boolean isStructured(String contentType) {
    String lower = contentType.toLowerCase(Locale.ROOT);
    return lower.contains("multipart/") || lower.contains("message/") || lower.contains("flowed");
  }

  static String shorten(String label) {
    return label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL) : label;
  }
}
