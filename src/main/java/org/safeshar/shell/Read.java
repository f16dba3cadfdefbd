package org.safeshar.shell;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.safeshar.bytes.Budget;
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
    Source source = state.source(0);
    List<Measurement> measurements = source.peek().measurements();
    Read read = new Read(Separators.of(state));
    boolean terminated = read.readLine(source, options.has('r'), state.budget());
    List<String> values = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      values.add(i == names.size() - 1 ? read.rest() : read.nextField());
    }
    state.budget().step((20L + measurements.size()) * names.size());
    List<TracedText> texts = Measurements.distribute(values, measurements);
    for (int i = 0; i < names.size(); i++) {
      state.assign(names.get(i), texts.get(i));
    }
    return terminated ? 0 : 1;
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
