package org.safeshar.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Source;
import org.safeshar.machine.Answer;
import org.safeshar.model.Location;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;

/** Stands for the person at the make-believe machine's keyboard, who wants the script to go on. */
final class Questions {
  /** Stands for the variable of a menu, whose choices are numbers. */
  static final String MENU = "#";

  private static final int LONGEST_PROMPT = 300;
  private static final int MOST_PLACES = 1024;

  /** The standard input that a script starts with, and {@code /dev/tty}. */
  final Source keyboard = Source.empty();

  private final Map<Location, Integer> tries = new HashMap<>();
  private final Map<String, Supplier<List<Clause>>> scripts = new HashMap<>();
  private final Map<String, List<Clause>> flattened = new HashMap<>();
  private String lastLine = "";
  private boolean lineEnded;
  private long asked;

  /** Remembers a script's commands, to see what it does with its answers. */
  void mayComeFrom(String input, Supplier<List<Clause>> commands) {
    if (scripts.size() < MOST_PLACES) {
      scripts.putIfAbsent(input, commands);
    }
  }

  /** Keeps the last line that the script has printed, which is the prompt of a bare read. */
  void printed(Bytes text) {
    String end = text.slice(Math.max(0, text.length() - LONGEST_PROMPT)).toLatin1();
    String all = (lineEnded ? lastLine + "\n" : lastLine) + end;
    String lines = all.stripTrailing();
    lineEnded = all.indexOf('\n', lines.length()) >= 0;
    String line = (lineEnded ? lines : all).substring(lines.lastIndexOf('\n') + 1);
    lastLine = line.substring(Math.max(0, line.length() - LONGEST_PROMPT));
  }

  /** Returns what undoes a rehearsal's printing. */
  Runnable checkpoint() {
    String line = lastLine;
    boolean ended = lineEnded;
    return () -> {
      lastLine = line;
      lineEnded = ended;
    };
  }

  long asked() {
    return asked;
  }

  /**
   * Returns what to read from: the source itself, or the answer if that is the machine's keyboard.
   *
   * @param prompt what the command itself shows, if anything
   */
  Source answer(ShellState state, Source source, @Nullable String prompt, String variable) {
    return answer(state, source, prompt, variable, null);
  }

  /** Does the same where the line may be filled in already, as by {@code read -e -i}. */
  Source answer(
      ShellState state,
      Source source,
      @Nullable String prompt,
      String variable,
      @Nullable String filledIn) {
    if (state.machine == null || source != keyboard) {
      return source;
    }
    // A progress meter differs in every build: it backs over its figures, or has a dot for a file.
    String printed = lastLine.indexOf('\b') < 0 ? lastLine.replaceAll("\\.{2,}", "...") : "";
    String shown = withoutColours(prompt == null || prompt.isBlank() ? printed : prompt).strip();
    state.machine.asks(shown);
    asked++;
    lastLine = "";
    Location place = state.journal().here();
    int before = tries.getOrDefault(place, 0);
    if (state.rehearsals.reason() == null && tries.size() < MOST_PLACES) {
      tries.put(place, before + 1);
    }
    String answer =
        variable.equals(MENU)
            ? Integer.toString(before + 1)
            : filledIn != null && !filledIn.isEmpty() && before == 0
                ? filledIn
                : Answer.to(shown, variable, after(place, state.budget()), before, state.budget());
    Bytes line = Bytes.ofLatin1(answer + "\n");
    return new Source(Content.computed(line, List.of(Measurement.PROGRAM_OUTPUT), false));
  }

  private List<Clause> after(Location place, Budget budget) {
    List<Clause> all = flattened.get(place.input());
    if (all == null) {
      all = new ArrayList<>();
      for (Clause command : scripts.getOrDefault(place.input(), List::of).get()) {
        all.addAll(Clauses.all(command));
      }
      budget.hold(8L * all.size());
      flattened.put(place.input(), all);
    }
    budget.step(all.size());
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Clause.Simple command && command.line() >= place.line()) {
        return all.subList(i, all.size());
      }
    }
    return List.of();
  }

  private static String withoutColours(String text) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      int end = text.startsWith("\033[", i) ? Ascii.skip(text, i + 2, "0123456789;") : i;
      if (end > i && text.startsWith("m", end)) {
        i = end;
      } else {
        plain.append(text.charAt(i));
      }
    }
    return plain.toString();
  }
}
