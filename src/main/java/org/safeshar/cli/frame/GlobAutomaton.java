package org.safeshar.cli.frame;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Matches a glob with {@code **} and braces by following all its ways at once, so that the time is
 * linear in the path. The JDK's matcher backtracks, and a shell's pattern has neither of the two.
 */
final class GlobAutomaton {
  /** Goes to the next state on a character that passes the test, and to the others for free. */
  private record State(@Nullable IntPredicate test, boolean repeats, List<Integer> jumps) {}

  private final String glob;
  private final List<State> states = new ArrayList<>();
  private int at;

  /** Throws {@link IllegalArgumentException} with the reason if the text is no glob. */
  GlobAutomaton(String glob) {
    this.glob = glob;
    while (at < glob.length()) {
      element();
    }
    add(null, false);
  }

  private State add(@Nullable IntPredicate test, boolean repeats) {
    State state = new State(test, repeats, new ArrayList<>(0));
    states.add(state);
    if (repeats) {
      state.jumps().add(states.size());
    }
    return state;
  }

  private int next(String lacking) {
    if (at == glob.length()) {
      throw new IllegalArgumentException(lacking);
    }
    int character = glob.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }

  private boolean takes(char character) {
    boolean found = at < glob.length() && glob.charAt(at) == character;
    at += found ? 1 : 0;
    return found;
  }

  private void element() {
    int character = next("Missing '}'");
    switch (character) {
      case '*' -> add(takes('*') ? any -> true : any -> any != '/', true);
      case '?' -> add(any -> any != '/', false);
      case '[' -> add(bracket(), false);
      case '{' -> alternatives();
      default -> {
        int wanted = character == '\\' ? next("No character to escape") : character;
        add(any -> any == wanted, false);
      }
    }
  }

  private IntPredicate bracket() {
    boolean negated = takes('!');
    BitSet members = new BitSet();
    do {
      int low = next("Missing ']'");
      boolean range = !glob.startsWith("-]", at) && takes('-');
      int high = range ? next("Missing ']'") : low;
      if (high < low) {
        throw new IllegalArgumentException("Invalid range");
      }
      members.set(low, high + 1);
    } while (!takes(']'));
    return any -> any != '/' && members.get(any) != negated;
  }

  private void alternatives() {
    State fork = add(null, false);
    List<State> ends = new ArrayList<>();
    do {
      fork.jumps().add(states.size());
      while (!glob.startsWith(",", at) && !glob.startsWith("}", at)) {
        if (takes('{')) {
          throw new IllegalArgumentException("Cannot nest groups");
        }
        element();
      }
      ends.add(add(null, false));
    } while (next("Missing '}'") == ',');
    ends.forEach(end -> end.jumps().add(states.size()));
  }

  /** Returns whether the glob matches a whole path, or if not anchored its last components. */
  boolean matches(String path, boolean anchored) {
    BitSet live = new BitSet(states.size());
    BitSet following = new BitSet(states.size());
    live.set(0);
    for (int index = 0; index < path.length(); ) {
      int character = path.codePointAt(index);
      index += Character.charCount(character);
      jump(live);
      following.clear();
      for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
        IntPredicate test = states.get(i).test();
        if (test != null && test.test(character)) {
          following.set(states.get(i).repeats() ? i : i + 1);
        }
      }
      if (character == '/' && !anchored) {
        following.set(0);
      }
      BitSet spent = live;
      live = following;
      following = spent;
    }
    jump(live);
    return live.get(states.size() - 1);
  }

  // Every jump goes forward, so one pass finds them all.
  private void jump(BitSet live) {
    for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
      for (int target : states.get(i).jumps()) {
        live.set(target);
      }
    }
  }
}
