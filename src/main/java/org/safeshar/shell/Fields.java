package org.safeshar.shell;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;

/** Collects the expansion of one word, splitting it into fields (XCU 2.6.5) if that is wanted. */
final class Fields {
  static final String DEFAULT_SEPARATORS = " \t\n";

  private static final int HEAP_PER_FIELD = 120;
  private static final int STEPS_PER_FIELD = 10;

  /** Whether this is the value of an assignment, where a tilde may also follow a colon. */
  boolean assigned;

  private final ShellState state;
  private final @Nullable List<TracedText> fields;
  private final StringBuilder text = new StringBuilder();
  private @Nullable BitSet quoted;
  private List<Measurement> measurements = List.of();
  private List<Measurement> unplaced = List.of();
  private boolean started;
  private boolean written;
  private boolean emptyList;
  private boolean wildcard;
  private boolean afterWhitespace;

  /** Collects into a list of fields, or without one into a single string. */
  Fields(ShellState state, @Nullable List<TracedText> fields) {
    this.state = state;
    this.fields = fields;
  }

  boolean splits() {
    return fields != null;
  }

  /** Adds text that is not split. */
  void add(String value, boolean isQuoted) {
    append(value, 0, value.length(), isQuoted);
    started |= isQuoted;
    written |= isQuoted;
  }

  /** In bash, {@code "$empty$@"} is no field if there are no arguments. */
  void addEmptyList() {
    emptyList = true;
  }

  /** Adds the result of an expansion, which is split unless it is quoted. */
  void addExpansion(TracedText value, boolean isQuoted) {
    if (value.isUnknown()) {
      state.files().guessed();
    }
    if (isQuoted || fields == null) {
      carry(value.measurements());
      append(value.value(), 0, value.value().length(), isQuoted);
      started |= isQuoted;
    } else if (value.measurements().isEmpty()) {
      split(value.value(), null);
    } else if (value.isUnknown()) {
      unplaced = value.measurements();
      carry(unplaced);
      split(value.value(), Stream.generate(() -> value).iterator());
    } else {
      List<String> pieces = piecesOf(value.value());
      state.budget().step((long) pieces.size() * value.measurements().size());
      split(value.value(), Measurements.distribute(pieces, value.measurements()).iterator());
    }
  }

  /** Notes that the text rests on a value that it doesn't show. */
  void restOn(List<Measurement> source) {
    if (Measurements.areUnknown(source)) {
      state.files().guessed();
    }
    unplaced = Measurements.derive(unplaced, source);
    measurements = Measurements.derive(measurements, source);
  }

  /** Returns the mark of an unknown value that might have given more fields than it did. */
  List<Measurement> unplaced() {
    return unplaced;
  }

  private void carry(List<Measurement> more) {
    if (!more.isEmpty()) {
      state.budget().step(measurements.size() + (long) more.size());
      state.scratch.hold(8L * (measurements.size() + more.size()));
      measurements = Measurements.merge(measurements, more);
    }
  }

  private List<String> piecesOf(String value) {
    Separators separators = Separators.of(state);
    List<String> pieces = new ArrayList<>();
    for (int start = 0; start < value.length(); start++) {
      int end = endOfPiece(value, start, separators);
      if (end > start) {
        state.scratch.hold(HEAP_PER_FIELD);
        pieces.add(value.substring(start, end));
      }
      start = end;
    }
    return pieces;
  }

  private static int endOfPiece(String value, int start, Separators separators) {
    int end = start;
    while (end < value.length() && !separators.separates(value.charAt(end))) {
      end++;
    }
    return end;
  }

  private void split(String value, @Nullable Iterator<TracedText> measuredPieces) {
    Separators separators = Separators.of(state);
    state.budget().step(value.length());
    for (int start = 0; start < value.length(); start++) {
      int end = endOfPiece(value, start, separators);
      if (end > start) {
        append(value, start, end, false);
        carry(measuredPieces == null ? List.of() : measuredPieces.next().measurements());
      }
      if (end < value.length()) {
        passSeparator(separators.isWhitespace(value.charAt(end)));
      }
      start = end;
    }
  }

  private void passSeparator(boolean whitespace) {
    if (whitespace) {
      boolean ended = started;
      endField();
      afterWhitespace |= ended;
    } else {
      // Whitespace before it has already ended the field; otherwise it ends even an empty one.
      started |= !afterWhitespace;
      endField();
      afterWhitespace = false;
    }
  }

  private void append(String value, int from, int to, boolean isQuoted) {
    if (from == to) {
      return;
    }
    int start = text.length();
    state.budget().requireVariable((long) start + to - from);
    state.budget().step(2 + (to - from) / 4);
    state.scratch.hold(2L * (to - from));
    text.append(to - from == value.length() ? value : value.substring(from, to));
    started = true;
    afterWhitespace = false;
    if (isQuoted) {
      quoted = quoted == null ? new BitSet() : quoted;
      quoted.set(start, text.length());
    } else if (fields != null) {
      wildcard = wildcard || mayHaveWildcard(value, from, to);
    }
  }

  static boolean mayHaveWildcard(String value, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = value.charAt(i);
      if (c == '*' || c == '?' || c == '[' || c == '(') {
        return true;
      }
    }
    return false;
  }

  /** Ends the current field, if one has started, and expands it as a path name. */
  void endField() {
    if (fields == null || !started) {
      return;
    }
    state.budget().step(STEPS_PER_FIELD);
    state.scratch.hold(HEAP_PER_FIELD);
    boolean globs = wildcard && !state.environment.has('f');
    boolean vanishes = emptyList && !written && text.isEmpty();
    if (!vanishes && (!globs || !new PathExpansion(state).expand(toPattern().value(), fields))) {
      fields.add(toText());
    }
    text.setLength(0);
    quoted = null;
    measurements = List.of();
    started = false;
    written = false;
    emptyList = false;
    wildcard = false;
  }

  TracedText toText() {
    return new TracedText(text.toString(), measurements);
  }

  /** Returns the text as a pattern in which what was quoted matches only itself. */
  TracedText toPattern() {
    return toEscaped(state.isBash() ? "*?[]\\!^-()|+@#%" : "*?[]\\!^-");
  }

  /** Returns the text with a backslash before each of these characters that was quoted. */
  TracedText toEscaped(String specials) {
    return toEscaped(specials, '\\');
  }

  TracedText toEscaped(String specials, char mark) {
    state.budget().step(text.length());
    state.scratch.hold(3L * text.length());
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted != null && quoted.get(i) && specials.indexOf(c) >= 0) {
        pattern.append(mark);
      }
      pattern.append(c);
    }
    return new TracedText(pattern.toString(), measurements);
  }
}
