package org.safeshar.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.input.Document;

/**
 * What a message's header, or a file's name, says about the part inside.
 *
 * @param number the part's number
 * @param total how many parts there are, or 0 if that is not said
 * @param stem the rest of the Subject or file name, which the parts of a set share
 * @param archive the folder in the Archive-name, or empty
 */
record Label(int number, int total, String stem, String archive) {
  private static final int LONGEST = 400;
  private static final Set<String> COMMON_WORDS =
      Set.of(
          "the",
          "and",
          "for",
          "with",
          "from",
          "part",
          "source",
          "sources",
          "version",
          "release",
          "program",
          "programs",
          "package",
          "shar",
          "archive",
          "new",
          "unix");

  /** Returns the label of a message, or null if its header numbers no part. */
  static @Nullable Label ofMessage(String subject, String archiveName) {
    String text = lower(subject);
    String path = lower(archiveName).strip();
    int slash = path.lastIndexOf('/');
    PartPhrase inSubject = best(text);
    PartPhrase inPath = path.startsWith("part", slash + 1) ? best(path.substring(slash + 1)) : null;
    String archive = inPath == null ? "" : path.substring(0, Math.max(slash, 0));
    if (inSubject != null) {
      String stem = words(text.substring(0, inSubject.start()));
      stem = stem.isEmpty() ? words(text.substring(inSubject.end())) : stem;
      return new Label(inSubject.number(), inSubject.total(), stem, archive);
    }
    return inPath == null ? null : new Label(inPath.number(), inPath.total(), words(text), archive);
  }

  /** Returns the label of a name like {@code part02}, {@code x.part2.gz} or {@code x.02}. */
  static @Nullable Label ofFile(String name) {
    String prefix = folderOf(name);
    String base = lower(name.substring(prefix.length()));
    for (PartPhrase phrase : PartPhrase.findAll(base)) {
      if (base.startsWith("part", phrase.start())) {
        String stem = prefix + base.substring(0, phrase.start()) + "part";
        return new Label(phrase.number(), phrase.total(), stem, "");
      }
    }
    int digits = Ascii.skipBack(base, base.length(), Ascii.DIGITS);
    int number = PartPhrase.numberOf(base.substring(digits));
    // One digit after a dot is a version or a manual's section more often than a part.
    return number >= 0 && base.length() - digits > 1 && base.startsWith(".", digits - 1)
        ? new Label(number, 0, prefix + base.substring(0, digits), "")
        : null;
  }

  /** Returns an input's name up to its last separator, which is included. */
  static String folderOf(String name) {
    return name.substring(0, Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  /** Returns whether two messages both have a Subject, and these share no telling word. */
  static boolean haveUnrelatedTitles(Document one, Document other) {
    return !one.subject().isEmpty()
        && !other.subject().isEmpty()
        && !new Label(0, 0, words(lower(one.subject())), "")
            .isRelatedTo(new Label(0, 0, words(lower(other.subject())), ""));
  }

  /** Returns whether a Subject is that of an answer, which may only talk about a part. */
  static boolean isReply(String subject) {
    return subject.regionMatches(true, 0, "re:", 0, 3);
  }

  /**
   * Returns where a Subject in lower case goes on after "Re:", "[list 12]", "v12i034:" and such.
   */
  static int startOfTitle(String subject) {
    int start = 0;
    for (int end = endOfTag(subject, 0); end > start; end = endOfTag(subject, start)) {
      start = Ascii.skip(subject, end, " \t:");
    }
    return start;
  }

  private static int endOfTag(String subject, int at) {
    if (subject.startsWith("[", at)) {
      return subject.indexOf(']', at) + 1;
    }
    int end = at;
    while (end < subject.length() && Character.isLetterOrDigit(subject.charAt(end))) {
      end++;
    }
    String word = subject.substring(at, end);
    boolean serial = word.length() > 4 && word.startsWith("v") && Ascii.isDigit(word.charAt(1));
    boolean tag = serial || List.of("re", "fw", "fwd").contains(word);
    return (tag && subject.startsWith(":", end)) || word.equals("repost") || isIssueNumber(word)
        ? end
        : at;
  }

  /** Returns whether two messages may belong to one set. */
  boolean isRelatedTo(Label other) {
    if (stem.equals(other.stem) && !stem.isEmpty()) {
      return true;
    }
    if (!archive.isEmpty() && !other.archive.isEmpty()) {
      return archive.equals(other.archive);
    }
    List<String> theirs = split(other.stem);
    for (String word : split(stem)) {
      boolean telling =
          word.length() > 2
              || (word.length() == 2 && stem.startsWith(word) && other.stem.startsWith(word));
      if (telling && !COMMON_WORDS.contains(word) && theirs.contains(word)) {
        return true;
      }
    }
    return false;
  }

  static @Nullable PartPhrase best(String text) {
    PartPhrase best = null;
    for (PartPhrase phrase : PartPhrase.findAll(text)) {
      boolean usable = phrase.total() > 0 || text.startsWith("part", phrase.start());
      if (usable && (best == null || rank(phrase) >= rank(best))) {
        best = phrase;
      }
    }
    return best;
  }

  private static int rank(PartPhrase phrase) {
    return (phrase.total() > 0 ? 2 : 0) + (phrase.named() ? 1 : 0);
  }

  static String lower(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST)).toLowerCase(Locale.ROOT);
  }

  /** Drops punctuation, and the words that differ between postings of one set. */
  private static String words(String text) {
    List<String> kept = new ArrayList<>();
    for (String word : split(text)) {
      boolean prefix =
          kept.isEmpty() && (word.equals("re") || word.equals("fw") || word.equals("fwd"));
      if (!prefix && !word.equals("repost") && !isIssueNumber(word)) {
        kept.add(word);
      }
    }
    return String.join(" ", kept);
  }

  // Moderators number their postings by volume and issue, as in v12i034.
  static boolean isIssueNumber(String word) {
    int volume = Ascii.skip(word, 1, Ascii.DIGITS);
    return word.startsWith("v")
        && volume > 1
        && word.startsWith("i", volume)
        && PartPhrase.numberOf(word.substring(volume + 1)) >= 0;
  }

  static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || !Character.isLetterOrDigit(text.charAt(at))) {
        if (at > start) {
          words.add(text.substring(start, at));
        }
        start = at + 1;
      }
    }
    return words;
  }
}
