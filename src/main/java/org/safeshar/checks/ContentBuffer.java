package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BytesBuilder;

/** The growing content of a pipe or a file. A single write keeps its identity, and its checks. */
public final class ContentBuffer implements Sink {
  private static final int PIECES_PER_JOIN = 8;

  private final Budget budget;
  private final List<Content> pieces = new ArrayList<>(1);
  private long appends;
  private @Nullable String path;

  /** Starts empty. */
  public ContentBuffer(Budget budget) {
    this.budget = budget;
  }

  void name(String file) {
    path = file;
  }

  @Override
  public void write(Content content) {
    budget.produce(content.bytes());
    if (pieces.isEmpty() || (pieces.size() == 1 && pieces.get(0).bytes().isEmpty())) {
      content.writtenTo(path);
      pieces.clear();
      pieces.add(content);
    } else if (!content.bytes().isEmpty()) {
      content.writtenTo(null);
      pieces.add(content);
      // Like the carries of a counter, so that few pieces wait and each is joined only a few times.
      for (long count = ++appends; count % PIECES_PER_JOIN == 0; count /= PIECES_PER_JOIN) {
        joinLast(PIECES_PER_JOIN);
      }
    }
  }

  /** Returns everything written so far: the same object, until more is written. */
  public Content content() {
    if (pieces.size() != 1) {
      joinLast(pieces.size());
      pieces.get(0).writtenTo(path);
      appends = 0;
    }
    return pieces.get(0);
  }

  private void joinLast(int count) {
    List<Content> last = pieces.subList(pieces.size() - count, pieces.size());
    BytesBuilder joined = BytesBuilder.uncharged(budget);
    for (Content piece : last) {
      joined.append(piece.bytes());
      budget.step(piece.measurements().size());
    }
    Content whole = Content.combine(joined.build(), last, true);
    last.clear();
    pieces.add(whole);
  }
}
