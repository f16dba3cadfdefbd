package org.safeshar.commands.awk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.safeshar.commands.Invocation;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/** The current record and its fields, which are split off only when one is asked for. */
final class AwkFields {
  private static final int STEPS_PER_FIELD = 12;
  private static final Object EMPTY = new Values.Input("");

  private final Invocation call;
  private final AwkHeap memory;
  private final Values values;
  private final Matcher matcher;
  private final Cell record;
  private List<Object> fields = new ArrayList<>();
  private long fieldBytes;
  private boolean split = true;

  // FS as it was when the record was set.
  private String separator = " ";

  AwkFields(Invocation call, AwkHeap memory, Values values, Matcher matcher) {
    this.call = call;
    this.memory = memory;
    this.values = values;
    this.matcher = matcher;
    record = new Cell(memory, null);
  }

  int count() {
    if (!split) {
      split = true;
      String text = values.string(record.value());
      if (separator.length() == 1 && !separator.equals(" ") && values.setting("RS").isEmpty()) {
        text = text.replace('\n', separator.charAt(0));
      }
      split(text, separator, field -> add(new Values.Input(field)));
    }
    return fields.size();
  }

  Object get(long index) {
    requireIndex(index);
    if (index == 0) {
      return record.value();
    }
    return index > count() ? EMPTY : fields.get((int) index - 1);
  }

  void set(long index, Object value) {
    requireIndex(index);
    if (index == 0) {
      record.set(value);
      separator = values.setting("FS");
      charge(-fieldBytes);
      fields = new ArrayList<>();
      split = false;
      return;
    }
    resize(Math.max(index, count()));
    charge(AwkHeap.sizeOf(value) - AwkHeap.sizeOf(fields.set((int) index - 1, value)));
    join();
  }

  void setCount(long count) {
    requireIndex(count);
    resize(count);
    join();
  }

  private static void requireIndex(long index) {
    if (index < 0) {
      throw Awk.fatal("attempt to access field " + index);
    }
  }

  private void resize(long count) {
    while (count() < count) {
      call.budget().step(1);
      add(EMPTY);
    }
    while (fields.size() > count) {
      charge(-AwkHeap.sizeOf(fields.remove(fields.size() - 1)));
    }
  }

  private void add(Object field) {
    charge(AwkHeap.sizeOf(field));
    fields.add(field);
  }

  private void charge(long bytes) {
    fieldBytes += bytes;
    memory.hold(bytes);
  }

  private void join() {
    String glue = values.setting("OFS");
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < fields.size(); i++) {
      memory.append(joined, i == 0 ? "" : glue);
      memory.append(joined, values.string(fields.get(i)));
    }
    record.set(new Values.Input(joined.toString()));
  }

  /** Splits a text as a field separator asks: at blanks, at one character, or at a pattern. */
  void split(String text, String by, Consumer<String> parts) {
    if (by.length() > 1) {
      split(text, AwkEvaluator.compile(call, by), parts);
      return;
    }
    call.budget().step(text.length());
    boolean blanks = by.equals(" ");
    int start = 0;
    for (int i = 0; i <= text.length() && !text.isEmpty(); i++) {
      if (by.isEmpty()) {
        emit(text, i, i + 1, i < text.length(), parts);
      } else if (i == text.length() || (blanks ? " \t\n" : by).indexOf(text.charAt(i)) >= 0) {
        emit(text, start, i, !blanks || i > start, parts);
        start = i + 1;
      }
    }
  }

  void split(String text, Regex by, Consumer<String> parts) {
    matcher.reset(text);
    int start = 0;
    for (boolean found = matcher.find(by, 0); found; found = matcher.findNext(by)) {
      if (matcher.end(0) > matcher.start(0)) {
        emit(text, start, matcher.start(0), true, parts);
        start = matcher.end(0);
      }
    }
    emit(text, start, text.length(), !text.isEmpty(), parts);
  }

  private void emit(String text, int start, int end, boolean wanted, Consumer<String> parts) {
    if (wanted) {
      call.budget().step(STEPS_PER_FIELD);
      parts.accept(text.substring(start, end));
    }
  }
}
