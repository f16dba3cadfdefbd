package org.safeshar.shell;

import java.util.List;
import java.util.Objects;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** {@code getopts}. {@code OPTIND} moves on when dash begins a word, and when bash ends it. */
final class Getopts {
  /**
   * The {@code OPTIND} that a call left, the arguments then, and how much of a word it had read.
   */
  record Position(TracedText index, List<TracedText> arguments, int offset) {}

  private final ShellState state;
  private final List<TracedText> words;
  private int next;
  private int offset;

  @SuppressWarnings("ReferenceEquality") // An equal value that was set anew is a change.
  private Getopts(ShellState state, List<TracedText> words) {
    this.state = state;
    this.words = words;
    TracedText index = state.variables.get("OPTIND");
    next = index == null ? 0 : Math.max(0, Spelling.smallNumber(index.value()) - 1);
    Position last = state.environment.optionPosition;
    // Any assignment to OPTIND starts a new word, and new arguments start from the first.
    boolean untouched = last != null && last.index() == index;
    offset = last != null && untouched ? last.offset() : 0;
    if (state.isBash()) {
      next = Math.min(next + (offset > 0 ? 1 : 0), words.size());
    } else if (next > words.size()
        || (last != null && untouched && last.arguments() != state.environment.arguments)) {
      next = 0;
      offset = 0;
    }
  }

  static int run(ShellState state, Invocation call) {
    List<TracedText> args = call.texts();
    if (args.size() < 2 || !Spelling.isName(args.get(1).value())) {
      throw new UsageException(
          args.size() < 2 ? 2 : state.environment.errorStatus(),
          "needs the option letters and the name of a variable");
    }
    Getopts getopts =
        new Getopts(
            state, args.size() > 2 ? args.subList(2, args.size()) : state.environment.arguments);
    boolean found = getopts.findOption();
    state.assign(
        args.get(1).value(), TracedText.of(found ? getopts.take(args.get(0).value(), call) : "?"));
    int begun = state.isBash() ? getopts.leaveAsBash(found) : 0;
    state.assign("OPTIND", TracedText.of(Integer.toString(getopts.next + 1 - begun)));
    TracedText index = Objects.requireNonNullElse(state.variables.get("OPTIND"), TracedText.EMPTY);
    state.environment.optionPosition =
        new Position(index, state.environment.arguments, getopts.offset);
    return found ? 0 : 1;
  }

  /** Returns 1 if a word is only begun, and else 0. */
  private int leaveAsBash(boolean found) {
    if (!found) {
      state.variables.unset("OPTARG");
    }
    offset = offset > 0 && offset < words.get(next - 1).value().length() ? offset : 0;
    return offset > 0 ? 1 : 0;
  }

  private boolean findOption() {
    if (offset > 0 && next > 0 && offset < words.get(next - 1).value().length()) {
      return true;
    }
    offset = 0;
    String word = next < words.size() ? words.get(next).value() : "";
    if (word.length() < 2 || word.charAt(0) != '-') {
      return false;
    }
    next++;
    offset = word.equals("--") ? 0 : 1;
    return offset > 0;
  }

  /** Sets {@code OPTARG}, and returns the option's letter or the sign of an error. */
  private String take(String known, Invocation call) {
    String word = words.get(next - 1).value();
    String letter = word.substring(offset, ++offset);
    state.budget().scan((long) known.length() + word.length());
    int index = letter.equals(":") ? -1 : known.indexOf(letter);
    String value = "";
    if (index >= 0 && known.startsWith(":", index + 1)) {
      boolean attached = offset < word.length();
      if (!attached && next == words.size()) {
        return fail(known, letter, ":", "No arg for -" + letter + " option", call);
      }
      value = attached ? word.substring(offset) : words.get(next++).value();
      offset = 0;
    } else if (index < 0) {
      return fail(known, letter, "?", "Illegal option -" + letter, call);
    } else if (state.isBash()) {
      state.variables.unset("OPTARG");
      return letter;
    }
    state.assign("OPTARG", TracedText.of(value));
    return letter;
  }

  private String fail(
      String known, String letter, String quietAnswer, String message, Invocation call) {
    if (known.startsWith(":")) {
      state.assign("OPTARG", TracedText.of(letter));
      return quietAnswer;
    }
    state.variables.unset("OPTARG");
    call.error(message);
    return "?";
  }
}
