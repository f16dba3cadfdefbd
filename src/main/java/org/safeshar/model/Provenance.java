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
  final List<SetStatus> sets;

  private Provenance(List<Step> steps, @Nullable Kind kind, List<SetStatus> sets) {
    this.steps = steps;
    this.kind = kind;
    this.sets = sets;
  }

  static Provenance of(List<Step> steps) {
    return steps instanceof Provenance known
        ? known
        : new Provenance(List.copyOf(steps), null, List.of());
  }

  Provenance withKind(Kind value) {
    return new Provenance(steps, value, sets);
  }

  Provenance withSets(List<SetStatus> value) {
    return new Provenance(steps, kind, List.copyOf(value));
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
