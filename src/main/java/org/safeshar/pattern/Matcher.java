package org.safeshar.pattern;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;

/**
 * Finds the leftmost, longest match of a {@link Regex}. One matcher serves any number of patterns.
 *
 * <p>It backtracks on a stack of its own, and charges the budget for every move. A search that
 * drags on starts to note which states it has tried at which positions, and is linear in the text
 * from then on. Back-references and counted groups rule that out, so only the budget bounds them.
 * Among matches of equal length, greedy repeats and earlier alternatives decide the groups.
 */
public final class Matcher {
  private static final int FAILED = -1;
  private static final int FRAME = 3;
  private static final int MOVES_BEFORE_NOTING = 256;
  private static final long MOST_NOTES = 1L << 27;

  private final Budget budget;
  private byte[] text = new byte[0];
  private int textStart;
  private int textEnd;
  private int[] registers = new int[0];
  private int[] best = new int[0];

  // A frame is a state's id with the lowest and highest position at which to resume there, or a
  // register's complement with the value to put back.
  private int[] stack = new int[16 * FRAME];
  private int top;
  private long moves;
  private long movesBeforeNoting;
  private @Nullable BitSet tried;

  /** Makes a matcher that charges this budget. */
  public Matcher(Budget budget) {
    this.budget = budget;
  }

  /** Sets the text to a range of an array. Positions are indexes of that array. */
  public void reset(byte[] array, int start, int end) {
    text = array;
    textStart = start;
    textEnd = end;
  }

  /** Sets the text to a string that holds one byte in each character. */
  public void reset(String latin1) {
    budget.scan(latin1.length());
    reset(latin1.getBytes(StandardCharsets.ISO_8859_1), 0, latin1.length());
  }

  /** Returns whether there is a match anywhere, without working out its extent. */
  public boolean contains(Regex regex) {
    return search(regex, textStart, textEnd, false);
  }

  /** Looks for the first match that starts at or after a position. */
  public boolean find(Regex regex, int from) {
    return search(regex, from, textEnd, true);
  }

  /** Looks for a match at the start of the text. */
  public boolean lookingAt(Regex regex) {
    return search(regex, textStart, textStart, true);
  }

  /**
   * Looks for the match after the one just found, as a global substitution does: an empty match
   * that touches it doesn't count.
   */
  public boolean findNext(Regex regex) {
    int previous = end(0);
    if (start(0) == previous) {
      return find(regex, previous + 1);
    }
    return find(regex, previous) && (end(0) > previous || find(regex, previous + 1));
  }

  /** Returns where a group of the last match starts, or -1. Group 0 is the whole match. */
  public int start(int group) {
    return best[2 * group];
  }

  /** Returns where a group of the last match ends, or -1. */
  public int end(int group) {
    return best[2 * group + 1];
  }

  private boolean search(Regex regex, int from, int lastStart, boolean longest) {
    StateGraph graph = regex.graph;
    if (registers.length < graph.registers) {
      registers = new int[graph.registers];
      best = new int[graph.registers];
    }
    Arrays.fill(registers, 0, graph.registers, -1);
    budget.step(1 + graph.registers / 8);
    long notes = graph.rows * (textEnd - textStart + 1L);
    // Waiting this long pays for clearing the table.
    boolean canNote = graph.memoryless && notes <= MOST_NOTES;
    movesBeforeNoting = canNote ? MOVES_BEFORE_NOTING + notes / 64 : Long.MAX_VALUE;
    moves = 0;
    tried = null;
    int last = regex.anchored ? textStart : lastStart;
    for (int start = from; start <= last; start++) {
      start = nextCandidate(regex, start);
      if (start < 0 || start > last) {
        return false;
      }
      if (matchAt(regex, start, longest)) {
        return true;
      }
    }
    return false;
  }

  private int nextCandidate(Regex regex, int from) {
    if (regex.firstByte >= 0) {
      int found = ByteSearch.indexOf(text, from, textEnd, (byte) regex.firstByte);
      budget.scan((found < 0 ? textEnd : found) - from);
      return found;
    }
    BitSet first = regex.firstBytes;
    int position = from;
    while (first != null && position < textEnd && !first.get(text[position] & 0xFF)) {
      position++;
    }
    budget.step((position - from) / 4);
    return position;
  }

