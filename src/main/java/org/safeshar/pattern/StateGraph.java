package org.safeshar.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.pattern.MatchState.Kind;

/** The states of a pattern. Repeats are counted, not unrolled, so the size follows the source's. */
final class StateGraph {
  // A level of parentheses is at most a group, a choice, a sequence and a repeat.
  private static final int TERMS_PER_LEVEL = 4;

  final List<MatchState> states = new ArrayList<>();
  final MatchState start;
  int registers;
  int rows;

  /** Whether a state and a position alone decide if a match lies ahead. */
  boolean memoryless = true;

  private final Budget budget;

  StateGraph(Term term, int groups, Budget budget) {
    this.budget = budget;
    registers = 2 * (groups + 1);
    MatchState accept = new MatchState(Kind.ACCEPT, 0);
    states.add(accept);
    start = compile(term, accept, 0);
  }

  private MatchState add(Kind kind, MatchState next) {
    MatchState state = new MatchState(kind, states.size());
    state.next = next;
    if (kind == Kind.FORK || kind == Kind.RUN || kind == Kind.LOOP) {
      state.row = rows++;
    }
    states.add(state);
    return state;
  }

  private MatchState add(Kind kind, int register, MatchState next) {
    MatchState state = add(kind, next);
    state.register = register;
    return state;
  }

  private MatchState fork(MatchState first, MatchState second) {
    MatchState fork = add(Kind.FORK, first);
    fork.other = second;
    return fork;
  }

  private MatchState compile(Term term, MatchState next, int depth) {
    budget.requireDepth(depth / TERMS_PER_LEVEL);
    MatchState state = next;
    if (term instanceof Term.OneOf one) {
      state = add(Kind.BYTE, next);
      state.set = one.set();
    } else if (term instanceof Term.Sequence sequence) {
      for (int i = sequence.terms().size() - 1; i >= 0; i--) {
        state = compile(sequence.terms().get(i), state, depth + 1);
      }
    } else if (term instanceof Term.Choice choice) {
      int last = choice.branches().size() - 1;
      for (int i = last; i >= 0; i--) {
        MatchState branch = compile(choice.branches().get(i), next, depth + 1);
        state = i == last ? branch : fork(branch, state);
      }
    } else if (term instanceof Term.Group group) {
      MatchState close = add(Kind.SAVE, 2 * group.number() + 1, next);
      state = add(Kind.SAVE, 2 * group.number(), compile(group.body(), close, depth + 1));
    } else if (term instanceof Term.Repeat repeat) {
      state = repeat(repeat, next, depth + 1);
    } else if (term instanceof Term.BackReference reference) {
      memoryless = false;
      state = add(Kind.BACK_REFERENCE, 2 * reference.number(), next);
    } else {
      state = add(Kind.ANCHOR, next);
      state.anchor = (Term.Anchor) term;
    }
    return state;
  }

  private MatchState repeat(Term.Repeat repeat, MatchState next, int depth) {
    boolean run = repeat.body() instanceof Term.OneOf;
    if (!run && repeat.min() == 0 && repeat.max() == 1) {
      return fork(compile(repeat.body(), next, depth), next);
    }
    MatchState state = add(run ? Kind.RUN : Kind.LOOP, registers, next);
    state.min = repeat.min();
    state.max = repeat.max();
    if (repeat.body() instanceof Term.OneOf one) {
      state.set = one.set();
      return state;
    }
    registers += 2;
    memoryless &= state.min <= 1 && state.max == Term.UNBOUNDED;
    state.other = compile(repeat.body(), state, depth);
    return add(Kind.ENTER, state.register, state);
  }

  /** Returns the bytes that a match can begin with, or null if it might be empty. */
  @Nullable BitSet firstBytes() {
    BitSet first = new BitSet(256);
    BitSet seen = new BitSet();
    Deque<MatchState> pending = new ArrayDeque<>();
    pending.push(start);
    while (!pending.isEmpty()) {
      MatchState state = pending.pop();
      if (state.kind == Kind.ACCEPT || state.kind == Kind.BACK_REFERENCE) {
        return null;
      }
      first.or(state.set);
      boolean consumes = state.kind == Kind.BYTE || (state.kind == Kind.RUN && state.min > 0);
      if (!consumes && !seen.get(state.id)) {
        seen.set(state.id);
        pending.push(state.next);
        pending.push(state.other);
      }
    }
    return first;
  }
}
