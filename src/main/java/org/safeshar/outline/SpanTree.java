package org.safeshar.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Region;
import org.safeshar.outline.data.Span;
import org.safeshar.outline.data.TextRuns;
import org.safeshar.syntax.Dialect;

/** Builds the tree of a text's spans from its stretches of lines and the data among them. */
final class SpanTree {
  private static final int HEAP_PER_SPAN = 120;
  private static final int LONGEST_DELIMITER = 128;

  private final Bytes text;
  private final Budget budget;
  private final boolean besideData;
  private final Deque<Span> data;
  private final List<Span> top = new ArrayList<>();

  /** The data is that among the scripts' commands, in order. */
  SpanTree(Bytes text, List<Span> data, Budget budget) {
    this.besideData = !data.isEmpty();
    this.text = text;
    this.budget = budget;
    this.data = new ArrayDeque<>();
    data.forEach(this.data::add);
  }

  /** Adds a stretch that belongs to no script. */
  void addText(Stretch stretch) {
    long start = stretch.start();
    if (stretch.kind() != Stretch.Kind.PROSE) {
      top.add(leaf(stretch, start, stretch.end(), stretch.firstLine()));
      return;
    }
    Span binary =
        new TextRuns(text.slice(start, stretch.end()), budget)
            .dataInProse(stretch.firstLine())
            .from(-start);
    if (binary.start() > start) {
      top.add(leaf(stretch, start, binary.start(), stretch.firstLine()));
    }
    if (binary.end() > binary.start()) {
      top.add(binary);
    }
  }

  /** Adds a script, which is these stretches. */
  void addScript(List<Stretch> stretches, Dialect dialect) {
    long start = stretches.get(0).start();
    long end = stretches.get(stretches.size() - 1).end();
    List<Span> children = new ArrayList<>();
    long at = start;
    long line = stretches.get(0).firstLine();
    for (Stretch stretch : stretches) {
      line = at > stretch.start() ? line : stretch.firstLine();
      while (at < stretch.end()) {
        while (!data.isEmpty() && (data.element().start() < at || data.element().end() > end)) {
          data.remove();
        }
        long next = data.isEmpty() ? end : data.element().start();
        Span child =
            next == at ? data.remove() : leaf(stretch, at, Math.min(next, stretch.end()), line);
        children.add(child.from(start));
        at = child.end();
        if (at != stretch.end()) {
          budget.scan(child.bytes().length());
          line += child.bytes().count('\n');
        }
      }
    }
    boolean plain = children.size() == 1 && children.get(0).kind() == Region.Kind.SCRIPT;
    top.add(
        new Span(
            Region.Kind.SCRIPT,
            dialect.name().toLowerCase(Locale.ROOT),
            start,
            text.slice(start, end),
            stretches.get(0).firstLine(),
            null,
            plain ? List.of() : children));
  }

  private Span leaf(Stretch stretch, long start, long end, long line) {
    budget.hold(HEAP_PER_SPAN);
    // Encoded data fills the rest of this here-document, so this is its delimiter or blank.
    boolean remnant =
        stretch.kind() == Stretch.Kind.PAYLOAD
            && end - start < stretch.end() - stretch.start()
            && end - start < LONGEST_DELIMITER
            && text.slice(start, end).toLatin1().strip().indexOf('\n') < 0;
    return switch (remnant ? Stretch.Kind.COMMANDS : stretch.kind()) {
      case COMMANDS -> Span.leaf(Region.Kind.SCRIPT, "", text, start, end, line);
      case PAYLOAD -> Span.leaf(Region.Kind.PAYLOAD, Span.HERE_DOCUMENT, text, start, end, line);
      case ENCODED -> Span.leaf(Region.Kind.PAYLOAD, encodingAt(start), text, start, end, line);
      case PROSE -> Span.leaf(kindOfProse(text.slice(start, end)), "", text, start, end, line);
      case BROKEN -> Span.leaf(Region.Kind.UNPARSED, "", text, start, end, line);
    };
  }

  // Old postings have stray control characters, but beside packed data they may be more of it.
  private Region.Kind kindOfProse(Bytes prose) {
    boolean binary = besideData && new TextRuns(prose, budget).holdsControls();
    return binary ? Region.Kind.UNKNOWN : Region.Kind.PROSE;
  }

  private String encodingAt(long start) {
    return text.startsWith("begin-base64", start) ? "base64" : "uuencode";
  }

  /** Returns the top spans, followed by these. */
  List<Span> followedBy(List<Span> rest) {
    top.addAll(rest);
    return List.copyOf(top);
  }
}
