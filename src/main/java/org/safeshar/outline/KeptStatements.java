package org.safeshar.outline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.model.Limit;

/**
 * Keeps a script's statements, so that it needn't be parsed again to be run. The files that it
 * carries pay for that, and a part of the working memory serves for the rest.
 */
final class KeptStatements {
  // A statement's weight is that of its tokens, of which about this part outlives the parser.
  private static final int WEIGHT_PER_LASTING_BYTE = 4;

  private final Budget budget;
  private final long reserve;
  private @Nullable List<Statement> statements = new ArrayList<>();
  private long held;
  private boolean paid = true;

  KeptStatements(Budget budget) {
    this.budget = budget;
    // Keeping is only a shortcut, so it leaves most of the memory to the script itself.
    this.reserve = budget.limits().get(Limit.MEMORY) / 5 * 3;
  }

  /** The length is that of the statement's text, whose words are kept whole. */
  void add(Statement statement, long weight, long length) {
    if (!paid) {
      return;
    }
    if (budget.filesPayForKeeping(weight)) {
      long heap = weight / WEIGHT_PER_LASTING_BYTE + Math.min(weight, length);
      statements = statements != null && budget.spareHeap().take(heap) ? statements : null;
    } else if (budget.freeMemory() - weight > reserve) {
      budget.hold(weight);
      held += weight;
    } else {
      paid = false;
      statements = null;
      budget.release(held);
    }
    if (statements != null) {
      statements.add(statement);
    }
  }

  /** Returns all the statements, or null if they must be parsed again. */
  @Nullable List<Statement> statements() {
    return statements;
  }

  /**
   * Returns whether keeping them was paid for. If the heap was too small, parsing again is free.
   */
  boolean paid() {
    return paid;
  }
}
