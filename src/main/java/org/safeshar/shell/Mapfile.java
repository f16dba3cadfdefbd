package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.Source;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** Bash's {@code mapfile} and {@code readarray}: lines into an array. Callbacks are unsupported. */
final class Mapfile {
  private static final int HEAP_PER_LINE = 100;

  private Mapfile() {}

  static int run(ShellState state, Invocation call) {
    Options options = Options.parse(call.args(), "td:n:O:s:u:");
    String name = options.operands().isEmpty() ? "MAPFILE" : options.operands().get(0);
    if (!Spelling.isName(name)) {
      throw new UsageException(1, "`" + name + "': not a valid identifier");
    }
    int origin = number(options, 'O');
    Source source = state.source(number(options, 'u'));
    Content input = source.peek();
    List<String> lines = readLines(state, source, options);
    state.budget().step((long) lines.size() * input.measurements().size());
    List<TracedText> values = Measurements.distribute(lines, input.measurements());
    Reference target = Reference.of(name, state);
    Assignments assignments = new Assignments(state);
    if (!options.has('O') || target.stored(state).has('A')) {
      assignments.assignValues(target, values, input.measurements());
      return 0;
    }
    List<Assignments.Entry> entries = new ArrayList<>();
    for (TracedText value : values) {
      TracedText index = entries.isEmpty() ? TracedText.of(Integer.toString(origin)) : null;
      entries.add(new Assignments.Entry(index, false, value));
    }
    assignments.assignEntries(target, new Assignments.Entries(entries, input.measurements()), true);
    return 0;
  }

  private static List<String> readLines(ShellState state, Source source, Options options) {
    char delimiter = options.has('d') ? (options.value('d') + "\0").charAt(0) : '\n';
    int most = number(options, 'n');
    int skipped = number(options, 's');
    Bytes text = source.peek().bytes();
    List<String> lines = new ArrayList<>();
    long start = 0;
    while (start < text.length() && (most == 0 || lines.size() < most)) {
      long found = text.indexOf(delimiter, start);
      long end = found < 0 ? text.length() : found + 1;
      state.budget().step(30 + (end - start) / 4);
      if (skipped-- <= 0) {
        state.budget().requireVariable(end - start);
        state.scratch.hold(HEAP_PER_LINE + end - start);
        String line = text.slice(start, found >= 0 && options.has('t') ? found : end).toLatin1();
        // A value ends at a NUL.
        lines.add(line.indexOf(0) < 0 ? line : line.substring(0, line.indexOf(0)));
      }
      start = end;
    }
    source.skip(start);
    return lines;
  }

  private static int number(Options options, char letter) {
    String value = options.value(letter);
    int number = value == null ? 0 : Spelling.smallNumber(value.strip());
    if (number < 0) {
      throw new UsageException(1, value + ": invalid number");
    }
    return number;
  }
}