  private boolean matchAt(Regex regex, int start, boolean longest) {
    StateGraph graph = regex.graph;
    int bestEnd = FAILED;
    top = 0;
    push(graph.start.id, start, start);
    while (top > 0) {
      top -= FRAME;
      if (stack[top] < 0) {
        registers[~stack[top]] = stack[top + 1];
        continue;
      }
      MatchState state = graph.states.get(stack[top]);
      int position = stack[top + 2];
      if (position > stack[top + 1]) {
        stack[top + 2]--;
        top += FRAME;
      }
      if (tried == null && moves > movesBeforeNoting) {
        tried = new BitSet(graph.rows * (textEnd - textStart + 1));
      }
      int end = walk(state, position, regex.ignoreCase);
      if (end > bestEnd) {
        bestEnd = end;
        budget.step(graph.registers / 8);
        System.arraycopy(registers, 0, best, 0, graph.registers);
        best[0] = start;
        best[1] = end;
        if (!longest || end == textEnd) {
          break;
        }
      }
    }
    return bestEnd != FAILED;
  }

  /** Follows the first choice at each state, and returns where that path matches, if it does. */
  private int walk(MatchState first, int from, boolean ignoreCase) {
    int position = from;
    MatchState state = first;
    charge(1);
    while (position != FAILED && state.kind != MatchState.Kind.ACCEPT) {
      charge(1);
      MatchState next = state.next;
      switch (state.kind) {
        case BYTE -> position = accepts(state, position) ? position + 1 : FAILED;
        case RUN -> position = run(state, position);
        case FORK -> {
          if (triedBefore(state, position)) {
            return FAILED;
          }
          push(state.other.id, position, position);
        }
        case SAVE -> set(state.register, position);
        case ENTER -> set(state.register, 0);
        case LOOP -> {
          int rounds = registers[state.register];
          boolean idle =
              rounds > Math.max(state.min, 1) && position == registers[state.register + 1];
          if (idle || (rounds > 0 && triedBefore(state, position))) {
            return FAILED;
          }
          next = rounds < state.max ? beginRound(state, rounds, position) : next;
        }
        case BACK_REFERENCE -> position = repeatGroup(state.register, position, ignoreCase);
        default ->
            position = state.anchor.holds(at(position - 1), at(position)) ? position : FAILED;
      }
      state = next;
    }
    return position;
  }

  private MatchState beginRound(MatchState loop, int rounds, int position) {
    if (rounds >= loop.min) {
      push(loop.next.id, position, position);
    }
    set(loop.register, rounds + 1);
    set(loop.register + 1, position);
    return loop.other;
  }

  private int run(MatchState state, int from) {
    if (state.max != Term.UNBOUNDED && triedBefore(state, from)) {
      return FAILED;
    }
    int limit = (int) Math.min(textEnd, (long) from + state.max);
    int lowest = from + state.min;
    // Whoever came by a position of an endless run before has also tried all that lies beyond it.
    boolean noting = tried != null && state.max == Term.UNBOUNDED;
    int position = from;
    while (true) {
      if (noting && position >= lowest && triedBefore(state, position)) {
        position--;
        break;
      }
      if (position == limit || !state.set.get(text[position] & 0xFF)) {
        break;
      }
      position++;
    }
    charge(Math.max(0, position - from) / (noting ? 2 : 4));
    if (position > lowest && state.next.kind != MatchState.Kind.ACCEPT) {
      push(state.next.id, lowest, position - 1);
    }
    return position >= lowest ? position : FAILED;
  }

  private int repeatGroup(int register, int position, boolean ignoreCase) {
    int start = registers[register];
    int length = registers[register + 1] - start;
    if (start < 0 || length < 0 || length > textEnd - position) {
      return FAILED;
    }
    int same = 0;
    while (same < length) {
      byte wanted = text[start + same];
      byte found = text[position + same];
      if (wanted != found && !(ignoreCase && Ascii.toLower(wanted) == Ascii.toLower(found))) {
        break;
      }
      same++;
    }
    charge(same / 4);
    return same == length ? position + length : FAILED;
  }

  private boolean triedBefore(MatchState state, int position) {
    if (tried == null) {
      return false;
    }
    int note = state.row * (textEnd - textStart + 1) + position - textStart;
    boolean before = tried.get(note);
    tried.set(note);
    return before;
  }

  private boolean accepts(MatchState state, int position) {
    return position < textEnd && state.set.get(text[position] & 0xFF);
  }

  private int at(int position) {
    return position < textStart || position >= textEnd ? -1 : text[position] & 0xFF;
  }

  private void charge(int count) {
    moves += count;
    budget.step(count);
  }

  private void set(int register, int value) {
    push(~register, registers[register], 0);
    registers[register] = value;
  }

  private void push(int target, int low, int high) {
    if (top == stack.length) {
      // While the stack doubles, the old and the new one must both fit.
      long heap = 3L * Integer.BYTES * top;
      budget.hold(heap);
      stack = Arrays.copyOf(stack, 2 * top);
      budget.release(heap);
    }
    stack[top] = target;
    stack[top + 1] = low;
    stack[top + 2] = high;
    top += FRAME;
  }
}
