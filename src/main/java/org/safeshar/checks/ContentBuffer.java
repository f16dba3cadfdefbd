package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/** The growing content of a pipe or a file. A single write keeps its identity, and its checks. */
public final class ContentBuffer implements Sink {
  private static final int PIECES_PER_JOIN = 8;
  private static final int MOST_SEAMS = 16;
  private static final int SMALLEST_SHARED = 4 << 10;
  private static final int SMALLEST_SHARED_FILE = 16 << 20;

  private final Budget budget;
  private final List<Content> pieces = new ArrayList<>(1);
  private List<Long> seams = List.of();
  private long length;
  private long appends;
  private @Nullable String path;

  /** Starts empty. */
  public ContentBuffer(Budget budget) {
    this.budget = budget;
  }

  /** Returns a buffer with the same bytes, which knows nothing of their checks. */
  public ContentBuffer detachedCopy() {
    ContentBuffer copy = new ContentBuffer(budget);
    for (Content piece : pieces) {
      List<Measurement> marks = piece.isUnknown() ? piece.measurements() : List.of();
      copy.pieces.add(
          Content.computed(piece.bytes(), marks, piece.isPayload())
              .asMember(piece.member())
              .beyondEnd(piece.isBeyondEnd()));
    }
    budget.step(pieces.size());
    copy.length = length;
    copy.appends = appends;
    return copy;
  }

  /** Notes that the buffer was opened for writing as a file. */
  void opened(String file) {
    path = file;
    if (length > 0 && seams.size() <= MOST_SEAMS) {
      seams = new ArrayList<>(seams);
      seams.add(length);
    }
  }

  /** Returns whether the file was opened again to be appended to. */
  boolean wasContinued() {
    return !seams.isEmpty();
  }

  /** Returns whether a run of the file's instalments has this length, or there are too many. */
  boolean mayHavePieceOf(long size) {
    boolean found = seams.size() > MOST_SEAMS || seams.contains(size);
    for (long seam : seams) {
      found |= size > 0 && (seam + size == length || seams.contains(seam + size));
    }
    return found;
  }

  @Override
  public void write(Content content) {
    if (!isShared(content.bytes())) {
      budget.produce(content.bytes());
    }
    length += content.bytes().length();
    if (pieces.isEmpty() || (pieces.size() == 1 && isNothing(pieces.get(0)))) {
      content.writtenTo(path);
      pieces.clear();
      pieces.add(content);
    } else if (!isNothing(content)) {
      content.writtenTo(null);
      pieces.add(content);
      // Like the carries of a counter, so that few pieces wait and each is joined only a few times.
      for (long count = ++appends; count % PIECES_PER_JOIN == 0; count /= PIECES_PER_JOIN) {
        joinLast(PIECES_PER_JOIN);
      }
    }
  }

  private static boolean isNothing(Content content) {
    return content.bytes().isEmpty() && !content.isUnknown();
  }

  /**
   * One stretch of existing bytes takes no room, and the files that are delivered are counted in
   * the end. Other small files are charged at once, so that a flood of copies stops early.
   */
  private boolean isShared(Bytes bytes) {
    long smallest = path == null ? SMALLEST_SHARED : SMALLEST_SHARED_FILE;
    return (bytes.isUnpacked() || bytes.length() >= smallest)
        && (length == 0 || pieces.get(pieces.size() - 1).bytes().isContinuedBy(bytes));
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
