package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Coverage;
import org.safeshar.model.FindingCode;

/** Bytes on their way through pipes and files, with what is known of where they came from. */
public final class Content {
  private final Bytes bytes;
  private List<Measurement> measurements;
  private final boolean payload;
  private final Lineage lineage;
  private @Nullable String file;
  private boolean straightFromFile;
  private @Nullable String member;
  private boolean endless;
  private boolean beyondEnd;
  private @Nullable FindingCode damage;

  private Content(Bytes bytes, List<Measurement> measurements, boolean payload, Lineage lineage) {
    this.bytes = bytes;
    this.measurements = measurements;
    this.payload = payload;
    this.lineage = lineage;
  }

  /** Returns bytes that come from nowhere in particular. */
  public static Content of(Bytes bytes) {
    return computed(bytes, List.of(), false);
  }

  /** Returns the output of a command that read these measurements, and perhaps a payload. */
  public static Content computed(Bytes bytes, List<Measurement> measurements, boolean payload) {
    return new Content(bytes, measurements, payload, new Lineage());
  }

  /** Returns bytes decoded or joined from the sources, so that what covers those covers these. */
  public static Content derived(Bytes bytes, List<Content> sources) {
    return combine(bytes, sources, false);
  }

  /** Returns a stand-in, without bytes, for the files that a total was counted over. */
  public static Content total(List<Content> members) {
    Content total = combine(Bytes.EMPTY, members, true);
    total.file = Measurement.TOTAL;
    return total;
  }

  static Content combine(Bytes bytes, List<Content> sources, boolean joined) {
    List<Measurement> measurements = List.of();
    List<Lineage> pieces = new ArrayList<>(sources.size());
    boolean payload = false;
    String member = sources.isEmpty() ? null : sources.get(0).member;
    FindingCode damage = null;
    for (Content source : sources) {
      member = source.member == null ? null : member;
      measurements = Measurements.merge(measurements, source.measurements);
      payload |= source.payload;
      damage = joined && damage == null ? source.damage : damage;
      if (!source.bytes.isEmpty()) {
        pieces.add(source.lineage);
      }
    }
    Content whole = new Content(bytes, measurements, payload, new Lineage(pieces, joined));
    whole.damage = damage;
    return whole.asMember(member);
  }

  /** Returns no bytes, in place of those that only a real machine would give. */
  public static Content unknown(Measurement mark) {
    return computed(Bytes.EMPTY, List.of(mark), false);
  }

  /** Returns whether the bytes rest on what only a real machine knows. */
  public boolean isUnknown() {
    return Measurements.areUnknown(measurements);
  }

  /** Returns whether this is nothing but the stand-in for a file of the host. */
  @SuppressWarnings("ReferenceEquality") // The marks are told apart by identity.
  public boolean standsForHostFile() {
    return bytes.isEmpty() && isUnknown() && measurements.get(0) == Measurement.HOST_FILE;
  }

  /** Says which member of a tar, zip or cpio these new bytes are or come from, if any. */
  public Content asMember(@Nullable String name) {
    member = name;
    return this;
  }

  /** Returns what {@link #asMember} was told. */
  public @Nullable String member() {
    return member;
  }

  /** Says whether these new bytes are only the start of output that would never end. */
  public Content endless(boolean isEndless) {
    endless = isEndless;
    return this;
  }

  /** Returns what {@link #endless} was told. */
  public boolean isEndless() {
    return endless;
  }

  /** Says whether these new bytes are none because they were cut from beyond their source's end. */
  public Content beyondEnd(boolean isBeyondEnd) {
    beyondEnd = isBeyondEnd;
    return this;
  }

  /** Returns what {@link #beyondEnd} was told. */
  public boolean isBeyondEnd() {
    return beyondEnd;
  }

  /**
   * Marks these new bytes as what could be saved of damaged data. No check of their source covers
   * them.
   */
  public Content damaged(boolean cutShort) {
    damage = cutShort ? FindingCode.TRUNCATED : FindingCode.PAYLOAD_CORRUPT;
    lineage.fail();
    return this;
  }

  /** Returns the finding for a file that holds these bytes, or null if they are not damaged. */
  public @Nullable FindingCode damage() {
    return damage;
  }

  /** Returns the bytes. */
  public Bytes bytes() {
    return bytes;
  }

  /** Returns the measurements that the bytes may show. */
  public List<Measurement> measurements() {
    return measurements;
  }

  /** Forgets counts of counts, or a loop that measures its own output would retain every round. */
  void becomeSubject() {
    if (isUnknown()) {
      measurements =
          measurements.get(0).value().isEmpty()
              ? measurements
              : List.of(Measurement.PROGRAM_OUTPUT);
      return;
    }
    for (Measurement measurement : measurements) {
      if (!measurement.subject().measurements.isEmpty()) {
        measurements = List.of();
        return;
      }
    }
  }

  /** Returns whether a here-document or an encoded block went into the bytes. */
  public boolean isPayload() {
    return payload;
  }

  /** Returns the path of the file that last held just these bytes, if any. */
  @Nullable String file() {
    return file;
  }

  /** Remembers that these bytes are the whole of a file. */
  public void readFrom(String path) {
    file = path;
    straightFromFile = true;
  }

  /** Remembers that these bytes were passed on, to a pipe or to be the whole of a file. */
  void writtenTo(@Nullable String path) {
    file = path == null ? file : path;
    straightFromFile = false;
  }

  /** Returns whether a file was opened to get these bytes, and no pipe has carried them since. */
  public boolean isStraightFromFile() {
    return straightFromFile;
  }

  /** Returns the strongest check that has passed for these bytes. */
  public Coverage coverage() {
    return lineage.coverage();
  }

  Lineage lineage() {
    return lineage;
  }
}
