package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;

/**
 * What a name holds in one scope. It can have attributes before it has a value.
 *
 * @param attributes the letters that {@code declare} has for them, and {@link #COMPUTED}
 */
record Variable(@Nullable TracedText scalar, @Nullable ShellArray array, String attributes) {
  static final Variable UNSET = new Variable(null, null, "");

  /** Marks a variable such as {@code RANDOM}, whose value is worked out when it is read. */
  static final char COMPUTED = '*';

  static Variable of(String value, String attributes) {
    return new Variable(TracedText.of(value), null, attributes);
  }

  /** Returns what the bare name expands to. */
  @Nullable TracedText value() {
    return array == null ? scalar : array.get(array.firstKey());
  }

  boolean has(char attribute) {
    return attributes.indexOf(attribute) >= 0;
  }

  boolean exported() {
    return has('x');
  }

  boolean readOnly() {
    return has('r');
  }

  boolean isArray() {
    return has('a') || has('A');
  }

  boolean isSet() {
    return scalar != null || array != null;
  }

  Variable with(char attribute) {
    return has(attribute) ? this : new Variable(scalar, array, attributes + attribute);
  }

  Variable without(char attribute) {
    return new Variable(scalar, array, attributes.replace(String.valueOf(attribute), ""));
  }

  Variable holding(TracedText value) {
    return new Variable(value, null, attributes);
  }

  Variable holding(ShellArray elements) {
    return new Variable(null, elements, attributes).with(elements.isAssociative() ? 'A' : 'a');
  }

  long weight() {
    return scalar != null ? Variables.weightOf(scalar) : array != null ? array.weight() : 0;
  }
}
