package org.safeshar.sets;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.sets.PartSet.Source;

/** Looks parts up by their labels, to fill the gaps in a set and to tell which gaps remain. */
final class PartIndex {
  private static final int STEPS_PER_LOOKUP = 5;

  // Many sets may share one series, and these bounds keep the cost linear.
  private static final int MOST_OFFERED = 400;
  private static final int MOST_OF_ONE_NUMBER = 8;

  private final Budget budget;
  private final Map<String, NavigableMap<Integer, List<Part>>> bySeries = new HashMap<>();
  private final Map<String, NavigableMap<Integer, List<Part>>> byFileStem = new HashMap<>();
  private final Set<Part> placed = new HashSet<>();
  private final Set<Part> copies = new HashSet<>();

  /** Also gives each part its position, its series and the label of its file. */
  PartIndex(List<Part> parts, Budget budget) {
    this.budget = budget;
    Map<String, String> archiveOfStem = new HashMap<>();
    Map<String, Part> firstInFile = new HashMap<>();
    Set<String> filesOfSeveral = new HashSet<>();
    for (Part part : parts) {
      if (part.message != null && !part.message.archive().isEmpty()) {
        archiveOfStem.putIfAbsent(part.message.stem(), part.message.archive());
      }
      // A file that is given twice still holds one part.
      Part first = firstInFile.putIfAbsent(part.document.name(), part);
      if (first != null
          && (first.place().line() != part.place().line()
              || first.checksum(budget) != part.checksum(budget))) {
        filesOfSeveral.add(part.document.name());
      }
    }
    int position = 0;
    for (Part part : parts) {
      part.position = position++;
      part.rivals.clear();
      part.repeats.clear();
      Label message = part.message;
      if (message != null) {
        String archive = message.archive();
        part.series =
            archive.isEmpty()
                ? archiveOfStem.getOrDefault(message.stem(), message.stem())
                : archive;
        enter(bySeries, part.series, message.number(), part);
      }
      String name = part.document.name();
      part.file = filesOfSeveral.contains(name) ? null : Label.ofFile(name);
      if (part.file != null) {
        enter(byFileStem, part.file.stem(), part.file.number(), part);
      }
    }
  }

  private static void enter(
      Map<String, NavigableMap<Integer, List<Part>>> index, String key, int number, Part part) {
    index.putIfAbsent(key, new TreeMap<>());
    Planner.append(Objects.requireNonNull(index.get(key)), number, part);
  }

  boolean isPlaced(Part part) {
    return placed.contains(part);
  }

  void place(Part part) {
    placed.add(part);
  }

  void noteCopiesOf(Part part) {
    copies.addAll(part.rivals);
    copies.addAll(part.repeats);
  }

  /** Fills a set's gaps with parts that only a weaker source numbers, and notes what remains. */
  void fillGaps(PartSet set) {
    set.missing = missingFrom(set);
    if (set.missing == null) {
      return;
    }
    // A weaker source counts only where it agrees with the numbers that the set has.
    Set<String> series = new LinkedHashSet<>();
    Set<String> stems = new LinkedHashSet<>();
    for (PartSet.Member member : set.members()) {
      Part part = member.part();
      if (part.message != null && part.message.number() == member.number()) {
        series.add(part.series);
      }
      if (part.file != null && part.isFiledAs(member.number())) {
        stems.add(part.file.stem());
      }
    }
    for (String name : series) {
      offerAll(set, Objects.requireNonNull(bySeries.get(name)), Source.MESSAGE);
    }
    for (String stem : stems) {
      // A suffix such as ".3", unlike "part3", may only be the order in which files were saved.
      if (stem.endsWith("part") || set.source == Source.FILE) {
        offerAll(set, Objects.requireNonNull(byFileStem.get(stem)), Source.FILE);
      }
    }
    set.missing = missingFrom(set);
  }

  private void offerAll(PartSet set, NavigableMap<Integer, List<Part>> numbers, Source source) {
    int left = MOST_OFFERED + set.numbered.size();
    for (Map.Entry<Integer, List<Part>> entry : numbers.entrySet()) {
      List<Part> parts = entry.getValue();
      for (int i = 0; i < Math.min(parts.size(), MOST_OF_ONE_NUMBER); i++) {
        if (left-- == 0) {
          return;
        }
        offer(set, parts.get(i), entry.getKey(), source);
      }
    }
  }

