package org.safeshar.formats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Memo;
import org.safeshar.codec.Ending;

/** Decompresses a run of streams, once in a job. A large archive in it is listed on the way. */
final class Decompression {
  private static final int STEPS_TO_START = 1000;

  /** What the memo holds. */
  private record Known(Decompressed result, BitSet uncheckedStreams) {}

  private final Format format;
  private final Compression codec;
  private final Budget budget;
  private final Meter meter;

  Decompression(Format format, Budget budget) {
    this.format = format;
    this.codec = (Compression) format.handler;
    this.budget = budget;
    this.meter = new Meter(budget, 0);
  }

  /** Content that is not to be lazy is kept whole, however large. */
  Decompressed read(Bytes bytes, boolean mayBeLazy) {
    budget.step(STEPS_TO_START);
    if (!format.startsAt(bytes, 0)) {
      String problem = "not in " + format.label() + " format";
      return result(bytes, Bytes.EMPTY, Ending.CORRUPT, problem, false, List.of());
    }
    if (budget.memo().get(format, bytes) instanceof Known known) {
      return known.result();
    }
    Memo.Note note = budget.memo().nearest(format, bytes);
    Decompressed recalled =
        note == null ? null : partOf(note.bytes(), (Known) note.answer(), bytes);
    return recalled != null ? recalled : decode(bytes, mayBeLazy, StreamRun.coresFor(budget));
  }

  Decompressed decode(Bytes bytes, boolean mayBeLazy, int cores) {
    try (StreamRun run = new StreamRun(codec, bytes, budget, cores)) {
      budget.payloadDigests().decoding(bytes);
      DecodingTape tape = new DecodingTape(run, new Replay(codec, bytes, run), null, budget);
      boolean lazy = mayBeLazy && tape.isLarge();
      Bytes content = lazy ? listArchives(tape) : tape.keepWhole();
      Decompressed result =
          result(
              bytes, content, run.ending, run.problem, run.uncheckedStreams.isEmpty(), run.seams);
      if (!content.isEmpty()) {
        budget.memo().put(format, bytes, new Known(result, run.uncheckedStreams));
      }
      return result;
    }
  }

  private static @Nullable Format sequentialAt(Bytes head) {
    Format archive = Format.at(head, 0);
    return archive != null
            && archive.handler instanceof SequentialArchive sequential
            && sequential.canListOnce(head)
        ? archive
        : null;
  }

  private Bytes listArchives(DecodingTape tape) {
    Map<Long, Listing> listings = new LinkedHashMap<>();
    long offset = 0;
    Format archive;
    while ((archive = sequentialAt(tape.keep(offset, SequentialArchive.HEAD))) != null) {
      MemberList list = new MemberList(archive, budget, null);
      Listing listing = ((SequentialArchive) archive.handler).list(tape, offset, list);
      listings.put(offset, listing);
      offset += listing.length();
    }
    Bytes content = tape.finish(offset);
    for (Map.Entry<Long, Listing> entry : listings.entrySet()) {
      budget.memo().put(entry.getValue().format(), content.slice(entry.getKey()), entry.getValue());
    }
    return content;
  }

  /** Returns the result for bytes that start with streams of a known run, or null. */
  private @Nullable Decompressed partOf(Bytes given, Known known, Bytes bytes) {
    Decompressed whole = known.result();
    List<Decompressed.Seam> seams = whole.seams();
    long start = given.offsetOf(bytes.slice(0, 1));
    int first = start == 0 ? 0 : seamsUpTo(seams, start);
    if (start < 0 || (start > 0 && (first == 0 || seams.get(first - 1).input() != start))) {
      return null;
    }
    long outputStart = first == 0 ? 0 : seams.get(first - 1).output();
    int last = seamsUpTo(seams, start + bytes.length());
    budget.step((long) last - first);
    List<Decompressed.Seam> own = new ArrayList<>();
    for (Decompressed.Seam seam : seams.subList(first, last)) {
      own.add(new Decompressed.Seam(seam.input() - start, seam.output() - outputStart));
    }
    Bytes content = whole.bytes().slice(outputStart);
    if (whole.ending() != Ending.COMPLETE && start + bytes.length() == given.length()) {
      return result(bytes, content, whole.ending(), whole.problem(), false, own);
    }
    if (own.isEmpty()) {
      return null;
    }
    Decompressed.Seam end = own.get(own.size() - 1);
    boolean checked = known.uncheckedStreams().get(first, last).isEmpty();
    // A stream without a check may have no end mark either, and go on in the longer bytes.
    boolean mayGoOn =
        !checked && start + end.input() == given.length() && end.input() < bytes.length();
    return mayGoOn || codec.continuesAt(bytes, Compression.afterPadding(bytes, end.input(), meter))
        ? null
        : result(bytes, content.slice(0, end.output()), Ending.COMPLETE, "", checked, own);
  }

  /** Returns how many streams end at an offset or before. */
  private static int seamsUpTo(List<Decompressed.Seam> seams, long offset) {
    int low = 0;
    for (int high = seams.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (seams.get(middle).input() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Decompressed result(
      Bytes bytes,
      Bytes content,
      Ending ending,
      String problem,
      boolean checked,
      List<Decompressed.Seam> seams) {
    boolean whole = ending == Ending.COMPLETE;
    long length = whole ? seams.get(seams.size() - 1).input() : bytes.length();
    boolean garbage = Compression.afterPadding(bytes, length, meter) < bytes.length();
    meter.settle();
    return new Decompressed(
        format,
        length,
        content,
        ending,
        problem,
        whole && checked,
        garbage,
        seams,
        codec.storedName(bytes));
  }
}
