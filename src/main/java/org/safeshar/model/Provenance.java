package org.safeshar.model;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A report's steps, with what is known of their source. {@link Report}'s components are fixed, so
 * this travels as one of them, and survives in a report that is built from another's parts.
 */
final class Provenance extends AbstractList<Step> implements RandomAccess {
  private final List<Step> steps;
  final @Nullable Kind kind;

  private Provenance(List<Step> steps, @Nullable Kind kind) {
    this.steps = steps;
    this.kind = kind;
  }

  static Provenance of(List<Step> steps) {
    return steps instanceof Provenance known ? known : new Provenance(List.copyOf(steps), null);
  }

  Provenance withKind(Kind value) {
    return new Provenance(steps, value);
  }

  @Override
  public Step get(int index) {
    return steps.get(index);
  }

  @Override
  public int size() {
    return steps.size();
  }
}
