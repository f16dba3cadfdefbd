package org.safeshar.formats;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/** The records of an extended header that matter to a file. Of two alike, the later holds. */
final class PaxHeader {
  static final PaxHeader NONE = new PaxHeader();

  private static final Set<String> KEYS =
      Set.of(
          "path",
          "linkpath",
          "size",
          "mtime",
          "uid",
          "gid",
          "uname",
          "gname",
          "GNU.sparse.name",
          "GNU.sparse.major",
          "GNU.sparse.size",
          "GNU.sparse.realsize",
          "GNU.sparse.map");

  private final Map<String, String> values = new HashMap<>();
  private boolean malformed;

  private PaxHeader() {}

  /** Each record is its own length, a blank, {@code key=value} and a line feed. */
  static PaxHeader parse(String data) {
    PaxHeader header = new PaxHeader();
    StringBuilder extents = new StringBuilder();
    for (int at = 0; at < data.length() && !header.malformed; ) {
      int digits = afterBlanks(data, at);
      if (digits == data.length() || data.charAt(digits) == 0) {
        break;
      }
      int blank = digits;
      while (blank < data.length() && Ascii.isDigit(data.charAt(blank))) {
        blank++;
      }
      long end = at + decimal(data.substring(digits, blank));
      int key = afterBlanks(data, blank);
      int equals = data.indexOf('=', key);
      header.malformed =
          key == blank
              || equals < 0
              || end <= equals
              || end > data.length()
              || data.charAt((int) end - 1) != '\n';
      if (!header.malformed) {
        header.add(
            data.substring(key, equals),
            untilNul(data.substring(equals + 1, (int) end - 1)),
            extents);
        at = (int) end;
      }
    }
    if (extents.length() > 0) {
      header.values.putIfAbsent("GNU.sparse.map", extents.substring(1));
    }
    return header;
  }

  private void add(String key, String value, StringBuilder extents) {
    if (key.equals("GNU.sparse.offset") || key.equals("GNU.sparse.numbytes")) {
      extents.append(',').append(value);
    } else if (key.equals("size") && decimal(value) < 0) {
      malformed = true;
    } else if (KEYS.contains(key) && (!value.isEmpty() || key.equals("linkpath"))) {
      values.put(key, value);
    }
  }

  private static int afterBlanks(String data, int from) {
    int at = from;
    while (at < data.length() && (data.charAt(at) == ' ' || data.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  static String untilNul(String text) {
    int nul = text.indexOf('\0');
    return nul < 0 ? text : text.substring(0, nul);
  }

  /** Returns the number that some digits spell, or -1. No file's length has more than 16. */
  static long decimal(String digits) {
    long value = digits.isEmpty() ? -1 : 0;
    for (int i = 0; i < digits.length() && value >= 0; i++) {
      char digit = digits.charAt(i);
      value =
          Ascii.isDigit(digit) && value < 1_000_000_000_000_000L ? 10 * value + digit - '0' : -1;
    }
    return value;
  }

  boolean isMalformed() {
    return malformed;
  }

  /** Returns a value of this header, or else of the global one, or null. */
  @Nullable String get(String key, PaxHeader global) {
    String value = values.get(key);
    return value == null ? global.values.get(key) : value;
  }

  /** Returns the time that seconds with a fraction spell, or null. */
  static @Nullable Instant time(String text) {
    int dot = text.indexOf('.');
    boolean negative = text.startsWith("-");
    long seconds = decimal(text.substring(negative ? 1 : 0, dot < 0 ? text.length() : dot));
    String fraction = dot < 0 ? "" : text.substring(dot + 1, Math.min(text.length(), dot + 10));
    long nanos = decimal(fraction + "0".repeat(9 - fraction.length()));
    return seconds < 0 || nanos < 0
        ? null
        : Instant.ofEpochSecond(negative ? -seconds : seconds, negative ? -nanos : nanos);
  }
}
