package org.safeshar.outline;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.syntax.Leniency;
import org.safeshar.syntax.Spelling;

/** Finds the end of a here-document where an archiver meant it, and sh would not see it. */
final class OddEndings {
  private static final int LONGEST_LINE = 1 << 16;
  private static final int SHORTEST_GLUED = 8;

  private OddEndings() {}

  /**
   * For csh, the closing line keeps the delimiter's quotes. And after a file with no final newline,
   * BSD shar glues the delimiter to the last line.
   */
  static Leniency.@Nullable OddEnd find(Bytes body, String delimiter, String word, Budget budget) {
    int guard = body.at(0);
    boolean guarded = delimiter.length() >= SHORTEST_GLUED && guard == 'X';
    if (!guarded && word.equals(delimiter)) {
      return null;
    }
    for (LineReader lines = LineReader.heads(body, budget, LONGEST_LINE); lines.next(); ) {
      if (lines.length() == word.length() && lines.startsWith(word) && !word.equals(delimiter)) {
        return new Leniency.OddEnd(lines.offset(), lines.nextOffset());
      }
      if (lines.length() == delimiter.length() && lines.startsWith(delimiter)) {
        return null;
      }
      guarded &= lines.at(0) == guard;
      long glued = lines.nextOffset() - 1 - delimiter.length();
      // A command must follow, or a payload that was cut short could seem to end here.
      if (guarded
          && lines.terminated()
          && glued > lines.offset()
          && body.at(lines.nextOffset()) != guard
          && body.startsWith(delimiter, glued)
          && isCommandAt(body, lines.nextOffset())) {
        return new Leniency.OddEnd(glued, lines.nextOffset());
      }
    }
    return null;
  }

  private static boolean isCommandAt(Bytes text, long start) {
    long end = start;
    while (end - start < SHORTEST_GLUED && !Spelling.endsWord(text.at(end))) {
      end++;
    }
    String word = text.slice(start, end).toLatin1();
    return Vocabulary.isArchiveCommand(word) || word.equals("if");
  }
}
