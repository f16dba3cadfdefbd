package org.safeshar.shell;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.TracedText;
import org.safeshar.pattern.BashGlob;
import org.safeshar.pattern.Glob;
import org.safeshar.syntax.Word;
import org.safeshar.syntax.Word.Operation;

/** The operators of parameter expansion that cut a value or change its text. */
record StringOperators(
    ShellState state, Expander expander, Word.Parameter parameter, Fields collector) {

  /** Trims, replaces or changes case in each item. */
  ParameterValue edit(ParameterValue value) {
    if (value.items().isEmpty()) {
      return value;
    }
    TracedText operand = expander.pattern(parameter.operand());
    collector.restOn(operand.measurements());
    String pattern = operand.value();
    UnaryOperator<TracedText> change =
        switch (parameter.operation()) {
          case SHORTEST_PREFIX, LONGEST_PREFIX, SHORTEST_SUFFIX, LONGEST_SUFFIX -> trimmer(pattern);
          case REPLACE_FIRST, REPLACE_ALL, REPLACE_PREFIX, REPLACE_SUFFIX -> replacer(pattern);
          default -> caseChanger(pattern);
        };
    return value.map(change, state);
  }

  private UnaryOperator<TracedText> trimmer(String pattern) {
    Operation operation = parameter.operation();
    boolean prefix =
        operation == Operation.SHORTEST_PREFIX || operation == Operation.LONGEST_PREFIX;
    boolean longest =
        operation == Operation.LONGEST_PREFIX || operation == Operation.LONGEST_SUFFIX;
    BashGlob glob = state.isBash() ? Patterns.compile(state, pattern, false) : null;
    return item -> {
      String text = item.value();
      int cut;
      if (glob == null) {
        cut = matchedLength(pattern, text, prefix, longest);
      } else {
        BitSet lengths = prefix ? glob.ends(text, 0) : glob.suffixes(text);
        cut = Math.max(0, longest ? lengths.length() - 1 : lengths.nextSetBit(0));
      }
      String rest = prefix ? text.substring(cut) : text.substring(0, text.length() - cut);
      return new TracedText(rest, item.measurements());
    };
  }

  private int matchedLength(String pattern, String text, boolean prefix, boolean longest) {
    for (int i = 0; i <= text.length(); i++) {
      int length = longest ? text.length() - i : i;
      int from = prefix ? 0 : text.length() - length;
      state.budget().step(1);
      if (Glob.matches(pattern, text, from, from + length, state.budget())) {
        return length;
      }
    }
    return 0;
  }

  private UnaryOperator<TracedText> replacer(String written) {
    Operation operation = parameter.operation();
    // An anchor counts even if an expansion gave it.
    boolean anchored =
        operation == Operation.REPLACE_FIRST
            && (written.startsWith("#") || written.startsWith("%"));
    boolean atStart =
        operation == Operation.REPLACE_PREFIX || (anchored && written.startsWith("#"));
    boolean atEnd = operation == Operation.REPLACE_SUFFIX || (anchored && !atStart);
    String pattern = written.substring(anchored ? 1 : 0);
    List<Word.Part> second = parameter.second() == null ? List.of() : parameter.second();
    boolean ampersands = state.environment.has(NamedOption.PATSUB_REPLACEMENT);
    TracedText replacement = ampersands ? expander.escaped(second, "&\\") : expander.text(second);
    List<String> pieces = ampersands ? piecesOf(replacement.value()) : List.of(replacement.value());
    BashGlob glob =
        Patterns.compile(state, pattern, state.environment.has(NamedOption.NOCASEMATCH));
    return item -> {
      String text = item.value();
      Edit edit = new Edit(text, pieces);
      if (atStart) {
        edit.replace(0, glob.ends(text, 0).length() - 1);
      } else if (atEnd) {
        int length = glob.suffixes(text).length() - 1;
        edit.replace(text.length() - length, length);
      } else if (!pattern.isEmpty()) {
        replaceWithin(text, glob, edit);
      }
      Fields result = new Fields(state, null);
      result.addExpansion(new TracedText(edit.finish(), item.measurements()), true);
      result.addExpansion(new TracedText("", replacement.measurements()), true);
      return result.toText();
    };
  }

  private void replaceWithin(String text, BashGlob glob, Edit edit) {
    BitSet starts = glob.startsFromEnd(text);
    int left = starts.previousSetBit(text.length());
    while (left > 0 || (left == 0 && text.isEmpty())) {
      int length = glob.ends(text, text.length() - left).length() - 1;
      edit.replace(text.length() - left, length);
      boolean goesOn = parameter.operation() == Operation.REPLACE_ALL && left > 0;
      left = goesOn ? starts.previousSetBit(left - Math.max(length, 1)) : -1;
    }
  }

  /** Splits a replacement at each {@code &} that stands for the match. */
  private List<String> piecesOf(String replacement) {
    List<String> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    for (int i = 0; i < replacement.length(); i++) {
      boolean escapes = replacement.startsWith("\\&", i) || replacement.startsWith("\\\\", i);
      if (replacement.charAt(i) == '&') {
        state.scratch.hold(48);
        pieces.add(piece.toString());
        piece.setLength(0);
      } else {
        piece.append(replacement.charAt(escapes ? ++i : i));
      }
    }
    pieces.add(piece.toString());
    return pieces;
  }

  private UnaryOperator<TracedText> caseChanger(String pattern) {
    Operation operation = parameter.operation();
    boolean all =
        operation == Operation.UPPER_ALL
            || operation == Operation.LOWER_ALL
            || operation == Operation.TOGGLE_ALL;
    boolean raises = operation != Operation.LOWER_FIRST && operation != Operation.LOWER_ALL;
    boolean lowers = operation != Operation.UPPER_FIRST && operation != Operation.UPPER_ALL;
    BashGlob glob = pattern.isEmpty() ? null : Patterns.compile(state, pattern, false);
    return item -> {
      char[] text = item.value().toCharArray();
      state.budget().step(text.length);
      for (int i = 0; i < text.length && (all || i == 0); i++) {
        boolean upper = Ascii.isUpper(text[i]);
        if ((upper ? lowers : raises) && (glob == null || glob.matches(String.valueOf(text[i])))) {
          text[i] = (char) (upper ? Ascii.toLower(text[i]) : Ascii.toUpper(text[i]));
        }
      }
      return new TracedText(new String(text), item.measurements());
    };
  }

  /** Does {@code ${name:offset:length}}. An array's items have not been read yet. */
  ParameterValue slice(ParameterValue value) {
    Reference variable = value.variable();
    if (value.shape() == ParameterValue.Shape.ONE) {
      return value.map(this::substring, state);
    }
    if (variable == null) {
      return value.with(arguments(value.items()));
    }
    if (!variable.variable(state).isArray()) {
      return value.read(state).map(this::substring, state);
    }
    ShellArray array = variable.elements(state);
    long end = array.isAssociative() ? array.size() + 1L : array.lastIndex() + 1;
    long offset = number(parameter.operand());
    offset += offset < 0 ? end : 0;
    if (offset < 0 || offset >= end) {
      return value;
    }
    long count = count();
    if (!array.isAssociative()) {
      return value.with(ParameterValue.valuesOf(array.slice(offset, count, state.budget()), state));
    }
    // Bash counts the items of an associative array from one.
    return value.with(part(value.read(state).items(), Math.max(0, offset - 1), count));
  }

  private List<TracedText> arguments(List<TracedText> arguments) {
    long offset = number(parameter.operand());
    offset += offset < 0 ? arguments.size() + 1 : 0;
    if (offset < 0 || offset > arguments.size() + 1L) {
      return List.of();
    }
    if (offset > 0) {
      return part(arguments, offset - 1, count());
    }
    state.budget().step(arguments.size());
    List<TracedText> all = new ArrayList<>(arguments);
    all.add(0, TracedText.of(state.environment.scriptName));
    return part(all, 0, count());
  }

  private static List<TracedText> part(List<TracedText> items, long from, long count) {
    return items.subList((int) from, (int) (from + Math.min(count, items.size() - from)));
  }

  private long count() {
    Long length = length();
    if (length != null && length < 0) {
      throw negativeLength(length);
    }
    return length == null ? Long.MAX_VALUE : length;
  }

  private TracedText substring(TracedText item) {
    int size = item.value().length();
    long offset = number(parameter.operand());
    offset += offset < 0 ? size : 0;
    if (offset < 0 || offset > size) {
      return new TracedText("", item.measurements());
    }
    Long length = length();
    long end =
        length == null
            ? size
            : length < 0 ? size + length : offset + Math.min(length, size - offset);
    if (length != null && end < offset) {
      throw negativeLength(length);
    }
    return new TracedText(item.value().substring((int) offset, (int) end), item.measurements());
  }

  private static ShellError negativeLength(long length) {
    return ShellError.abandon(length + ": substring expression < 0");
  }

  private @Nullable Long length() {
    List<Word.Part> second = parameter.second();
    return second == null ? null : number(second);
  }

  private long number(List<Word.Part> expression) {
    TracedText value = expander.arithmetic(expression);
    collector.restOn(value.measurements());
    return Long.parseLong(value.value());
  }

  /** A text whose matches are replaced from left to right. */
  private final class Edit {
    private final String text;
    private final List<String> pieces;
    private final StringBuilder result = new StringBuilder();
    private int copied;

    Edit(String text, List<String> pieces) {
      this.text = text;
      this.pieces = pieces;
    }

    /** A negative length means that nothing matched. */
    void replace(int start, int length) {
      if (length < 0) {
        return;
      }
      append(text, copied, start);
      for (int i = 0; i < pieces.size(); i++) {
        append(text, start, i == 0 ? start : start + length);
        append(pieces.get(i), 0, pieces.get(i).length());
      }
      copied = start + length;
    }

    private void append(String source, int from, int to) {
      state.budget().requireVariable((long) result.length() + to - from);
      state.budget().step(2 + (to - from) / 8);
      result.append(source, from, to);
    }

    String finish() {
      append(text, copied, text.length());
      return result.toString();
    }
  }
}
