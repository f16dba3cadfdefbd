package org.safeshar.installer;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.bytes.Ascii;

/**
 * What is known, without running a script, of one of its words, variables or streams.
 *
 * @param texts what it may spell, in which an unknown piece stands as {@code $name}
 * @param origin how it derives from the data that the script carries
 * @param measureKinds the kinds of measurement that went into it
 */
record Value(List<String> texts, Origin origin, Set<MeasureKind> measureKinds) {
  static final String UNKNOWN_TEXT = "$(...)";
  static final Value UNKNOWN = of(UNKNOWN_TEXT);
  static final Value EMPTY = of("");
  static final Value NOTHING = new Value(List.of(), Origin.NONE, Set.of());

  private static final int MOST_TEXTS = 8;
  private static final int LONGEST_TEXT = 1500;

  /** How data derives from the script's file, declared so that the later wins where two meet. */
  enum Origin {
    NONE,
    /** Through a filter that may change it in any way. */
    FILTERED,
    /** It is the whole file. */
    WHOLE,
    /** It is a range of the file, perhaps decoded or decompressed. */
    CUT;

    boolean isExact() {
      return compareTo(WHOLE) >= 0;
    }
  }

  /** A kind of measurement. The length of a digest tells its algorithm. */
  enum MeasureKind {
    DIGEST,
    CKSUM,
    SUM,
    SIZE
  }

  static Value of(String text) {
    return new Value(List.of(shorten(text)), Origin.NONE, Set.of());
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_TEXT
        ? text
        : text.substring(0, text.lastIndexOf(' ', LONGEST_TEXT) + 1) + "$";
  }

  String text() {
    return texts.isEmpty() ? "" : texts.get(0);
  }

  boolean isOwn() {
    return origin != Origin.NONE;
  }

  /** Returns roughly what it costs to copy this. */
  long weight() {
    long weight = 10;
    for (String text : texts) {
      weight += 10 + text.length() / 4;
    }
    return weight;
  }

  Value from(Origin other) {
    return new Value(texts, other, measureKinds);
  }

  Value spelling(List<String> others) {
    return new Value(others, origin, measureKinds);
  }

  /** Returns a value that may be this one or the other. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  Value or(Value other) {
    if (other == this) {
      return this;
    }
    Set<String> both = new LinkedHashSet<>(texts);
    both.addAll(other.texts);
    return meet(other, both);
  }

  /** Returns this followed by the other. */
  Value then(Value other) {
    Set<String> joined = new LinkedHashSet<>();
    for (String left : texts.isEmpty() ? EMPTY.texts : texts) {
      for (String right : other.texts.isEmpty() ? EMPTY.texts : other.texts) {
        if (joined.size() < MOST_TEXTS) {
          joined.add(shorten(left + right));
        }
      }
    }
    return meet(other, joined);
  }

  private Value meet(Value other, Set<String> allTexts) {
    Set<MeasureKind> allGauges = measureKinds;
    if (!measureKinds.containsAll(other.measureKinds)) {
      allGauges = EnumSet.copyOf(other.measureKinds);
      allGauges.addAll(measureKinds);
    }
    List<String> kept = new ArrayList<>(allTexts).subList(0, Math.min(MOST_TEXTS, allTexts.size()));
    return new Value(kept, origin.compareTo(other.origin) >= 0 ? origin : other.origin, allGauges);
  }

  /** Splits a text at white space. */
  static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= text.length(); end++) {
      if (end == text.length() || text.charAt(end) <= ' ') {
        if (end > start) {
          words.add(text.substring(start, end));
        }
        start = end + 1;
      }
    }
    return words;
  }

  /** Returns the number that a word spells, or -1. */
  static long number(String word) {
    boolean digits =
        !word.isEmpty() && word.length() < 19 && Ascii.skip(word, 0, Ascii.DIGITS) == word.length();
    return digits ? Long.parseLong(word) : -1;
  }
}
