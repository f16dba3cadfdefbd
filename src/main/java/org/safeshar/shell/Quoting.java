package org.safeshar.shell;

/** The ways in which bash writes a value so that it would read it back. */
final class Quoting {
  private static final String CONTROLS = "\007\b\033\f\n\r\t\013\\'";
  private static final String CONTROL_NAMES = "abEfnrtv\\'";
  private static final String METACHARACTERS = " \t\n'\"\\|&;()<>!{}*[?]^$`";

  private Quoting() {}

  /** As {@code ${name@Q}} does. */
  static String single(String value) {
    if (needsEscapes(value)) {
      return ansiC(value);
    }
    return value.equals("'") ? "\\'" : "'" + value.replace("'", "'\\''") + "'";
  }

  /** As {@code declare -p} does. */
  static String doubled(String value) {
    if (needsEscapes(value)) {
      return ansiC(value);
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < value.length(); i++) {
      quoted.append("\"$`\\".indexOf(value.charAt(i)) >= 0 ? "\\" : "").append(value.charAt(i));
    }
    return quoted.append('"').toString();
  }

  /** Whether a value means something else, or is hard to read, without quotes. */
  static boolean isNeeded(String value) {
    return value.startsWith("#")
        || value.startsWith("~")
        || value.contains("=~")
        || value.contains(":~")
        || needsEscapes(value)
        || value.chars().anyMatch(c -> METACHARACTERS.indexOf(c) >= 0);
  }

  static boolean needsEscapes(String value) {
    return value.chars().anyMatch(c -> c < ' ' || c > '~');
  }

  static String ansiC(String value) {
    StringBuilder quoted = new StringBuilder("$'");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      int named = CONTROLS.indexOf(c);
      if (named >= 0) {
        quoted.append('\\').append(CONTROL_NAMES.charAt(named));
      } else if (c < ' ' || c > '~') {
        quoted.append('\\').append(c >> 6).append(c >> 3 & 7).append(c & 7);
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('\'').toString();
  }
}
