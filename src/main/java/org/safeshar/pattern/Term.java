package org.safeshar.pattern;

import java.util.BitSet;
import java.util.List;
import org.safeshar.bytes.Ascii;

/** A parsed regular expression. */
sealed interface Term {
  int UNBOUNDED = Integer.MAX_VALUE;

  /** One byte out of a set. */
  record OneOf(BitSet set) implements Term {}

  /** Terms that follow each other. */
  record Sequence(List<Term> terms) implements Term {}

  /** Alternatives. */
  record Choice(List<Term> branches) implements Term {}

  /** A numbered subexpression. */
  record Group(int number, Term body) implements Term {}

  /** A repetition. */
  record Repeat(Term body, int min, int max) implements Term {}

  /** The text that a group matched. */
  record BackReference(int number) implements Term {}

  /** A condition on the position, which consumes nothing. */
  enum Anchor implements Term {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_START,
    WORD_END,
    WORD_EDGE,
    NO_WORD_EDGE,
    NO_WORD_BEFORE,
    NO_WORD_AFTER;

    /** Tests the bytes on either side of a position, which are -1 beyond the text. */
    boolean holds(int before, int after) {
      return switch (this) {
        case TEXT_START -> before < 0;
        case TEXT_END -> after < 0;
        case LINE_START -> before < 0 || before == '\n';
        case LINE_END -> after < 0 || after == '\n';
        case WORD_START -> !isWord(before) && isWord(after);
        case WORD_END -> isWord(before) && !isWord(after);
        case WORD_EDGE -> isWord(before) != isWord(after);
        case NO_WORD_EDGE -> isWord(before) == isWord(after);
        case NO_WORD_BEFORE -> !isWord(before);
        case NO_WORD_AFTER -> !isWord(after);
      };
    }

    private static boolean isWord(int c) {
      return Ascii.isLetter(c) || Ascii.isDigit(c) || c == '_';
    }
  }
}
