package org.safeshar.pattern;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.pattern.Term.Anchor;

/** Parses POSIX basic and extended regular expressions, with GNU's escapes. */
final class RegexParser {
  private static final int MOST_REPEATS = 32767;

  private final Cursor in;
  private final Budget budget;
  private final int flags;
  private final boolean extended;
  // What turns ( ) { } | + ? into operators.
  private final String operator;
  private final BitSet closedGroups = new BitSet();
  private int groups;

  RegexParser(String pattern, int flags, Budget budget) {
    this.in = new Cursor(pattern);
    this.budget = budget;
    this.flags = flags;
    this.extended = has(Regex.EXTENDED);
    this.operator = extended ? "" : "\\";
  }

  int groups() {
    return groups;
  }

  Term parse() {
    Term term = has(Regex.FIXED) ? fixed() : choice(0);
    if (has(Regex.WHOLE_TEXT)) {
      return new Term.Sequence(List.of(Anchor.TEXT_START, term, Anchor.TEXT_END));
    }
    return has(Regex.WHOLE_WORDS)
        ? new Term.Sequence(List.of(Anchor.NO_WORD_BEFORE, term, Anchor.NO_WORD_AFTER))
        : term;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private Term fixed() {
    List<Term> terms = new ArrayList<>();
    while (!in.atEnd()) {
      terms.add(literal(in.next()));
    }
    return new Term.Sequence(terms);
  }

  private Term choice(int depth) {
    budget.requireDepth(depth);
    List<Term> branches = new ArrayList<>();
    do {
      branches.add(sequence(depth));
    } while (in.take(operator + "|"));
    return branches.size() == 1 ? branches.get(0) : new Term.Choice(branches);
  }

  private boolean atBranchEnd(int depth) {
    return in.atEnd() || in.sees(operator + "|") || (depth > 0 && in.sees(operator + ")"));
  }

  private Term sequence(int depth) {
    List<Term> terms = new ArrayList<>();
    while (!atBranchEnd(depth)) {
      Term atom = atom(terms.isEmpty(), depth);
      // In a basic expression, a star after an anchor is an ordinary character.
      terms.add(atom instanceof Anchor && !extended ? atom : repeats(atom));
    }
    return new Term.Sequence(terms);
  }

  private Term repeats(Term atom) {
    Term term = atom;
    for (Term.Repeat next = repeat(term); next != null; next = repeat(term)) {
      term = next;
    }
    return term;
  }

  private Term.@Nullable Repeat repeat(Term body) {
    if (in.take("*")) {
      return new Term.Repeat(body, 0, Term.UNBOUNDED);
    }
    if (in.take(operator + "+")) {
      return new Term.Repeat(body, 1, Term.UNBOUNDED);
    }
    if (in.take(operator + "?")) {
      return new Term.Repeat(body, 0, 1);
    }
    int start = in.position();
    if (!in.take(operator + "{")) {
      return null;
    }
    long min = in.number(-1);
    long max = in.take(",") ? in.number(Term.UNBOUNDED) : min;
    if (max < 0 || !in.take(operator + "}")) {
      if (!extended) {
        throw new PatternException("Unmatched \\{");
      }
      in.moveTo(start);
      return null;
    }
    if (min > MOST_REPEATS || (max > MOST_REPEATS && max != Term.UNBOUNDED)) {
      throw new PatternException("Regular expression too big");
    }
    if (min > max) {
      throw new PatternException("Invalid content of \\{\\}");
    }
    return new Term.Repeat(body, (int) Math.max(min, 0), (int) max);
  }

  private Term atom(boolean first, int depth) {
    if (in.take(operator + "(")) {
      return group(depth + 1);
    }
    if (extended && in.seesAny("*+?")) {
      return new Term.Sequence(List.of());
    }
    int c = in.next();
    if (c == '^' && (extended || first)) {
      return has(Regex.MULTILINE) ? Anchor.LINE_START : Anchor.TEXT_START;
    }
    if (c == '$' && (extended || atBranchEnd(depth))) {
      return has(Regex.MULTILINE) ? Anchor.LINE_END : Anchor.TEXT_END;
    }
    return switch (c) {
      case '.' -> oneOf(new BitSet(256), true);
      case '[' -> bracket(in.text(), in.position() - 1);
      case '\\' -> escape();
      default -> literal(c);
    };
  }

  private Term group(int depth) {
    int number = ++groups;
    Term body = choice(depth);
    if (!in.take(operator + ")")) {
      throw new PatternException("Unmatched ( or \\(");
    }
    closedGroups.set(number);
    return new Term.Group(number, body);
  }

  private Term bracket(String text, int open) {
    Bracket bracket = Bracket.parse(text, open, false);
    if (bracket == null) {
      throw new PatternException("Unmatched [, [^, [:, [., or [=");
    }
    String fault = bracket.fault();
    if (fault != null) {
      throw new PatternException(fault);
    }
    in.moveTo(bracket.end());
    return oneOf(bracket.members(), bracket.negated());
  }

  private Term escape() {
    int c = in.next();
    if (c >= '1' && c <= '9') {
      if (!closedGroups.get(c - '0')) {
        throw new PatternException("Invalid back reference");
      }
      return new Term.BackReference(c - '0');
    }
    if (c == ')' && !extended) {
      throw new PatternException("Unmatched ) or \\)");
    }
    return switch (c) {
      case Cursor.END -> throw new PatternException("Trailing backslash");
      case 'w', 'W' -> {
        BitSet word = Objects.requireNonNull(Bracket.namedClass("alnum"));
        word.set('_');
        yield oneOf(word, c == 'W');
      }
      case 's', 'S' -> oneOf(Objects.requireNonNull(Bracket.namedClass("space")), c == 'S');
      case 'b' -> Anchor.WORD_EDGE;
      case 'B' -> Anchor.NO_WORD_EDGE;
      case '<' -> Anchor.WORD_START;
      case '>' -> Anchor.WORD_END;
      case '`' -> Anchor.TEXT_START;
      case '\'' -> Anchor.TEXT_END;
      default -> literal(c);
    };
  }

  private Term literal(int c) {
    BitSet set = new BitSet(256);
    set.set(c);
    return oneOf(set, false);
  }

  private Term oneOf(BitSet set, boolean negated) {
    for (int upper = 'A'; upper <= 'Z' && has(Regex.IGNORE_CASE); upper++) {
      if (set.get(upper) || set.get(Ascii.toLower(upper))) {
        set.set(upper);
        set.set(Ascii.toLower(upper));
      }
    }
    if (negated) {
      set.flip(0, 256);
      if (has(Regex.MULTILINE)) {
        set.clear('\n');
      }
    }
    return new Term.OneOf(set);
  }
}
