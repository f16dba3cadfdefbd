package org.safeshar.shell;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Chunks;
import org.safeshar.bytes.LineReader;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.Source;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** {@code read}: one line of the standard input, split among variables. */
final class Read {
  private static final int HEAP_PER_FIELD = 120;

  private final StringBuilder line = new StringBuilder();
  private final BitSet escaped = new BitSet();
  private final Separators separators;
  private int position;

  private Read(Separators separators) {
    this.separators = separators;
  }

  static int run(ShellState state, Invocation call) {
    Options options = Options.parse(call.args(), "rp:");
    List<String> names = options.operands();
    if (names.isEmpty() || !names.stream().allMatch(Spelling::isName)) {
      throw new UsageException(2, "needs the names of variables");
    }
    Source source =
        state.questions.answer(state, state.source(0), options.value('p'), names.get(0));
    List<Measurement> measurements = source.peek().measurements();
    Read read = new Read(Separators.of(state));
    boolean terminated = read.readLine(source, options.has('r'), state.budget());
    read.assign(state, names, measurements);
    return terminated ? 0 : 1;
  }

  /** No input ever has to be waited for, so a timeout is never reached. */
  static int runInBash(ShellState state, Invocation call) {
    BuiltinOptions options = BuiltinOptions.parse(call, "a:d:ei:n:N:p:rst:u:");
    String array = options.value('a');
    List<String> names = array == null ? options.operands() : List.of(array);
    for (String name : names) {
      if (!Reference.isValid(name)) {
        throw new UsageException(1, "`" + name + "': not a valid identifier");
      }
    }
    Source source = state.environment.descriptors.source(number(options, 'u', 0));
    String timeout = options.value('t');
    if (timeout != null && Ascii.skip(timeout, 0, "0123456789.") < timeout.length()) {
      throw new UsageException(1, timeout + ": invalid timeout specification");
    } else if (timeout != null && Ascii.skip(timeout, 0, "0.") == timeout.length()) {
      return 0;
    }
    source =
        state.questions.answer(
            state,
            source,
            options.value('p'),
            names.isEmpty() ? "REPLY" : names.get(0),
            options.has('e') ? options.value('i') : null);
    List<Measurement> measurements = source.peek().measurements();
    boolean exact = options.has('N');
    String given = options.has('d') ? options.value('d') + "\0" : "\n";
    int most = number(options, exact ? 'N' : 'n', Integer.MAX_VALUE);
    Read read = new Read(exact || names.isEmpty() ? new Separators("") : Separators.of(state));
    boolean complete =
        read.readUpTo(exact ? -1 : given.charAt(0), most, source, options.has('r'), state.budget());
    if (array == null) {
      read.assign(state, names.isEmpty() ? List.of("REPLY") : names, measurements);
    } else {
      List<TracedText> fields = Measurements.distribute(read.allFields(state), measurements);
      new Assignments(state).assignValues(Reference.of(array, state), fields, measurements);
    }
    return complete ? 0 : 1;
  }

  private static int number(BuiltinOptions options, char letter, int ifAbsent) {
    String value = options.value(letter);
    int number = value == null ? ifAbsent : Spelling.smallNumber(value.strip());
    if (number < 0) {
      throw new UsageException(1, value + ": invalid number");
    }
    return number;
  }

  private void assign(ShellState state, List<String> names, List<Measurement> measurements) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      values.add(i == names.size() - 1 ? rest() : nextField());
    }
    state.budget().step((20L + measurements.size()) * names.size());
    List<TracedText> texts = Measurements.distribute(values, measurements);
    for (int i = 0; i < names.size(); i++) {
      state.assign(names.get(i), texts.get(i));
    }
  }

  private List<String> allFields(ShellState state) {
    List<String> fields = new ArrayList<>();
    skipWhitespace();
    while (position < line.length()) {
      state.budget().step(20);
      state.scratch.hold(HEAP_PER_FIELD);
      fields.add(nextField());
    }
    return fields;
  }

  /** Reads to a delimiter or a count, and returns false if the input ends first. */
  private boolean readUpTo(int delimiter, int most, Source source, boolean raw, Budget budget) {
    boolean backslash = false;
    budget.step(20);
    for (Chunks chunks = source.peek().bytes().chunks(); line.length() < most && chunks.next(); ) {
      int at = chunks.start();
      boolean ended = false;
      while (at < chunks.end() && !ended) {
        int c = chunks.array()[at++] & 0xFF;
        if (!backslash && c == delimiter) {
          ended = true;
        } else if (c != 0 && (backslash ? c != '\n' : raw || c != '\\')) {
          escaped.set(line.length(), backslash);
          ended = line.append((char) c).length() == most;
        }
        backslash = !backslash && !raw && c == '\\';
      }
      source.skip((long) at - chunks.start());
      budget.step((long) at - chunks.start());
      budget.requireVariable(line.length());
      if (ended) {
        return true;
      }
    }
    return most == 0;
  }

  private boolean readLine(Source source, boolean raw, Budget budget) {
    for (LineReader lines = LineReader.whole(source.peek().bytes(), budget); lines.next(); ) {
      source.skip(lines.nextOffset() - lines.offset());
      budget.requireVariable((long) line.length() + lines.length());
      budget.step(20L + lines.length());
      boolean backslash = false;
      for (int i = 0; i < lines.length(); i++) {
        int c = lines.at(i);
        if (c == '\\' && !raw && !backslash) {
          backslash = true;
        } else if (c != 0) {
          escaped.set(line.length(), backslash);
          line.append((char) c);
          backslash = false;
        }
      }
      if (!backslash) {
        return lines.terminated();
      }
    }
    return false;
  }

  private boolean isSeparator(int index) {
    return index < line.length() && !escaped.get(index) && separators.separates(line.charAt(index));
  }

  private boolean isWhitespace(int index) {
    return isSeparator(index) && separators.isWhitespace(line.charAt(index));
  }

  private void skipWhitespace() {
    while (isWhitespace(position)) {
      position++;
    }
  }

  private String nextField() {
    skipWhitespace();
    int start = position;
    while (position < line.length() && !isSeparator(position)) {
      position++;
    }
    String field = line.substring(start, position);
    skipWhitespace();
    position += isSeparator(position) ? 1 : 0;
    skipWhitespace();
    return field;
  }

  /** The last variable takes all that is left, unless that is just one field. */
  private String rest() {
    skipWhitespace();
    int start = position;
    String field = nextField();
    int end = line.length();
    while (end > start && isWhitespace(end - 1)) {
      end--;
    }
    return position == line.length() ? field : line.substring(start, end);
  }
}
