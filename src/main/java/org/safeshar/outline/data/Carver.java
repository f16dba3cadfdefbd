package org.safeshar.outline.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.formats.Format;
import org.safeshar.formats.Reading;
import org.safeshar.model.Region;

/**
 * Divides data into spans that leave no gap. Where data is expected, after text, padding or other
 * data, a magic number is enough and a fault is damage. Amid unknown bytes, only what proves itself
 * counts, or what stands at a place that the script states.
 */
public final class Carver {
  private static final int HEAP_PER_SPAN = 400;
  private static final int STEPS_PER_SPAN = 100;
  // A signature or a certificate is no longer.
  private static final int LONGEST_IGNORED_BLOCK = 8 << 10;

  private record Find(long start, @Nullable Reading reading) {}

  /** The encoded blocks up to an offset. In what was decoded, none are sought. */
  private record Scanned(List<EncodedBlock> blocks, long end) {}

  private final Scanned known;
  private final Bytes bytes;
  private final int depth;
  private final StatedPlaces places;
  private final TextRuns text;
  private final Budget budget;
  private final List<Span> spans = new ArrayList<>();
  private int nextBlock;
  private long line;
  private boolean linesCount = true;

  private Carver(
      Bytes bytes, long scriptLength, long line, int depth, Scanned known, Budget budget) {
    this.known = known;
    this.bytes = bytes;
    this.depth = depth;
    this.line = line;
    this.budget = budget;
    this.places = new StatedPlaces(bytes, scriptLength, budget);
    this.text = new TextRuns(bytes, budget);
  }

  /**
   * Returns the spans of all that follows a script in its file.
   *
   * @param blocks the encoded blocks that the file has before the offset {@code scanned}
   * @param readsItself whether the script could get at data that is only encoded
   */
  public static List<Span> behind(
      Bytes file,
      long scriptLength,
      long line,
      List<EncodedBlock> blocks,
      long scanned,
      boolean readsItself,
      Budget budget) {
    Scanned known = new Scanned(blocks, scanned);
    List<Span> spans =
        new Carver(file, scriptLength, line, 0, known, budget)
            .carve(scriptLength, readsItself ? LONGEST_IGNORED_BLOCK : Long.MAX_VALUE);
    if (readsItself && spans.stream().noneMatch(Span::isData)) {
      spans = new Carver(file, scriptLength, line, 0, known, budget).carve(scriptLength, 0);
    }
    return spans;
  }

  /** Returns the spans of what came out of a layer, which lies this deep. */
  static List<Span> inside(Bytes content, long line, int depth, Budget budget) {
    return new Carver(content, 0, line, depth, new Scanned(List.of(), content.length()), budget)
        .carve(0, Long.MAX_VALUE);
  }

  private List<Span> carve(long from, long longestIgnored) {
    for (long at = from; at < bytes.length(); at = spans.get(spans.size() - 1).end()) {
      long zeros = text.endOfZeros(at);
      long words = zeros > at ? at : endOfText(at);
      if (zeros > at) {
        add(Span.leaf(Region.Kind.PADDING, "", bytes, at, zeros, line));
      } else if (words > at) {
        addText(at, words, longestIgnored);
      } else {
        places.dataAt(at);
        linesCount = false;
        addData(at);
      }
    }
    return spans;
  }

  /** Encoded blocks are known to be text, and may be nearly all of it. */
  private long endOfText(long from) {
    long at = from;
    for (; nextBlock < known.blocks().size(); nextBlock++) {
      EncodedBlock block = known.blocks().get(nextBlock);
      if (block.start() >= at && block.pieces().size() == 1) {
        long end = text.endOfText(at, block.start());
        if (end < block.start()) {
          return end;
        }
        at = block.end();
      }
    }
    return text.endOfText(at, bytes.length());
  }

  private void add(Span span) {
    budget.step(STEPS_PER_SPAN);
    budget.hold(HEAP_PER_SPAN);
    spans.add(span);
  }

  private void addText(long from, long to, long longestIgnored) {
    List<EncodedBlock> blocks =
        new ArrayList<>(
            to <= known.end() ? known.blocks() : BlockScan.find(bytes, from, to, line, budget));
    budget.step(blocks.size());
    blocks.removeIf(block -> block.start() < from || block.end() > to);
    long at = from;
    for (Span encoded :
        EncodedBlock.open(blocks, block -> block.isFile(longestIgnored), bytes, budget)) {
      addProse(at, encoded.start());
      add(encoded);
      pass(encoded.bytes());
      at = encoded.end();
    }
    addProse(at, to);
  }

  private void addProse(long from, long to) {
    if (to > from) {
      Region.Kind kind = text.isBlank(from, to) ? Region.Kind.PADDING : Region.Kind.PROSE;
      add(Span.leaf(kind, "", bytes, from, to, line));
      pass(bytes.slice(from, to));
    }
  }

  private void pass(Bytes passed) {
    if (linesCount && depth == 0) {
      budget.scan(passed.length());
      line += passed.count('\n');
    }
  }

  private void addData(long start) {
    Format format = Format.at(bytes, start);
    Find find = new Find(start, format == null || !mayOpen(format) ? null : read(format, start));
    do {
      find = addFound(find);
    } while (find.reading() != null);
  }

  /** Adds data, and returns what was read in the search for its end. */
  private Find addFound(Find find) {
    long start = find.start();
    Reading reading = find.reading();
    boolean program = reading != null && reading.format().kind() == Format.Kind.PROGRAM;
    if (reading == null || (program && !(reading.endKnown() && reading.faults().isEmpty()))) {
      long stated = places.after(start);
      // Nothing is carved out of a program whose end the script gives.
      Find next =
          program && stated < bytes.length() ? new Find(stated, null) : proven(start, stated);
      String form = reading == null ? "" : reading.format().label();
      Region.Kind kind = program ? Region.Kind.PROGRAM : Region.Kind.UNKNOWN;
      add(Span.leaf(kind, form, bytes, start, next.start(), line));
      return next;
    }
    long end = reading.endKnown() ? start + reading.length() : places.after(start);
    for (Span span : new Layers(line, depth, budget).spans(reading, bytes.slice(0, end), start)) {
      add(span);
    }
    return new Find(end, null);
  }

  private boolean mayOpen(Format format) {
    return depth < Layers.DEEPEST || format.kind() != Format.Kind.COMPRESSION;
  }

  private Reading read(Format format, long start) {
    // Data from compress has no end mark, so it would take what follows for more of itself.
    long end = format == Format.COMPRESS ? places.after(start) : bytes.length();
    return format.read(bytes.slice(start, end), budget);
  }

  /** Returns the first data between two offsets that can't be chance, or else the second offset. */
  private Find proven(long after, long before) {
    Bytes searched = bytes.slice(0, before);
    for (long at = Format.next(searched, after + 1, budget);
        at >= 0;
        at = Format.next(searched, at + 1, budget)) {
      Format format = Format.at(bytes, at);
      Reading reading = format == null || !mayOpen(format) ? null : read(format, at);
      if (reading != null && reading.provesItself()) {
        return new Find(at, reading);
      }
    }
    return new Find(before, null);
  }
}
