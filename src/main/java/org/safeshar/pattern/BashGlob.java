package org.safeshar.pattern;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;

/**
 * Bash's patterns, with the groups of {@code extglob}. Matching carries a set of positions through
 * the pattern, so nothing backtracks.
 */
public final class BashGlob {
  private static final int STEPS_PER_ITEM = 12;
  private static final int HEAP_PER_ITEM = 100;

  private sealed interface Item {}

  private record Text(String text) implements Item {}

  private record OneOf(BitSet bytes) implements Item {}

  private record Star() implements Item {}

  private record Group(char kind, List<List<Item>> choices) implements Item {}

  private final List<Item> items;
  private final boolean ignoreCase;
  private final Budget budget;

  private BashGlob(List<Item> items, boolean ignoreCase, Budget budget) {
    this.items = items;
    this.ignoreCase = ignoreCase;
    this.budget = budget;
  }

  /** Reads a pattern in which a backslash quotes the next byte. No pattern is invalid. */
  public static BashGlob compile(
      String pattern, boolean extended, boolean ignoreCase, Budget budget) {
    Parser parser = new Parser(pattern, extended, ignoreCase, budget);
    try {
      return new BashGlob(parser.sequence(pattern.length(), 0), ignoreCase, budget);
    } finally {
      budget.release(parser.held);
    }
  }

  /** Returns whether a pattern can match anything but its own text. */
  public static boolean hasWildcard(String pattern, boolean extended) {
    for (int i = 0; extended && i < pattern.length(); i += pattern.charAt(i) == '\\' ? 2 : 1) {
      if (opensGroup(pattern, i)) {
        return true;
      }
    }
    return Glob.hasWildcard(pattern);
  }

  private static boolean opensGroup(String pattern, int index) {
    return pattern.startsWith("(", index + 1) && "?*+@!".indexOf(pattern.charAt(index)) >= 0;
  }

  /** Returns whether the pattern matches the whole of a text. */
  public boolean matches(String text) {
    return ends(text, 0).get(text.length());
  }

  /** The same for a file's name, whose leading dot no wildcard stands for. */
  public boolean matchesHidden(String name) {
    return new Run(name, 0, name.startsWith(".")).through(items, only(0)).get(name.length());
  }

  /** Returns the lengths of all matches that start at an index. */
  public BitSet ends(String text, int from) {
    return new Run(text, from, false).through(items, only(0));
  }

  /** Returns the lengths of all matches that end where the text does. */
  public BitSet suffixes(String text) {
    return new Run(reversed(text), 0, false).through(reversed(items), only(0));
  }

  /** Returns the distances from the text's end at which a match starts. */
  public BitSet startsFromEnd(String text) {
    BitSet anywhere = new BitSet();
    anywhere.set(0, text.length() + 1);
    return new Run(reversed(text), 0, false).through(reversed(items), anywhere);
  }

  private static BitSet only(int position) {
    BitSet set = new BitSet();
    set.set(position);
    return set;
  }

  private String reversed(String text) {
    budget.step(4 + text.length() / 2);
    return new StringBuilder(text).reverse().toString();
  }

  private List<Item> reversed(List<Item> sequence) {
    List<Item> backwards = new ArrayList<>(sequence.size());
    for (Item item : sequence) {
      budget.step(4);
      if (item instanceof Group group) {
        backwards.add(new Group(group.kind, group.choices.stream().map(this::reversed).toList()));
      } else {
        backwards.add(item instanceof Text plain ? new Text(reversed(plain.text)) : item);
      }
    }
    Collections.reverse(backwards);
    return backwards;
  }

  /** One match against one text. Positions count from where it starts. */
  private final class Run {
    private final String text;
    private final int from;
    private final int length;
    private final boolean hidden;

    Run(String text, int from, boolean hidden) {
      this.text = text;
      this.from = from;
      this.length = text.length() - from;
      this.hidden = hidden;
    }

    /** Returns where a sequence can end if it starts at any of these positions. */
    BitSet through(List<Item> sequence, BitSet starts) {
      BitSet positions = starts;
      budget.step(4 + starts.length() / 64);
      for (int i = 0; i < sequence.size() && !positions.isEmpty(); i++) {
        positions = past(sequence.get(i), positions);
        budget.step(STEPS_PER_ITEM + positions.length() / 64);
      }
      return positions;
    }

    private BitSet past(Item item, BitSet starts) {
      if (item instanceof Group group && group.kind != '!') {
        return repeated(group, starts);
      }
      BitSet ends = new BitSet();
      int first = starts.nextSetBit(hidden && !(item instanceof Text) ? 1 : 0);
      if (item instanceof Star && first >= 0) {
        ends.set(first, length + 1);
        return ends;
      }
      for (int at = first; at >= 0; at = starts.nextSetBit(at + 1)) {
        budget.step(1);
        if (item instanceof Text plain && isAt(plain.text, at)) {
          ends.set(at + plain.text.length());
        } else if (item instanceof OneOf set && at < length && set.bytes.get(byteAt(at))) {
          ends.set(at + 1);
        } else if (item instanceof Group group) {
          BitSet others = new BitSet();
          others.set(at, length + 1);
          others.andNot(once(group, only(at)));
          ends.or(others);
          budget.step(STEPS_PER_ITEM + length / 32);
        }
      }
      return ends;
    }

