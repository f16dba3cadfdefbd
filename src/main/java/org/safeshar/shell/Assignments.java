package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.shell.ShellArray.ArrayKey;

/** Stores expanded values in variables and arrays, as their attributes ask. */
record Assignments(ShellState state) {
  /**
   * One entry of {@code (...)}: a value, {@code [subscript]=value} or {@code [subscript]+=value}.
   */
  record Entry(@Nullable TracedText subscript, boolean append, TracedText value) {}

  /** The entries of a list, and the mark of an unknown value that might have given more. */
  record Entries(List<Entry> list, List<Measurement> lineage) {}

  void assign(Reference target, TracedText value, boolean append) {
    Variable old = Variables.writable(target.name(), target.stored(state));
    state.branches.overwriting(target.name());
    if (old.has('n') && target.subscript() == null) {
      point(target, value, append);
    } else if (target.subscript() != null || old.isArray()) {
      assignElement(target, value, append);
    } else {
      TracedText stored = convert(old, append ? target.value(state) : null, value);
      Variable changed = target.stored(state).holding(marked(stored, target));
      target.store(state.environment.has('a') ? changed.with('x') : changed, state);
      if (state.isBash()) {
        BashVariables.written(target.name(), changed, state);
      }
    }
  }

  private void point(Reference nameref, TracedText value, boolean append) {
    Variable old = nameref.stored(state);
    TracedText target = append ? join(old.scalar(), value) : value;
    if (!Reference.isValid(target.value())) {
      throw ShellError.abandon("`" + target.value() + "': not a valid identifier");
    }
    nameref.store(old.holding(target), state);
  }

  private void assignElement(Reference target, TracedText value, boolean append) {
    ShellArray before = target.elements(state);
    ArrayKey key = target.keyIn(before);
    if (key == null) {
      throw ShellError.abandon(target.spelling() + ": bad array subscript");
    }
    TracedText stored = convert(target.stored(state), append ? before.get(key) : null, value);
    // Arithmetic in the value may have changed the array.
    store(target, target.elements(state).with(key, marked(stored, target), state.budget()));
  }

  /** Makes a variable an indexed array of these values. */
  void assignValues(Reference target, List<TracedText> values, List<Measurement> source) {
    Variable old = writableArray(target);
    if (old.has('A')) {
      throw ShellError.abandon(target.name() + ": not an indexed array");
    }
    List<TracedText> stored = values.stream().map(value -> convert(old, null, value)).toList();
    store(target, ShellArray.of(stored, state.budget()).restingOn(source));
  }

  /** Does {@code name=(...)} or {@code name+=(...)}. */
  void assignEntries(Reference target, Entries written, boolean append) {
    List<Entry> entries = written.list();
    boolean associative = writableArray(target).has('A');
    ShellArray before = target.elements(state);
    ShellArray empty = associative ? ShellArray.ASSOCIATIVE : ShellArray.INDEXED;
    store(target, (append ? before : empty).restingOn(written.lineage()));
    if (associative && !entries.isEmpty() && entries.get(0).subscript() == null) {
      assignPairs(target, entries);
      return;
    }
    long next = append ? before.lastIndex() + 1 : 0;
    for (Entry entry : entries) {
      TracedText subscript = entry.subscript();
      Reference element =
          subscript != null
              ? target.at(subscript, state)
              : new Reference(target.name(), target.global(), "", ArrayKey.of(next), List.of());
      ArrayKey key = element.key();
      if (key == null || (associative ? subscript == null : key.number() < 0)) {
        state.complain(new ShellError(element.spelling() + ": bad array subscript"));
        continue;
      }
      // Unless the whole is appended, bash adds to what an associative array held before.
      boolean fromOld = associative && !append && entry.append();
      assignElement(
          element,
          fromOld ? join(before.get(key), entry.value()) : entry.value(),
          entry.append() && !fromOld);
      next = key.number() + 1;
    }
  }

  private void assignPairs(Reference target, List<Entry> entries) {
    for (int i = 0; i < entries.size(); i += 2) {
      Reference element = target.at(spelled(entries.get(i)), state);
      TracedText value = i + 1 < entries.size() ? spelled(entries.get(i + 1)) : TracedText.EMPTY;
      if (element.key() == null) {
        state.complain(new ShellError(element.spelling() + ": bad array subscript"));
      } else {
        assignElement(element, value, false);
      }
    }
  }

  /** Among keys and values in turn, a subscript is only text. */
  private TracedText spelled(Entry entry) {
    TracedText subscript = entry.subscript();
    String head =
        subscript == null ? "" : "[" + subscript.value() + (entry.append() ? "]+=" : "]=");
    return join(TracedText.of(head), entry.value());
  }

  private Variable writableArray(Reference target) {
    if (target.subscript() != null) {
      throw ShellError.abandon(target.spelling() + ": cannot assign list to array member");
    }
    state.branches.overwriting(target.name());
    return Variables.writable(target.name(), target.stored(state));
  }

  private void store(Reference target, ShellArray elements) {
    Variable old = target.stored(state);
    target.store((old.has('n') ? old.without('n') : old).holding(elements), state);
    if (old.has(Variable.COMPUTED)) {
      BashVariables.written(target.name(), old, state);
    }
  }

  private static TracedText marked(TracedText value, Reference target) {
    return target.lineage().isEmpty()
        ? value
        : new TracedText(value.value(), Measurements.merge(value.measurements(), target.lineage()));
  }

  /** Returns what is stored for a value, which is added to an earlier one if that is given. */
  private TracedText convert(Variable variable, @Nullable TracedText earlier, TracedText value) {
    if (variable.has('i')) {
      TracedText number = Arithmetic.evaluate(value, state);
      if (earlier == null) {
        return number;
      }
      TracedText base = Arithmetic.evaluate(earlier, state);
      long sum = Long.parseLong(base.value()) + Long.parseLong(number.value());
      return new TracedText(Long.toString(sum), join(base, number).measurements());
    }
    TracedText whole = join(earlier, value);
    if (!variable.has('l') && !variable.has('u') && !variable.has('c')) {
      return whole;
    }
    state.budget().step(whole.value().length());
    char[] text = whole.value().toCharArray();
    for (int i = 0; i < text.length; i++) {
      boolean upper = variable.has('u') || (i == 0 && variable.has('c'));
      text[i] = upper ? (char) Ascii.toUpper(text[i]) : (char) Ascii.toLower(text[i]);
    }
    return new TracedText(new String(text), whole.measurements());
  }

  private TracedText join(@Nullable TracedText first, TracedText second) {
    if (first == null) {
      return second;
    }
    long length = (long) first.value().length() + second.value().length();
    state.budget().requireVariable(length);
    state.budget().scan(length);
    state.budget().step(first.measurements().size() + (long) second.measurements().size());
    return new TracedText(
        first.value() + second.value(),
        Measurements.merge(first.measurements(), second.measurements()));
  }
}
