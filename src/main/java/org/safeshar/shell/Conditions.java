package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.measure.TestCommand;
import org.safeshar.pattern.Glob;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.PatternException;
import org.safeshar.pattern.Regex;
import org.safeshar.syntax.Condition;

/** Evaluates {@code [[ ... ]]}. Its comparisons are shown to the observer, as those of test are. */
record Conditions(ShellState state, Expander expander) {
  private static final int STEPS_PER_TERM = 40;
  private static final int BAD_PATTERN = 2;
  // No word holds a NUL.
  private static final char QUOTED = '\0';
  private static final String REGEX_OPERATORS = ".[\\()*+?{|^$";

  /** Returns bash's {@code test}, which also asks about the shell itself. */
  static TestCommand testCommand(ShellState state) {
    return new TestCommand(
        (operator, operand) ->
            switch (operator) {
              case 'v' -> state.isSet(operand);
              case 'R' -> state.variables.describe(operand).has('n');
              default -> BashOptions.isOn(state.environment, operand);
            });
  }

  /** Returns the status. */
  int run(Condition condition) {
    state.budget().step(STEPS_PER_TERM);
    if (condition instanceof Condition.Unary unary) {
      return test(TracedText.of(unary.operator()), expander.text(unary.operand().parts()));
    } else if (condition instanceof Condition.Binary binary) {
      return binary(binary);
    } else if (condition instanceof Condition.Not not) {
      return statusOf(run(not.operand()) != 0);
    }
    Condition.Junction junction = (Condition.Junction) condition;
    int status = 0;
    expander.descend();
    try {
      for (Condition operand : junction.operands()) {
        status = run(operand);
        if ((status == 0) != junction.all()) {
          break;
        }
      }
    } finally {
      expander.ascend();
    }
    return status;
  }

  private static int statusOf(boolean holds) {
    return holds ? 0 : 1;
  }

  private int test(TracedText... words) {
    return new Invocation("test", List.of(words), state).run(testCommand(state));
  }

  private int binary(Condition.Binary binary) {
    TracedText left = expander.text(binary.left().parts());
    String operator = binary.operator();
    return switch (operator) {
      case "=", "==", "!=" ->
          statusOf(
              matches(left, expander.pattern(binary.right().parts())) != operator.equals("!="));
      case "=~" ->
          search(left, regexOf(expander.marked(binary.right().parts(), REGEX_OPERATORS, QUOTED)));
      case "<", ">", "-nt", "-ot", "-ef" ->
          test(left, TracedText.of(operator), expander.text(binary.right().parts()));
      default -> compareNumbers(left, operator, expander.text(binary.right().parts()));
    };
  }

  private boolean matches(TracedText subject, TracedText pattern) {
    boolean matches = Patterns.matches(state, pattern.value(), subject.value(), true);
    if (Glob.hasWildcard(pattern.value()) || pattern.value().contains("(")) {
      return state.observer().caseMatched(subject, List.of(pattern), matches ? 0 : -1) == 0;
    }
    TracedText plain = new TracedText(Glob.unquote(pattern.value()), pattern.measurements());
    return state.observer().compared(subject, plain) || matches;
  }

  /** The operands are expressions. A padded checksum is none, so a check is tried first. */
  private int compareNumbers(TracedText left, String operator, TracedText right) {
    boolean equality = operator.equals("-eq") || operator.equals("-ne");
    boolean written = equality && startsWithDigit(left) && startsWithDigit(right);
    if (written && state.observer().compared(left, right)) {
      return statusOf(operator.equals("-eq"));
    }
    try {
      TracedText one = Arithmetic.evaluate(left, state);
      TracedText other = Arithmetic.evaluate(right, state);
      return written
          ? statusOf(one.value().equals(other.value()) == operator.equals("-eq"))
          : test(one, TracedText.of(operator), other);
    } catch (ShellError error) {
      if (!error.abandonsCommand()) {
        throw error;
      }
      state.complain(error);
      return 1;
    }
  }

  /** Whether an operand is nothing, or a number with at most a file's name behind it. */
  private static boolean startsWithDigit(TracedText operand) {
    String text = operand.value().strip();
    int end = Ascii.skip(text, 0, Ascii.DIGITS);
    return end == text.length()
        || (end > 0
            && !operand.measurements().isEmpty()
            && text.charAt(end) == ' '
            && "+-*/%".indexOf(text.charAt(end + 1)) < 0);
  }

  /** A quoted operator gets a backslash, except in brackets, where that would be a member. */
  private static TracedText regexOf(TracedText marked) {
    String text = marked.value();
    StringBuilder regex = new StringBuilder();
    int members = -1;
    boolean inClass = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (i + 1 < text.length() && (c == QUOTED || (c == '\\' && members < 0))) {
        regex.append(members < 0 ? "\\" : "").append(text.charAt(++i));
        continue;
      }
      regex.append(c);
      if (members < 0) {
        members = c != '[' ? -1 : regex.length() + (text.startsWith("^", i + 1) ? 1 : 0);
      } else if (c == ']' && !inClass && regex.length() > members + 1) {
        members = -1;
      } else {
        inClass = text.startsWith("[:", i) || (inClass && c != ']');
      }
    }
    return new TracedText(regex.toString(), marked.measurements());
  }

  private int search(TracedText subject, TracedText pattern) {
    boolean ignoreCase = state.environment.has(NamedOption.NOCASEMATCH);
    int flags = Regex.EXTENDED | (ignoreCase ? Regex.IGNORE_CASE : 0);
    String source = pattern.value();
    state.budget().scan((long) source.length() + subject.value().length());
    // The C library is stricter than grep.
    if (!source.isEmpty() && "*+?{".indexOf(source.charAt(0)) >= 0) {
      return BAD_PATTERN;
    }
    Regex regex;
    try {
      regex =
          state
              .cache()
              .get(
                  Regex.class,
                  (char) flags + source,
                  () -> Regex.compile(source, flags, state.budget()));
    } catch (PatternException e) {
      return BAD_PATTERN;
    }
    Matcher matcher = new Matcher(state.budget());
    matcher.reset(subject.value());
    boolean found = matcher.find(regex, 0);
    List<TracedText> groups = new ArrayList<>();
    for (int i = 0; found && i <= regex.groups(); i++) {
      groups.add(group(subject, matcher.start(i), matcher.end(i)));
    }
    state.assignArray("BASH_REMATCH", groups);
    state.observer().searched(subject, source, found);
    return statusOf(found);
  }

  /** A group keeps the measurements that it shows. */
  private TracedText group(TracedText subject, int start, int end) {
    String text = start < 0 ? "" : subject.value().substring(start, end);
    state.scratch.hold(2L * text.length());
    List<Measurement> shown = new ArrayList<>(0);
    for (Measurement measurement : subject.measurements()) {
      state.budget().step(2 + text.length() / 4);
      if (!measurement.value().isEmpty() && text.contains(measurement.value())) {
        shown.add(measurement);
      }
    }
    return new TracedText(text, Measurements.derive(shown, subject.measurements()));
  }
}