    private int byteAt(int at) {
      return text.charAt(from + at);
    }

    private boolean isAt(String wanted, int at) {
      int same = 0;
      while (same < wanted.length()
          && at + same < length
          && wanted.charAt(same)
              == (ignoreCase ? Ascii.toLower(byteAt(at + same)) : byteAt(at + same))) {
        same++;
      }
      budget.step(same / 2);
      return same == wanted.length();
    }

    private BitSet repeated(Group group, BitSet starts) {
      BitSet ends = once(group, starts);
      BitSet fresh = group.kind == '*' || group.kind == '+' ? ends : new BitSet();
      while (!fresh.isEmpty()) {
        fresh = once(group, fresh);
        fresh.andNot(ends);
        ends.or(fresh);
      }
      if (group.kind == '*' || group.kind == '?') {
        ends.or(starts);
      }
      return ends;
    }

    private BitSet once(Group group, BitSet starts) {
      BitSet ends = new BitSet();
      for (List<Item> choice : group.choices) {
        ends.or(through(choice, starts));
      }
      return ends;
    }
  }

  private static final class Parser {
    private final String pattern;
    private final boolean extended;
    private final boolean ignoreCase;
    private final Budget budget;
    private int position;
    private long held;

    Parser(String pattern, boolean extended, boolean ignoreCase, Budget budget) {
      this.pattern = pattern;
      this.extended = extended;
      this.ignoreCase = ignoreCase;
      this.budget = budget;
    }

    List<Item> sequence(int end, int depth) {
      budget.requireDepth(depth);
      List<Item> items = new ArrayList<>(2);
      StringBuilder text = new StringBuilder();
      charge();
      while (position < end) {
        budget.step(2);
        char c = pattern.charAt(position);
        Bracket bracket = c == '[' ? bracketAt(position) : null;
        boolean group = extended && opensGroup(pattern, position);
        List<Integer> ends = group ? endsOfChoices(end) : List.of();
        if (!ends.isEmpty()) {
          add(text, items, group(c, ends, depth));
        } else if (group) {
          // Bash compares all that follows an open group as it is written.
          text.append(pattern, position, end);
          position = end;
        } else if (bracket != null) {
          position = bracket.end();
          add(text, items, oneOf(bracket.members(), bracket.negated()));
        } else if (c == '*' || c == '?') {
          position++;
          add(text, items, c == '*' ? new Star() : oneOf(new BitSet(), true));
        } else {
          position += c == '\\' && position + 1 < end ? 1 : 0;
          char plain = pattern.charAt(position++);
          text.append(ignoreCase ? (char) Ascii.toLower(plain) : plain);
        }
      }
      flush(text, items);
      return items;
    }

    private void add(StringBuilder text, List<Item> items, Item item) {
      flush(text, items);
      charge();
      items.add(item);
    }

    private static void flush(StringBuilder text, List<Item> items) {
      if (!text.isEmpty()) {
        items.add(new Text(text.toString()));
        text.setLength(0);
      }
    }

    private void charge() {
      held += 2 * HEAP_PER_ITEM;
      budget.hold(2L * HEAP_PER_ITEM);
      budget.step(STEPS_PER_ITEM);
    }

    private @Nullable Bracket bracketAt(int open) {
      Bracket bracket = Bracket.parseBash(pattern, open, ignoreCase);
      budget.step(
          (ignoreCase ? 40L : 4L) * ((bracket == null ? pattern.length() : bracket.end()) - open));
      return bracket;
    }

    private static Item oneOf(BitSet members, boolean negated) {
      if (negated) {
        members.flip(0, 256);
      }
      return new OneOf(members);
    }

    /** Returns where the bars and the closing parenthesis of a group are, or none if it is open. */
    private List<Integer> endsOfChoices(int end) {
      List<Integer> ends = new ArrayList<>();
      int open = 0;
      for (int i = position + 2; i < end; i++) {
        budget.step(1);
        char c = pattern.charAt(i);
        Bracket bracket = c == '[' ? bracketAt(i) : null;
        if (bracket != null) {
          i = bracket.end() - 1;
        } else if (open == 0 && (c == '|' || c == ')')) {
          charge();
          ends.add(i);
          if (c == ')') {
            return ends;
          }
        } else {
          open += c == '(' ? 1 : c == ')' ? -1 : 0;
          i += c == '\\' ? 1 : 0;
        }
      }
      return List.of();
    }

    private Item group(char kind, List<Integer> ends, int depth) {
      List<List<Item>> choices = new ArrayList<>(ends.size());
      position += 2;
      for (int end : ends) {
        choices.add(sequence(end, depth + 1));
        position = end + 1;
      }
      return new Group(kind, choices);
    }
  }
}
