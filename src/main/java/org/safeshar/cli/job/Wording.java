package org.safeshar.cli.job;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.cli.frame.Colour;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Printer;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Verdict;

/** Words and layout that the subcommands share. */
public final class Wording {
  /** The width of a column of verdicts, with the gap after it. */
  private static final int VERDICT_WIDTH = 12;

  private Wording() {}

  /** Returns a number with its noun, such as "1 file" or "2 files". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns the text with blanks after it, up to a width. */
  public static String padRight(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** Returns the text with blanks before it, up to a width. */
  public static String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  /** Returns the number of digits in the size of the largest entry. */
  public static int sizeWidth(List<Entry> entries) {
    long largest = 0;
    for (Entry entry : entries) {
      largest = Math.max(largest, entry.size());
    }
    return Long.toString(largest).length();
  }

  /** Returns a path with a slash after a folder, and the target after a link. */
  public static String describe(Entry entry) {
    return switch (entry.type()) {
      case FILE -> entry.path();
      case DIRECTORY -> entry.path() + "/";
      case SYMLINK -> entry.path() + " -> " + entry.linkTarget().orElse("");
    };
  }

  /** Returns why these findings give exit code 9, with the codes that {@code --allow} takes. */
  static String reason(List<Finding> objections, boolean strict) {
    Set<String> codes = new LinkedHashSet<>();
    int unexpected = 0;
    for (Finding objection : objections) {
      if (objection.code() == FindingCode.ACTION_UNEXPECTED) {
        unexpected++;
      } else {
        codes.add(objection.code().label());
      }
    }
    List<String> reasons = new ArrayList<>();
    if (unexpected > 0) {
      reasons.add(count(unexpected, "unexpected action"));
    }
    if (!codes.isEmpty()) {
      String start = strict ? "--strict refuses the " : "actions may be missing, given the ";
      reasons.add(
          start + (codes.size() == 1 ? "warning " : "warnings ") + String.join(", ", codes));
    }
    return String.join("; ", reasons);
  }

  /** Prints a job's last line. With several jobs the verdicts form a column. */
  static void conclude(Verdict verdict, int exitCode, String text, boolean inColumn, Printer out) {
    Colour sound = verdict == Verdict.VERIFIED ? Colour.GREEN : Colour.YELLOW;
    conclude(exitCode == ExitCode.OK ? sound : Colour.RED, verdict.label(), text, inColumn, out);
  }

  /** Prints the last line of a job whose archive is sound, but that could not do what was asked. */
  public static void concludeFailure(String text, boolean inColumn, Printer out) {
    conclude(Colour.RED, "failed", text, inColumn, out);
  }

  private static void conclude(
      Colour colour, String word, String text, boolean inColumn, Printer out) {
    out.result(colour, word, (inColumn ? " ".repeat(VERDICT_WIDTH - word.length()) : ": ") + text);
  }
}
