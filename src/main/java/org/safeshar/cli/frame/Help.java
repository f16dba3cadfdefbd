package org.safeshar.cli.frame;

import java.util.ArrayList;
import java.util.List;

/** Prints the help of a subcommand. */
public final class Help {
  private static final int WIDTH = 80;
  private static final int HELP_COLUMN = 26;

  private Help() {}

  /** Returns a subcommand's own options, followed by those that every subcommand has. */
  public static List<Flag> allFlags(Usage usage) {
    List<Flag> flags = new ArrayList<>(usage.flags());
    flags.add(Flag.HELP);
    for (Flag flag : usage.flags()) {
      if (flag.name().equals(Flag.VERSION.name())) {
        return flags;
      }
    }
    flags.add(Flag.VERSION);
    return flags;
  }

  /** Prints the help for a subcommand that was called by these words. */
  public static void print(String calledAs, Usage usage, Printer out) {
    out.result("Usage: " + calledAs + " " + usage.synopsis());
    out.result("");
    usage.description().lines().forEach(out::result);
    out.result("");
    out.result("Options:");
    for (Flag flag : allFlags(usage)) {
      StringBuilder forms = new StringBuilder(flag.letters().isEmpty() ? "    " : "");
      flag.letters()
          .chars()
          .forEach(letter -> forms.append('-').append((char) letter).append(", "));
      printItem((forms + flag.toString() + " " + flag.value()).stripTrailing(), flag.help(), out);
    }
    out.result("");
    out.result("Examples:");
    usage.examples().lines().forEach(line -> out.result("  " + line));
  }

  private static void printItem(String term, String text, Printer out) {
    StringBuilder line = new StringBuilder("  " + term + " ");
    for (String word : text.split(" ", -1)) {
      boolean termTooLong = line.length() >= HELP_COLUMN && line.toString().endsWith(" ");
      if (termTooLong || line.length() + 1 + word.length() > WIDTH) {
        out.result(line.toString().stripTrailing());
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, HELP_COLUMN - line.length()))).append(word);
    }
    out.result(line.toString());
  }
}
