package org.safeshar.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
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

  private final Map<String, String> fields = new HashMap<>();
  private long end;

  private Header() {}

  /** Reads the fields from an offset on. There may be none. */
  static Header read(Bytes text, long from, Budget budget) {
    Header header = new Header();
    header.end = from;
    String kept = null;
    for (LineHeads lines = new LineHeads(text, from, budget); lines.next(); ) {
      String line = lines.text();
      String name = nameOf(line);
      if (line.isBlank()) {
        header.end = lines.nextOffset();
        break;
      } else if (name != null) {
        kept = USUAL_NAMES.contains(name) && !header.fields.containsKey(name) ? name : null;
        header.extend(kept, line.substring(name.length() + 1));
      } else if (header.end > from && Ascii.isBlank(line.charAt(0))) {
        header.extend(kept, line);
      } else {
        break;
      }
      header.end = lines.nextOffset();
    }
    return header;
  }

  private void extend(@Nullable String name, String more) {
    if (name != null) {
      String value = fields.getOrDefault(name, "");
      fields.put(
          name, value.length() < LONGEST_VALUE ? value.concat(more.replace('\r', ' ')) : value);
    }
  }

  /** Returns the name, in lower case, of the field that the line begins, or null. */
  static @Nullable String nameOf(String line) {
    for (int i = 0; i < Math.min(line.length(), LONGEST_NAME); i++) {
      char character = line.charAt(i);
      if (character == ':' && i > 0) {
        return line.substring(0, i).toLowerCase(Locale.ROOT);
      }
      if (!Character.isLetterOrDigit(character) && (i == 0 || "-_.".indexOf(character) < 0)) {
        break;
      }
    }
    return null;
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

  String subject(Budget budget) {
    String subject = Latin1.decode(get("subject"));
    return subject.contains("=?") ? MimeField.decodeWords(subject, budget) : shorten(subject);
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
    return LineSigns.startsWithIgnoringCase(get("content-type"), prefix);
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
