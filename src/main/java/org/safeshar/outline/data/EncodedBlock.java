package org.safeshar.outline.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.codec.Base64Decoder;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuBlock;
import org.safeshar.codec.UuHeader;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.model.Region;

/**
 * Lines or a word of base64, or a uuencoded block.
 *
 * @param pieces its text, without what stands between the digits and would be taken for more
 * @param header the {@code begin} line, if there is one
 * @param lead what stands before the digits on its first line
 * @param width how many digits that line has
 */
public record EncodedBlock(
    long start,
    long end,
    long line,
    List<Bytes> pieces,
    @Nullable UuHeader header,
    String lead,
    long width) {
  private static final int SAMPLE = 1600;
  private static final int LONGEST_DIGEST = 128;
  private static final int STEPS_PER_SAMPLE = 300;

  /** Returns whether it decodes to the start of packed data, be that opened or not. */
  public boolean isPacked(Budget budget) {
    budget.step(STEPS_PER_SAMPLE);
    Bytes head = decode(join(pieces, SAMPLE, budget), budget).bytes();
    budget.refund(head.length());
    Format format = Format.at(head, 0);
    return format != null && format.kind() != Format.Kind.PROGRAM;
  }

  /** Returns whether it is a file even if it isn't packed: it is named, or bare and this long. */
  public boolean isFile(long longerThan) {
    boolean bare = lead.isEmpty() && width >= DigitRuns.SURELY_DATA;
    return longerThan < Long.MAX_VALUE && (header != null || (bare && end - start > longerThan));
  }

  /** Decodes the blocks of a text that are packed or pass a test, and returns their spans. */
  public static List<Span> open(
      List<EncodedBlock> blocks, Predicate<EncodedBlock> isFile, Bytes text, Budget budget) {
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      EncodedBlock block = blocks.get(i);
      boolean packed = block.isPacked(budget);
      if (!packed && !isFile.test(block)) {
        continue;
      }
      Span span = block.open(block.pieces, packed, text, budget);
      // Data that seems cut short may go on in the next here-document.
      List<EncodedBlock> sequels =
          isSound(span) ? List.of() : block.sequelsIn(blocks.subList(i + 1, blocks.size()), budget);
      List<Bytes> pieces = new ArrayList<>(block.pieces);
      sequels.forEach(sequel -> pieces.addAll(sequel.pieces));
      spans.add(sequels.isEmpty() ? span : block.open(pieces, packed, text, budget));
      for (EncodedBlock next : sequels) {
        spans.add(
            Span.leaf(Region.Kind.PAYLOAD, Span.CONTINUED, text, next.start, next.end, next.line));
      }
      i += sequels.size();
    }
    return spans;
  }

  private static boolean isSound(Span span) {
    return Payload.in(List.of(span)).stream().allMatch(payload -> payload.faults().isEmpty());
  }

  private List<EncodedBlock> sequelsIn(List<EncodedBlock> later, Budget budget) {
    int count = 0;
    while (header == null && count < later.size() && isContinuedBy(later.get(count), budget)) {
      count++;
    }
    return later.subList(0, count);
  }

  private boolean isContinuedBy(EncodedBlock next, Budget budget) {
    return next.header == null
        && (next.lead.equals(lead) || next.end - next.start > LONGEST_DIGEST)
        && !next.isPacked(budget);
  }

  private Span open(List<Bytes> all, boolean packed, Bytes text, Budget budget) {
    Decoded decoded = decode(join(all, Long.MAX_VALUE, budget), budget);
    List<Fault> faults =
        decoded.ending() == Ending.COMPLETE
            ? List.of()
            : List.of(
                Fault.of(
                    "encoded text", decoded.ending(), null, "at line " + (line + decoded.lines())));
    List<Span> children = packed ? Carver.inside(decoded.bytes(), line, 1, budget) : List.of();
    return new Span(
        Region.Kind.PAYLOAD,
        header == null || header.base64() ? "base64" : "uuencode",
        start,
        text.slice(start, end),
        line,
        new Span.Contents(decoded.bytes(), null, name(), faults, false),
        children);
  }

  private String name() {
    return header == null || header.name().equals("-") || header.name().startsWith("/dev/")
        ? ""
        : header.name().substring(header.name().lastIndexOf('/') + 1);
  }

  private static Bytes join(List<Bytes> pieces, long longest, Budget budget) {
    Bytes first = pieces.get(0);
    if (pieces.size() == 1 || first.length() >= longest) {
      return first.slice(0, Math.min(first.length(), longest));
    }
    BytesBuilder joined = new BytesBuilder(budget);
    long length = 0;
    for (int i = 0; i < pieces.size() && length < longest; i++) {
      Bytes piece = pieces.get(i).slice(0, Math.min(pieces.get(i).length(), longest - length));
      joined.append(piece);
      length += piece.length();
    }
    budget.refund(length);
    return joined.build();
  }

  /** Blanks and comment marks are passed over: the data's own checks judge it. */
  private Decoded decode(Bytes text, Budget budget) {
    return header == null
        ? Base64Decoder.decode(text, true, budget)
        : new UuBlock(header, 0, text.indexOf('\n', 0) + 1, 0).decode(text, budget);
  }
}
