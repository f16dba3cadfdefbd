package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BytesBuilder;

/** The growing content of a pipe or a file. A single write keeps its identity, and its checks. */
public final class ContentBuffer implements Sink {
  private static final int MOST_PENDING = 64;

  private final Budget budget;
  private final List<Content> pieces = new ArrayList<>(2);

  /** Starts empty. */
  public ContentBuffer(Budget budget) {
    this.budget = budget;
  }

  @Override
  public void write(Content content) {
    budget.produce(content.bytes());
    if (pieces.size() == 1 && pieces.get(0).bytes().isEmpty()) {
      pieces.set(0, content);
    } else if (pieces.isEmpty() || !content.bytes().isEmpty()) {
      pieces.add(content);
    }
    if (pieces.size() > MOST_PENDING) {
      join();
    }
  }

  /** Returns everything written so far: the same object, until more is written. */
  public Content content() {
    if (pieces.size() != 1) {
      join();
    }
    return pieces.get(0);
  }

  private void join() {
    BytesBuilder joined = BytesBuilder.uncharged(budget);
    for (Content piece : pieces) {
      joined.append(piece.bytes());
    }
    Content whole = Content.derived(joined.build(), List.copyOf(pieces));
    pieces.clear();
    pieces.add(whole);
  }
}