  private void offer(PartSet set, Part part, int number, Source source) {
    budget.step(STEPS_PER_LOOKUP);
    if (copies.contains(part)
        || set.numbered.containsKey(number)
        || (set.total > 0 && number > set.total)
        || set.nearest(number).isStrangerTo(part)) {
      return;
    }
    boolean unnumbered = source == Source.MESSAGE || part.message == null;
    boolean fits = part.hasPayload() || set.source != Source.SCRIPT || isCoverLetter(part, set);
    if (!isPlaced(part) && unnumbered && fits) {
      // Scripts that pass a sequence file along all number themselves.
      if (set.first().books.sequenceFile.isEmpty() || number == 1) {
        place(part);
        set.add(number, part);
      }
    } else if (isPlaced(part) && set.source != Source.SCRIPT && mayStandIn(set, part, source)) {
      set.companions.putIfAbsent(number, part);
    }
  }

  /**
   * Whether prose may be a set's first part. Any other part without a script has lost it, and so
   * has the first where the scripts look for each other's markers.
   */
  private static boolean isCoverLetter(Part part, PartSet set) {
    return part.shape.letter()
        && part.message != null
        && part.message.number() == 1
        && part.message.total() == set.total
        && !set.first().books.sharesFiles()
        && set.first().books.resumedFile.isEmpty();
  }

  // One series may hold several sets, each numbered from 1, and the Subject tells them apart.
  private static boolean mayStandIn(PartSet set, Part part, Source source) {
    Label own = set.first().message;
    if (source == Source.FILE || own == null || part.message == null) {
      return !set.first().isSplit();
    }
    return part.message.total() == set.total
        || (!set.first().isSplit() && part.message.stem().equals(own.stem()));
  }

  private static @Nullable MissingParts missingFrom(PartSet set) {
    Set<Integer> present = set.present();
    int highest = set.numbered.lastKey();
    if (set.source == Source.SCRIPT) {
      int total = set.total > 0 ? set.total : totalOfChain(set);
      boolean open = total == 0 && set.last().books.continues;
      return MissingParts.between(
          1, total > 0 ? total : open ? highest + 1 : highest, present, total, open);
    }
    if (set.source == Source.MESSAGE && set.total == 0 && set.last().shape.endsInsideBlock()) {
      return MissingParts.between(1, highest + 1, present, 0, true);
    }
    int last = Math.max(set.total, highest);
    // Subjects are typed by hand: as many different parts as were announced are all of them.
    if (isSettled(set)
        || present.size() + set.surplus.size() - (present.contains(0) ? 1 : 0) >= last) {
      return null;
    }
    if (set.source == Source.FILE && set.total == 0) {
      boolean named = Objects.requireNonNull(set.first().file).stem().endsWith("part");
      return named
          ? MissingParts.between(set.numbered.firstKey(), highest, present, 0, false)
          : null;
    }
    return MissingParts.between(1, last, present, set.total >= highest ? set.total : 0, false);
  }

  /** Returns the length of a set whose scripts give no total, or 0 if nothing else does. */
  private static int totalOfChain(PartSet set) {
    int highest = set.numbered.lastKey();
    Bookkeeping last = set.last().books;
    boolean chained = !last.sequenceFile.isEmpty();
    int announced = 0;
    for (Map.Entry<Integer, Part> member : set.numbered.entrySet()) {
      Label message = member.getValue().message;
      chained |= member.getValue().books.continues;
      if (message != null && message.number() == member.getKey()) {
        announced = Math.max(announced, message.total());
      }
    }
    if (chained && last.intact && !last.continues) {
      return highest;
    }
    return announced >= highest + (last.continues ? 1 : 0) ? announced : 0;
  }

  /** Returns whether every script says that it is the only one, which outweighs any label. */
  private static boolean isSettled(PartSet set) {
    for (PartSet.Member member : set.members()) {
      if (member.part().hasPayload() && member.part().books.total != 1) {
        return false;
      }
    }
    return true;
  }
}
