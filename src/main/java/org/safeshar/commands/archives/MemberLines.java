package org.safeshar.commands.archives;

import java.time.Instant;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.formats.Member;

/** Spells members as GNU tar lists them. */
final class MemberLines {
  private static final int STEPS_PER_LINE = 100;

  private final Budget budget;
  private final boolean detailed;
  private int width = 19;

  MemberLines(boolean detailed, Budget budget) {
    this.detailed = detailed;
    this.budget = budget;
  }

  String of(Member member) {
    budget.visit((detailed ? 3L : 1L) * STEPS_PER_LINE + member.name().length());
    if (!detailed) {
      return quoted(member.name()) + "\n";
    }
    String size = Long.toString(member.bytes().length());
    width = Math.max(width, member.owner().length() + 1 + size.length());
    String link =
        switch (member.type()) {
          case SYMLINK -> " -> " + quoted(member.target());
          case HARD_LINK -> " link to " + quoted(member.target());
          default -> "";
        };
    String gap = " ".repeat(width - member.owner().length() - size.length());
    return permissions(member)
        + " "
        + member.owner()
        + gap
        + size
        + " "
        + time(member)
        + " "
        + quoted(member.name())
        + link
        + "\n";
  }

  /** Returns the day and the minute. */
  static String time(Member member) {
    String text = Objects.requireNonNullElse(member.modified(), Instant.EPOCH).toString();
    int day = text.indexOf('T');
    return text.substring(0, day) + " " + text.substring(day + 1, day + 6);
  }

  private static String permissions(Member member) {
    StringBuilder text = new StringBuilder().append(letterOf(member.type()));
    for (int group = 2; group >= 0; group--) {
      int bits = member.mode() >> (3 * group);
      String execute = (member.mode() & (01000 << group)) == 0 ? "-x" : group == 0 ? "Tt" : "Ss";
      text.append((bits & 4) != 0 ? 'r' : '-')
          .append((bits & 2) != 0 ? 'w' : '-')
          .append(execute.charAt(bits & 1));
    }
    return text.toString();
  }

  private static char letterOf(Member.Type type) {
    return switch (type) {
      case FILE -> '-';
      case FOLDER -> 'd';
      case SYMLINK -> 'l';
      case HARD_LINK -> 'h';
      case SPECIAL -> 'c';
    };
  }

  private static String quoted(String name) {
    StringBuilder text = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      int escape = c >= ' ' && c != '\\' ? -1 : "\\\007\b\t\n\013\f\r".indexOf(c);
      if (escape >= 0) {
        text.append('\\').append("\\abtnvfr".charAt(escape));
      } else if (c < ' ' || c == 0177) {
        text.append('\\').append(c >> 6).append(c >> 3 & 7).append(c & 7);
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}
