package org.safeshar.outline.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Decompressed;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Reading;
import org.safeshar.model.Region;

/** Makes spans of data that has been read, and has what comes out of a compressor carved. */
final class Layers {
  /** Below this many layers nothing more is decompressed, since data can be made to hold itself. */
  static final int DEEPEST = 3;

  private static final int TAR_BLOCK = 512;
  private static final int LARGEST_EMPTY_TAR = 20 * TAR_BLOCK;
  private static final Fault NO_END_MARK = Fault.of("tar archive", Ending.CUT_SHORT, null, "");

  private final long line;
  private final int depth;
  private final Budget budget;

  Layers(long line, int depth, Budget budget) {
    this.line = line;
    this.depth = depth;
    this.budget = budget;
  }

  /** Returns the spans of the data that runs from an offset to the end of the bytes. */
  List<Span> spans(Reading reading, Bytes bytes, long start) {
    Bytes own = bytes.slice(start);
    String form = reading.format().label();
    if (reading instanceof Decompressed streams) {
      return ofStreams(streams, own, start);
    } else if (reading.format().kind() == Format.Kind.PROGRAM) {
      return List.of(Span.leaf(Region.Kind.PROGRAM, form, bytes, start, bytes.length(), line));
    }
    Listing listing = reading instanceof Listing archive ? archive : null;
    List<Fault> faults = lacksOnlyEndMark(listing) ? List.of(NO_END_MARK) : reading.faults();
    Span.Contents contents = new Span.Contents(own, listing, "", faults, false);
    return List.of(new Span(Region.Kind.PACKED, form, start, own, line, contents, List.of()));
  }

  private static boolean lacksOnlyEndMark(@Nullable Listing listing) {
    return listing != null && !listing.endMarked() && listing.faults().isEmpty();
  }

  /** Streams that follow one another are one span, up to a stream that starts a new archive. */
  private List<Span> ofStreams(Decompressed streams, Bytes packed, long start) {
    Bytes output = streams.bytes();
    List<Span> inner = contentOf(streams);
    List<Span> spans = new ArrayList<>();
    Decompressed.Seam from = new Decompressed.Seam(0, 0);
    int first = 0;
    int next = 0;
    for (Decompressed.Seam seam : streams.seams()) {
      while (next < inner.size() && inner.get(next).start() < seam.output()) {
        next++;
      }
      if (next > first
          && next < inner.size()
          && inner.get(next).start() == seam.output()
          && inner.get(next).isData()
          && seam.input() < packed.length()) {
        spans.add(ofPart(streams, packed, start, from, seam, inner.subList(first, next)));
        from = seam;
        first = next;
      }
    }
    Decompressed.Seam end = new Decompressed.Seam(packed.length(), output.length());
    spans.add(ofPart(streams, packed, start, from, end, inner.subList(first, inner.size())));
    return spans;
  }

  private Span ofPart(
      Decompressed streams,
      Bytes packed,
      long start,
      Decompressed.Seam from,
      Decompressed.Seam to,
      List<Span> inner) {
    List<Span> children = new ArrayList<>();
    for (Span span : inner) {
      children.add(span.from(from.output()));
    }
    // What starts with no archive is one file.
    if (!inner.isEmpty() && inner.get(0).contents() == null) {
      children.clear();
    }
    Span.Contents contents =
        new Span.Contents(
            streams.bytes().slice(from.output(), to.output()),
            null,
            from.input() == 0 ? streams.storedName() : "",
            to.input() == packed.length() ? streams.faults() : List.of(),
            streams.crcVerified());
    Bytes own = packed.slice(from.input(), to.input());
    String form = streams.format().label();
    return new Span(Region.Kind.PACKED, form, start + from.input(), own, line, contents, children);
  }

  /** Returns the spans of what came out. All before the first archive is a single file. */
  private List<Span> contentOf(Decompressed streams) {
    Bytes output = streams.bytes();
    if (streams.ending() == Ending.COMPLETE && isEmptyTar(output)) {
      Listing none = new Listing(Format.TAR, List.of(), List.of(), output.length(), true, true);
      return spans(none, output, 0);
    }
    long archive = firstArchive(streams);
    List<Span> spans = new ArrayList<>();
    if (archive > 0) {
      spans.add(Span.leaf(Region.Kind.PAYLOAD, "", output, 0, archive, line));
    }
    boolean endIsShown = streams.crcVerified() || streams.ending() != Ending.COMPLETE;
    for (Span span : Carver.inside(output.slice(archive), line, depth + 1, budget)) {
      Span.Contents contents = span.contents();
      // Some writers leave out tar's end mark, which is no loss if something else shows the end.
      if (contents != null
          && ((endIsShown && lacksOnlyEndMark(contents.listing()))
              || streams.ending() == Ending.UNSUPPORTED)) {
        contents = new Span.Contents(contents.bytes(), contents.listing(), "", List.of(), false);
      }
      long start = archive + span.start();
      spans.add(
          new Span(span.kind(), span.form(), start, span.bytes(), line, contents, span.children()));
    }
    return spans;
  }

  private static long firstArchive(Decompressed streams) {
    Bytes output = streams.bytes();
    if (Format.at(output, 0, Format.Kind.ARCHIVE) != null) {
      return 0;
    }
    for (Decompressed.Seam seam : streams.seams()) {
      if (seam.input() < streams.length()
          && Format.at(output, seam.output(), Format.Kind.ARCHIVE) != null) {
        return seam.output();
      }
    }
    return output.length();
  }

  private static boolean isEmptyTar(Bytes bytes) {
    return bytes.length() >= 2 * TAR_BLOCK
        && bytes.length() <= LARGEST_EMPTY_TAR
        && bytes.length() % TAR_BLOCK == 0
        && bytes.count(0) == bytes.length();
  }
}
