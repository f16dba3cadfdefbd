package org.safeshar.input;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;

/**
 * One script that was cut at arbitrary lines and sent in several messages. It goes by the look of
 * single lines, since no piece can be parsed alone.
 */
public final class CutScript {
  // The most lines that a greeting or a signature is taken to have.
  private static final int LINES_AROUND = 60;
  private static final int LONGEST_LINE = 512;

  private record Line(String text, long start, long end) {}

  private final Budget budget;
  private final List<Bytes> pieces = new ArrayList<>();
  private final HereDocumentTracker payload = new HereDocumentTracker();
  // Whether the lines of the open payload start with X.
  private boolean guarded;
  private int openConditions;
  private boolean begun;
  private boolean exited;

  private CutScript(Budget budget) {
    this.budget = budget;
  }

  /**
   * Returns the pieces of the script that starts in the first text and goes on in the next ones,
   * without the prose at the joints. There are none unless it was cut and is whole again.
   */
  public static List<Bytes> piecesIn(List<Bytes> texts, Budget budget) {
    CutScript script = new CutScript(budget);
    if (texts.size() < 2 || script.lastLines(texts.get(0)).stream().anyMatch(CutScript::isExit)) {
      return List.of();
    }
    script.follow(texts.get(0), false);
    for (int next = 1; next < texts.size() && script.begun && !script.exited; next++) {
      if (!script.continueWith(texts.get(next))) {
        break;
      }
    }
    return script.pieces.size() > 1 && !script.payload.isOpen() ? script.pieces : List.of();
  }

  private boolean continueWith(Bytes text) {
    Bytes last = pieces.get(pieces.size() - 1);
    long end = endOf(last);
    long start = startOf(text);
    boolean open = payload.isOpen() || openConditions > 0;
    if (text.isEmpty() || !(open || (end < last.length() && start > 0))) {
      return false;
    }
    pieces.set(pieces.size() - 1, last.slice(0, end));
    if (follow(text.slice(start), true)) {
      return true;
    }
    pieces.set(pieces.size() - 1, last);
    return false;
  }

  /** Takes a text as the next piece, unless it should continue and starts an archive of its own. */
  private boolean follow(Bytes text, boolean continues) {
    boolean atJoint = continues;
    for (LineReader lines = LineReader.heads(text, budget, LONGEST_LINE); lines.next(); ) {
      String line = lines.text();
      if (atJoint && startsAnew(line)) {
        return false;
      }
      if (payload.isOpen()) {
        boolean closed = payload.follow(line);
        guarded &= !closed;
        atJoint &= !closed;
      } else {
        ShellLine shell = ShellLine.of(line);
        payload.follow(line);
        openConditions += ShellLine.conditionsOpenedBy(line);
        exited |= shell.kind() == ShellLine.Kind.EXIT && openConditions <= 0;
        begun |= payload.isOpen() || shell.isHeading();
        guarded = payload.isOpen() && line.contains("^X");
        atJoint &= !payload.isOpen();
      }
    }
    pieces.add(text);
    return true;
  }

  // A payload without a guard can hold a script of its own.
  private boolean startsAnew(String line) {
    ShellLine shell = ShellLine.of(line);
    return (payload.isOpen() && !guarded)
        ? shell.speaksOfArchive() || payload.isReopenedBy(line)
        : shell.isHeading() || (guarded && shell.kind() == ShellLine.Kind.HERE_DOCUMENT);
  }

  /** Returns where the script's lines end in a text: at a cut line, or else at a signature. */
  private long endOf(Bytes text) {
    long end = text.length();
    for (Line line : lastLines(text)) {
      if (isSurelyScript(line)) {
        end = guarded ? line.end : text.length();
      } else if (end == text.length()
          && (ShellLine.isCutLine(line.text) || line.text.equals("-- "))) {
        end = line.start;
      }
    }
    return end;
  }

  /** Returns where they start in the next text: after a cut line, or else at its top. */
  private long startOf(Bytes text) {
    LineReader lines = LineReader.heads(text, budget, LONGEST_LINE);
    for (int count = 0; count < LINES_AROUND && lines.next(); count++) {
      Line line = new Line(lines.text(), lines.offset(), lines.nextOffset());
      if (isSurelyScript(line)) {
        return guarded ? line.start : 0;
      }
      // In the lower half of a short text, a cut line marks the end of the piece.
      if (ShellLine.isCutLine(line.text) && line.start < text.length() / 2) {
        return line.end;
      }
    }
    return 0;
  }

  private boolean isSurelyScript(Line line) {
    return (guarded && line.text.startsWith("X"))
        || payload.isClosedBy(line.text)
        || ShellLine.of(line.text).showsArchive();
  }

  private List<Line> lastLines(Bytes text) {
    long from = Math.max(0, text.length() - (long) LINES_AROUND * LONGEST_LINE / 8);
    List<Line> last = new ArrayList<>();
    for (LineReader lines = LineReader.heads(text.slice(from), budget, LONGEST_LINE);
        lines.next(); ) {
      last.add(new Line(lines.text(), from + lines.offset(), from + lines.nextOffset()));
    }
    // The sample may start in the middle of a line, which is dropped.
    return last.subList(Math.max(from > 0 ? 1 : 0, last.size() - LINES_AROUND), last.size());
  }

  private static boolean isExit(Line line) {
    return ShellLine.of(line.text).kind() == ShellLine.Kind.EXIT;
  }
}
