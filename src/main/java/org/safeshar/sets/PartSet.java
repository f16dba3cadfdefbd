package org.safeshar.sets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.SafeText;
import org.safeshar.model.SetStatus;

/** Parts that belong together, in the order they run. A lone archive is a set of one. */
public final class PartSet {
  /** Where the numbers come from, from most to least trusted. */
  enum Source {
    SCRIPT,
    MESSAGE,
    FILE,
    NONE
  }

  /** A part and its number in the set. */
  public record Member(int number, Part part) {}

  // For all the sets of a job: one line of a script can claim a million parts.
  private static final int MOST_MISSING_LISTED = 20_000;

  final Source source;
  final NavigableMap<Integer, Part> numbered = new TreeMap<>();

  /** Members whose number another member has, although they are no copy of it. */
  final List<Member> surplus = new ArrayList<>(0);

  /** Parts that run in other sets, but show that a number is not missing. */
  final Map<Integer, Part> companions = new HashMap<>(0);

  int total;
  int position = Integer.MAX_VALUE;
  @Nullable MissingParts missing;

  PartSet(Source source) {
    this.source = source;
  }

  void add(int number, Part part) {
    if (numbered.putIfAbsent(number, part) != null) {
      surplus.add(new Member(number, part));
    }
    position = Math.min(position, part.position);
  }

  Part first() {
    return Objects.requireNonNull(numbered.get(numbered.firstKey()));
  }

  Part last() {
    return Objects.requireNonNull(numbered.get(numbered.lastKey()));
  }

  /** Returns the member before a number, or else the first. */
  Part nearest(int number) {
    Map.Entry<Integer, Part> lower = numbered.floorEntry(number);
    return lower == null ? first() : lower.getValue();
  }

  /** Returns the parts in the order they run. */
  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (Map.Entry<Integer, Part> entry : numbered.entrySet()) {
      members.add(new Member(entry.getKey(), entry.getValue()));
    }
    if (!surplus.isEmpty()) {
      members.addAll(surplus);
      members.sort(
          Comparator.comparingInt(Member::number)
              .thenComparing(member -> member.part().document.name(), NaturalOrder::compare));
    }
    return members;
  }

  /** Returns every part that was weighed for this set, copies too, in the order given. */
  public List<Part> evidence() {
    return evidence(true);
  }

  /** Returns what must be kept to form this set again. */
  public List<Document> excerpts() {
    List<Document> excerpts = new ArrayList<>();
    for (Part part : evidence(false)) {
      excerpts.add(part.excerpt());
    }
    return excerpts;
  }

  private List<Part> evidence(boolean withRepeats) {
    List<Part> firsts = new ArrayList<>(companions.values());
    for (Member member : members()) {
      firsts.add(member.part());
    }
    List<Part> all = new ArrayList<>(firsts);
    for (Part part : firsts) {
      all.addAll(part.rivals);
      all.addAll(withRepeats ? part.repeats : List.of());
    }
    all.sort(Comparator.comparingInt(part -> part.position));
    return all;
  }

  /** Returns whether a script or a message's header gives the numbers. */
  public boolean hasTrustedNumbers() {
    return source == Source.SCRIPT || source == Source.MESSAGE;
  }

  /** Returns whether its scripts number themselves, and so are pieces of one archive. */
  public boolean isOneArchive() {
    return source == Source.SCRIPT;
  }

  /** Returns whether no part is known to be missing. */
  public boolean isComplete() {
    return missing == null;
  }

  /** Returns whether any part holds archived data. */
  boolean hasPayload() {
    for (Member member : members()) {
      if (member.part().hasPayload()) {
        return true;
      }
    }
    return false;
  }

  /** Reports what is missing, and what was put in order or dropped. */
  public void report(Journal journal) {
    if (missing != null) {
      journal.report(
          FindingCode.PARTS_MISSING, first().place(), null, title() + missing.describe());
    }
    if (source == Source.NONE) {
      return;
    }
    int latest = -1;
    boolean reordered = false;
    for (Member member : members()) {
      Part part = member.part();
      reordered |= part.position < latest;
      latest = part.position;
      for (Part repeat : part.repeats) {
        note(journal, repeat, "part " + member.number() + " was given before; used it once");
      }
      boolean prose = part.pieces().isEmpty() && !part.document.text().isEmpty();
      if (!part.hasPayload() && prose && member.number() > 0) {
        note(journal, part, "part " + member.number() + " holds no archive");
      }
    }
    if (reordered) {
      note(journal, first(), "put " + (numbered.size() + surplus.size()) + " parts in order");
    }
  }

  private void note(Journal journal, Part part, String text) {
    journal.report(FindingCode.PARTS_ARRANGED, part.place(), null, title() + text);
  }

  /** Returns what a report says of those sets that have, or lack, several parts. */
  public static List<SetStatus> statusOf(List<PartSet> sets) {
    List<SetStatus> statuses = new ArrayList<>();
    for (PartSet set : sets) {
      if (set.source != Source.NONE && (set.missing != null || set.numbered.size() > 1)) {
        statuses.add(set.status(Math.max(1, MOST_MISSING_LISTED / sets.size())));
      }
    }
    return statuses;
  }

  private SetStatus status(int mostMissing) {
    String name = SafeText.escape(name());
    List<Integer> present = List.copyOf(present());
    if (missing == null) {
      int whole = source == Source.FILE && total == 0 ? 0 : Math.max(total, numbered.lastKey());
      return new SetStatus(name, present, List.of(), whole, false);
    }
    boolean more = missing.open() || missing.count() > mostMissing;
    return new SetStatus(name, present, missing.numbers(mostMissing), missing.total(), more);
  }

  /** Returns the numbers that are not missing. */
  NavigableSet<Integer> present() {
    NavigableSet<Integer> present = new TreeSet<>(numbered.keySet());
    present.addAll(companions.keySet());
    return present;
  }

  private String name() {
    Part part = first();
    return part.series.isEmpty() || part.books.piece ? Latin1.decode(part.books.name) : part.series;
  }

  private String title() {
    return name().isEmpty() ? "" : name() + ": ";
  }
}
