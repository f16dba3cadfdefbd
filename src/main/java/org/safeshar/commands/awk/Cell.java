package org.safeshar.commands.awk;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A variable or an element. Its first use makes it a scalar or an array. */
final class Cell {
  private static final int BYTES_PER_ELEMENT = 64;

  private final AwkHeap memory;
  private Object value = Values.UNSET;
  private @Nullable Map<String, Cell> elements;

  /** The caller's variable, for a parameter that is or may become its array. */
  private final @Nullable Cell origin;

  Cell(AwkHeap memory, @Nullable Cell argument) {
    this.memory = memory;
    this.origin = argument == null ? null : argument.owner();
    memory.hold(AwkHeap.sizeOf(value));
  }

  private Cell owner() {
    return origin == null ? this : origin;
  }

  boolean isArray() {
    return !isScalar() && owner().elements != null;
  }

  boolean isScalar() {
    return value instanceof Double || value instanceof String || value instanceof Values.Input;
  }

  Object value() {
    if (isArray()) {
      throw Awk.fatal("attempt to use an array in a scalar context");
    }
    return value;
  }

  void set(Object replacement) {
    memory.hold(AwkHeap.sizeOf(replacement) - AwkHeap.sizeOf(value()));
    value = replacement;
  }

  /** Returns the elements, in the order they were made. Only this class changes the map. */
  Map<String, Cell> elements() {
    Cell owner = owner();
    if (isScalar() || owner.isScalar()) {
      throw Awk.fatal("attempt to use a scalar as an array");
    }
    if (owner.elements == null) {
      owner.elements = new LinkedHashMap<>();
    }
    return owner.elements;
  }

  /** Returns an element, which mentioning it creates. */
  Cell element(String key) {
    Cell element = elements().get(key);
    if (element == null) {
      memory.hold(BYTES_PER_ELEMENT + AwkHeap.sizeOf(key));
      element = new Cell(memory, null);
      elements().put(key, element);
    }
    return element;
  }

  void remove(String key) {
    Cell element = elements().remove(key);
    if (element != null) {
      memory.hold(-BYTES_PER_ELEMENT - AwkHeap.sizeOf(key));
      element.discard();
    }
  }

  void clear() {
    for (String key : List.copyOf(elements().keySet())) {
      remove(key);
    }
    // A map never shrinks its table.
    owner().elements = new LinkedHashMap<>();
  }

  /** Gives back the memory of a cell that goes out of use. */
  void discard() {
    if (elements != null) {
      clear();
    }
    memory.hold(-AwkHeap.sizeOf(value));
  }
}
