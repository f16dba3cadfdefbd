package org.safeshar.outline;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.ShellLine;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Shebang;

/**
 * Finds where shell begins in text that is partly prose: at a banner, or else at the earliest line
 * from which only plausible commands lead to a payload.
 */
final class StartSearch {
  private static final int LONGEST_LINE = 4096;
  private static final int LONGEST_LAYOUT = 1 << 18;
  private static final Set<ShellLine.Kind> BANNERS = Set.of(ShellLine.Kind.BANNER);
  private static final Set<ShellLine.Kind> SCRIPT_STARTS =
      Set.of(ShellLine.Kind.BANNER, ShellLine.Kind.SHEBANG);

  /**
   * Where a script starts.
   *
   * @param position the offset in the text
   * @param line the line's number
   * @param banner whether the line announces a script
   */
  record Start(long position, long line, boolean banner) {}

  private final Bytes text;
  private final Budget budget;
  private final CommandProbe probe;
  // The first "<<" at or after searchedFrom, or the text's length.
  private long operator = -1;
  private long searchedFrom;

  StartSearch(Bytes text, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.probe = new CommandProbe(text, budget);
  }

  /** Returns the first start at or after the beginning of a line, or null. */
  @Nullable Start next(long from, long firstLine) {
    Start start = null;
    if (hasOperator(from)) {
      // In the usual case there is a banner, and the prose above it is never parsed.
      start = heading(from, operator, firstLine, SCRIPT_STARTS);
      start = start != null ? start : new Walk(from, firstLine, new PayloadSigns()).firstRun();
    }
    // Without a payload, a text must call itself an archive, or be bash that may lay out files.
    start = start != null ? start : heading(from, text.length(), firstLine, BANNERS);
    return start == null && from == 0 && isShortBashScript()
        ? new Start(0, firstLine, true)
        : start;
  }

  private boolean isShortBashScript() {
    if (!text.startsWith("#!", 0) || text.length() > LONGEST_LAYOUT || text.indexOf(0, 0) >= 0) {
      return false;
    }
    LineReader lines = LineReader.heads(text, budget, LONGEST_LINE);
    return lines.next() && Shebang.dialectOf(lines.text()) == Dialect.BASH;
  }

  /** Returns where a script can go on after an error: at its next payload, check or call. */
  @Nullable Start resume(long from, long firstLine, PayloadSigns known) {
    return new WalkInScript(from, firstLine, known).firstRun();
  }

  /** Returns the top of the comments around the first line of a wanted kind. */
  private @Nullable Start heading(long from, long to, long firstLine, Set<ShellLine.Kind> wanted) {
    Start top = null;
    LineReader lines = LineReader.heads(text.slice(from, to), budget, LONGEST_LINE);
    for (long line = firstLine; lines.next(); line++) {
      if (lines.at(0) == '#' || lines.at(0) == ':') {
        top = top == null ? new Start(from + lines.offset(), line, true) : top;
        if (wanted.contains(ShellLine.of(lines.text()).kind())) {
          return top;
        }
      }
      top = lines.at(0) == '#' ? top : null;
    }
    return null;
  }

  /** Returns whether a here-document could start at or after a position. */
  boolean hasOperator(long from) {
    if (from > operator || from < searchedFrom) {
      searchedFrom = from;
      operator = findOperator(from);
    }
    return operator < text.length();
  }

  private long findOperator(long from) {
    Bytes rest = text.slice(from);
    for (Chunks chunks = rest.chunks(); chunks.next(); ) {
      int at = chunks.start();
      while ((at = ByteSearch.indexOf(chunks.array(), at, chunks.end(), (byte) '<')) >= 0) {
        long found = chunks.offset() + at++ - chunks.start();
        budget.step(1);
        if (rest.at(found + 1) == '<') {
          return from + found;
        }
      }
      budget.scan(chunks.end() - (long) chunks.start());
    }
    return text.length();
  }

  /** Goes down the lines, and keeps the place from which all have been commands or comments. */
  private class Walk {
    final PayloadSigns script;
    private LineReader lines;
    private long base;
    private long line;
    private @Nullable Start run;

    Walk(long from, long firstLine, PayloadSigns script) {
      this.script = script;
      this.lines = LineReader.heads(text.slice(from), budget, LONGEST_LINE);
      this.base = from;
      this.line = firstLine;
    }

    final @Nullable Start firstRun() {
      while (lines.next() && goalMayFollow(position())) {
        String current = lines.text();
        if (ShellLine.of(current).startsScript()) {
          return new Start(position(), line, true);
        }
        int first = lines.at(Ascii.skip(current, 0, " \t"));
        if (first < 0 || first == '#') {
          extendRun();
          line++;
          continue;
        }
        CommandProbe.Found command = probe.at(current, position(), line, script, trusts(current));
        if (command == null) {
          run = null;
          line++;
          continue;
        }
        extendRun();
        if (isGoal(command.clause())) {
          return run;
        }
        pass(command);
      }
      return null;
    }

    private long position() {
      return base + lines.offset();
    }

    private void extendRun() {
      run = run == null ? new Start(position(), line, false) : run;
    }

    private void pass(CommandProbe.Found command) {
      run = Program.isExit(command.clause()) ? null : run;
      base = command.nextPosition();
      line = command.nextLine();
      lines = LineReader.heads(text.slice(base), budget, LONGEST_LINE);
    }

    // Stopping at the last "<<" spares most prose from being parsed.
    boolean goalMayFollow(long position) {
      return (run != null && script.keepsHereDocument()) || hasOperator(position);
    }

    boolean trusts(String current) {
      return current.charAt(0) > ' ';
    }

    boolean isGoal(Clause clause) {
      return script.holdsPayload(clause);
    }
  }

  /** Inside a script, indentation is no sign of a quotation, and checks matter too. */
  private final class WalkInScript extends Walk {
    WalkInScript(long from, long firstLine, PayloadSigns script) {
      super(from, firstLine, script);
    }

    @Override
    boolean goalMayFollow(long position) {
      return true;
    }

    @Override
    boolean trusts(String current) {
      return true;
    }

    // Skipping a cd or an assignment could put a later payload or check under the wrong name.
    @Override
    boolean isGoal(Clause clause) {
      return super.isGoal(clause)
          || Clauses.all(clause).stream()
              .anyMatch(inner -> inner instanceof Clause.Simple simple && script.steers(simple));
    }
  }
}
