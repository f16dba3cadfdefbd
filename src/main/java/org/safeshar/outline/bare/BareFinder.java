package org.safeshar.outline.bare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuBlock;
import org.safeshar.codec.UuTrailer;
import org.safeshar.input.Document;
import org.safeshar.model.Location;

/** Finds uuencoded blocks, and pieces of them, in the text that a document's scripts leave. */
public final class BareFinder {
  private static final int STEPS_PER_HEADER = 300;
  private static final int HEAP_PER_PIECE = 400;
  private static final int MOST_LINES_BEFORE_BODY = 2;
  private static final int LONGEST_CUT_LINE = 200;

  private final Document document;
  private final Budget budget;
  private final List<Piece> pieces = new ArrayList<>();
  private long counted;
  private long line;

  private BareFinder(Document document, long from, long firstLine, Budget budget) {
    this.document = document;
    this.counted = from;
    this.line = firstLine;
    this.budget = budget;
  }

  /** Returns the pieces between two offsets, of which the first is on this line, in order. */
  public static List<Piece> find(
      Document document, long from, long to, long firstLine, Budget budget) {
    BareFinder finder = new BareFinder(document, from, firstLine, budget);
    finder.search(document.text().slice(0, to), from);
    return finder.pieces;
  }

  private void search(Bytes text, long from) {
    UuBlock open = null;
    long position = from;
    while (position < text.length()) {
      UuBlock block = UuBlock.findHeader(text, position, budget);
      addRuns(open, position, block == null ? text.length() : block.start());
      if (block == null) {
        return;
      }
      budget.step(STEPS_PER_HEADER);
      Decoded decoded = block.decode(text, budget);
      boolean complete = decoded.ending() == Ending.COMPLETE;
      if (complete && !isIllustration(text, block, decoded)) {
        boolean base64 = block.header().base64();
        EncodedRuns.Run all =
            new EncodedRuns.Run(block.bodyStart(), decoded.end(), 0, base64, true, true);
        add(block, all, decoded);
      }
      open = complete ? null : block;
      position = complete ? decoded.end() : block.bodyStart();
    }
  }

  /** Manuals put nothing, or something like "...", between the first line and the last. */
  private static boolean isIllustration(Bytes text, UuBlock block, Decoded decoded) {
    long size = decoded.bytes().length();
    if (size == 0) {
      return !block.header().base64() && decoded.lines() < 2;
    }
    int first = text.at(block.bodyStart());
    return first != 'M' && decoded.end() - block.bodyStart() < size + "\nend\n".length();
  }

  private void addRuns(@Nullable UuBlock block, long from, long to) {
    if (from == to) {
      return;
    }
    Bytes text = document.text().slice(from, to);
    List<EncodedRuns.Run> runs =
        EncodedRuns.find(text, block == null ? null : block.header(), budget);
    UuBlock head = block != null && !runs.isEmpty() && startsBody(text, runs) ? block : null;
    boolean anySure = false;
    for (EncodedRuns.Run run : runs) {
      anySure |= run.sure();
    }
    boolean open = head != null;
    for (int i = 0; i < runs.size(); i++) {
      EncodedRuns.Run first = runs.get(i);
      if (anySure && !open && !first.sure()) {
        continue;
      }
      // What is no seam between messages is damage, which the decoder will name.
      while (!runs.get(i).closed() && i + 1 < runs.size() && !isSeam(text, runs.get(i).end())) {
        i++;
      }
      EncodedRuns.Run last = runs.get(i);
      long start = head != null ? from : from + first.start();
      boolean base64 = head != null ? head.header().base64() : first.base64();
      boolean sure = head != null || first.sure() || last.sure();
      add(
          head,
          new EncodedRuns.Run(start, from + last.end(), 0, base64, last.closed(), sure),
          null);
      head = null;
      open = !last.closed();
    }
  }

  private static boolean startsBody(Bytes text, List<EncodedRuns.Run> runs) {
    EncodedRuns.Run first = runs.get(0);
    boolean cutOff = first.fullLines() > 0 && text.length() - first.end() <= LONGEST_CUT_LINE / 2;
    boolean resumes = runs.size() > 1 && runs.get(1).fullLines() > 1;
    return (first.sure() || cutOff || resumes)
        && text.slice(0, first.start()).count('\n') <= MOST_LINES_BEFORE_BODY;
  }

  private boolean isSeam(Bytes text, long offset) {
    LineReader next = LineReader.heads(text.slice(offset), budget, LONGEST_CUT_LINE);
    String words = next.next() ? next.text().strip() : "";
    return words.isEmpty()
        || words.startsWith("--")
        || words.startsWith("END")
        || words.startsWith("sum ")
        || words.startsWith("include ")
        || words.toLowerCase(Locale.ROOT).contains("cut here");
  }

  private void add(@Nullable UuBlock block, EncodedRuns.Run run, @Nullable Decoded decoded) {
    long start = block == null ? run.start() : block.start();
    line += document.text().slice(counted, start).count('\n');
    counted = start;
    budget.hold(HEAP_PER_PIECE + (block == null ? 0 : block.header().name().length()));
    pieces.add(
        new Piece(
            block == null ? null : block.header(),
            document.text().slice(run.start(), run.end()),
            run.base64(),
            run.closed(),
            run.sure(),
            decoded,
            run.closed() ? UuTrailer.read(document.text(), run.end(), budget) : UuTrailer.NONE,
            start,
            run.end(),
            new Location(document.name(), line)));
  }
}
