package org.safeshar.input;

/** Keeps the search for the end of a wrapper out of payloads. */
final class PayloadSkipper {
  private static final int MOST_FRUITLESS_SEARCHES = 16;

  /** Says whether the current line is the one that is looked for. */
  interface Target {
    boolean isAt(LineHeads line);

    /** Whether a wanted line shows that the here-document around it was cut above. */
    default boolean endsPayload(LineHeads line) {
      return false;
    }
  }

  private final Layer layer;
  // A search that fails reads to the end of the text, so many would take quadratic time.
  private int fruitlessSearches;

  PayloadSkipper(Layer layer) {
    this.layer = layer;
  }

  /**
   * Returns the offset of the first wanted line that is not in a here-document, or -1. One that
   * never ends was cut short, and hides nothing.
   */
  long findOutside(long from, Target target) {
    HereDocumentTracker payload = new HereDocumentTracker();
    long hidden = -1;
    for (LineHeads lines = new LineHeads(layer, from); lines.next(); ) {
      if (!payload.isOpen()) {
        if (target.isAt(lines)) {
          return lines.offset();
        }
        payload.follow(lines.text());
      } else if (payload.follow(lines.text())) {
        hidden = -1;
      } else if (target.endsPayload(lines)) {
        return hidden < 0 ? lines.offset() : hidden;
      } else if (hidden < 0 && target.isAt(lines)) {
        hidden = lines.offset();
        if (fruitlessSearches >= MOST_FRUITLESS_SEARCHES) {
          return hidden;
        }
      } else if (hidden >= 0 && payload.isReopenedBy(lines.text())) {
        return hidden;
      }
    }
    fruitlessSearches++;
    return hidden;
  }
}
