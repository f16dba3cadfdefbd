package org.safeshar.shell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;

/**
 * Named values whose heap is charged to the budget. A subshell's changes are undone from a log, so
 * entering one copies nothing.
 */
final class UndoableMap<V> {
  private static final int HEAP_PER_ENTRY = 200;

  private record Slot<V>(V value, long weight) {}

  private final Budget budget;
  private final Map<String, Slot<V>> slots = new HashMap<>();
  private final Deque<Map<String, @Nullable Slot<V>>> undo = new ArrayDeque<>();

  UndoableMap(Budget budget) {
    this.budget = budget;
  }

  @Nullable V get(String name) {
    Slot<V> slot = slots.get(name);
    return slot == null ? null : slot.value();
  }

  Set<String> sortedNames() {
    budget.step(50L * slots.size());
    return new TreeSet<>(slots.keySet());
  }

  void put(String name, V value, long weight) {
    Slot<V> slot = new Slot<>(value, HEAP_PER_ENTRY + name.length() + weight);
    retire(name, slots.put(name, slot));
    budget.hold(slot.weight());
  }

  void remove(String name) {
    Slot<V> old = slots.remove(name);
    if (old != null) {
      retire(name, old);
    }
  }

  private void retire(String name, @Nullable Slot<V> old) {
    Map<String, @Nullable Slot<V>> log = undo.peek();
    if (log != null && !log.containsKey(name)) {
      log.put(name, old);
      budget.hold(HEAP_PER_ENTRY + (long) name.length());
    } else if (old != null) {
      budget.release(old.weight());
    }
  }

  void enterSubshell() {
    undo.push(new HashMap<>());
  }

  /** Returns the names that the innermost subshell has changed. */
  Set<String> changedNames() {
    return new TreeSet<>(undo.element().keySet());
  }

  void leaveSubshell() {
    for (Map.Entry<String, @Nullable Slot<V>> saved : undo.pop().entrySet()) {
      String name = saved.getKey();
      Slot<V> original = saved.getValue();
      Slot<V> changed = original == null ? slots.remove(name) : slots.put(name, original);
      budget.release(HEAP_PER_ENTRY + name.length() + (changed == null ? 0 : changed.weight()));
    }
  }
}
