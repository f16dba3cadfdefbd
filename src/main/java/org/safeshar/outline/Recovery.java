package org.safeshar.outline;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.ShellLine;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.SyntaxException;

/** Where a script goes on after a syntax error, and what is lost with the text in between. */
final class Recovery {
  static final String LOST_OPENER =
      "a here-document ends here, but the command that opens it is lost";

  private static final int LONGEST_LINE = 1024;
  private static final int STEPS_PER_LINE = 30;

  private final SyntaxException error;
  private final BrokenLine broken;
  private final StartSearch.@Nullable Start resumption;
  private long delimiterLine = -1;
  private boolean skipsCommand;
  private boolean skipsPayload;

  /** Looks for the place to resume, and reads the lines down to it. */
  Recovery(
      Bytes text,
      SyntaxException error,
      BrokenLine broken,
      StartSearch search,
      PayloadSigns script,
      Budget budget) {
    this.error = error;
    this.broken = broken;
    this.resumption = search.resume(broken.nextPosition(), broken.nextLine(), script);
    long end = resumption == null ? text.length() : position();
    readSkipped(text.slice(broken.start(), end), script, budget);
  }

  private void readSkipped(Bytes skipped, PayloadSigns script, Budget budget) {
    LineReader lines = LineReader.heads(skipped, budget, LONGEST_LINE);
    for (long number = broken.line(); lines.next(); number++) {
      budget.step(STEPS_PER_LINE + lines.length() / 4);
      String line = lines.text();
      if (delimiterLine < 0 && script.isDelimiter(line)) {
        delimiterLine = number;
      }
      String word = line.substring(0, Spelling.endOfName(line, 0));
      skipsCommand |=
          number > broken.line() && Vocabulary.isArchiveCommand(word) && !line.endsWith(".");
      skipsPayload = skipsPayload || opensPayload(line);
    }
  }

  private static boolean opensPayload(String line) {
    return Vocabulary.isUsualWriter(ShellLine.of(line).command()) && ShellLine.storesText(line);
  }

  /** Returns where the script goes on, or else where the search for the next one does. */
  long position() {
    return resumption == null ? broken.nextPosition() : resumption.position();
  }

  long line() {
    return resumption == null ? broken.nextLine() : resumption.line();
  }

  boolean endsScript() {
    return resumption == null || resumption.banner();
  }

  /** Returns whether the skipped text makes its script an archive, although it can't be parsed. */
  boolean showsPayload() {
    boolean isScript = broken.extension() != null || (isCutShort() && resumption == null);
    return broken.losesPayload() || (isScript && skipsPayload);
  }

  private boolean isCutShort() {
    return broken.looksLikeShell() && error.atEnd();
  }

  /** Returns whether the script evidently has commands below the broken line. */
  boolean hasCommandsBelow() {
    return resumption == null ? skipsCommand : !resumption.banner();
  }

  /**
   * Says what was skipped, by the worst that is known of it.
   *
   * @param betweenCommands whether the script has commands above and below, where prose is damage
   */
  Statement.Skipped statement(boolean betweenCommands) {
    Extension extension = broken.extension();
    if (extension != null) {
      return new Statement.Skipped(FindingCode.UNSUPPORTED, extension.refusal(), error.line());
    }
    if (broken.losesPayload()) {
      String message = error.getMessage() + "; the here-document on this line is lost";
      return new Statement.Skipped(FindingCode.PAYLOAD_LOST, message, broken.line());
    }
    if (isCutShort()) {
      String message =
          "the script stops inside the command that starts here (" + error.getMessage() + ")";
      return new Statement.Skipped(FindingCode.TRUNCATED, message, broken.line());
    }
    if (delimiterLine >= 0) {
      return new Statement.Skipped(FindingCode.PAYLOAD_LOST, LOST_OPENER, delimiterLine);
    }
    if (broken.looksLikeShell()) {
      return syntaxSkipped(error.getMessage(), error.line());
    }
    String message = "skipped text that is not shell: " + Latin1.quote(broken.text());
    return (betweenCommands && !isColonComment())
        ? syntaxSkipped(message, broken.line())
        : new Statement.Skipped(FindingCode.PROSE_SKIPPED, message, broken.line());
  }

  // Old archives have ":" where others have "#".
  private boolean isColonComment() {
    return broken.text().startsWith(":") && line() == broken.line() + 1;
  }

  private Statement.Skipped syntaxSkipped(@Nullable String cause, long place) {
    String next =
        "left out "
            + (position() - broken.start())
            + " bytes, and "
            + (endsScript() ? "no payload follows" : "resumed at line " + line());
    return new Statement.Skipped(FindingCode.SYNTAX_SKIPPED, cause + "; " + next, place);
  }
}
