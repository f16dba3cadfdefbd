package org.safeshar.shell;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.outline.Statement;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/** Judges text that safeshar passes over or reads leniently, as sh would read it. */
final class SkippedText {
  private static final int LONGEST_LINE = 200;

  private SkippedText() {}

  /**
   * Judges the text above a script. Sh stops at a syntax error, but people and unshar also start at
   * a comment or below a cut line.
   */
  static void above(Interpreter real, Bytes text, long firstLine) {
    Rehearsals rehearsals = real.state.rehearsals;
    rehearsals.play(
        real,
        Rehearsals.Reason.PROSE,
        shell -> {
          StatementParser parser = new StatementParser(text, firstLine, shell.state.budget());
          do {
            for (Clause clause = next(parser); clause != null; clause = next(parser)) {
              if (Vocabulary.isMeantAsCommand(clause)) {
                rehearsals.runAndWarnOfChange(shell, clause, Rehearsals.Reason.PROSE);
              } else {
                shell.runHolding(clause, parser.weight());
              }
            }
          } while (moveToNextStart(parser, text, shell.state.budget()));
        });
  }

  /**
   * Judges the text from a place where safeshar reads otherwise than sh, until they agree again.
   *
   * @return whether they do so at once, so that nothing beyond that place was judged
   */
  static boolean asShReadsIt(Interpreter real, Statement.Divergence fork) {
    StatementParser parser =
        new StatementParser(
            fork.text(), fork.line(), real.state.budget(), real.state.environment.dialect);
    real.state.rehearsals.play(
        real,
        Rehearsals.Reason.PROSE,
        shell -> {
          for (Clause clause = next(parser);
              clause != null;
              clause = parser.position() == fork.rejoins() ? null : next(parser)) {
            shell.runHolding(clause, parser.weight());
          }
        });
    return parser.position() <= fork.rejoins();
  }

  private static @Nullable Clause next(StatementParser parser) {
    try {
      return parser.next();
    } catch (SyntaxException stopsSh) {
      return null;
    }
  }

  private static boolean moveToNextStart(StatementParser parser, Bytes text, Budget budget) {
    long from = parser.position();
    boolean belowCut = false;
    LineReader lines = LineReader.heads(text.slice(from), budget, LONGEST_LINE);
    for (long passed = 0; lines.next(); passed++) {
      if (passed > 0 && (belowCut || lines.at(0) == '#' || lines.at(0) == ':')) {
        parser.moveTo(from + lines.offset(), parser.line() + passed);
        return true;
      }
      belowCut = lines.text().toLowerCase(Locale.ROOT).contains("cut here");
    }
    return false;
  }
}
