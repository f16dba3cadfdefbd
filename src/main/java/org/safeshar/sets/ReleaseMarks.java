package org.safeshar.sets;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.input.Document;

/**
 * The marks that tell one release from another, where the numbers of their parts would fit
 * together. A mark that a part lacks is empty, or 0, and differs from nothing.
 *
 * @param archive the Archive-name, without the part
 * @param versions the numbers in the Subject, without those of the part and the posting
 * @param author who the "wrapped by" line names
 * @param day the day in that line, counted from any fixed one
 * @param issue the moderator's volume and issue, as one number that counts up
 */
record ReleaseMarks(String archive, Set<String> versions, String author, int day, int issue) {
  private static final int ISSUES_PER_VOLUME = 10_000;
  // Reposts and other postings may come between the parts.
  private static final int MOST_ISSUES_BETWEEN = 4;

  static ReleaseMarks of(Document document, Bookkeeping books, @Nullable Label message) {
    String subject = Label.lower(document.subject());
    int number = message != null ? message.number() : books.number;
    return new ReleaseMarks(
        archiveIn(Label.lower(document.archiveName()).strip(), number),
        versionsIn(subject),
        books.author,
        books.day,
        issueIn(subject));
  }

  private static String archiveIn(String path, int number) {
    int slash = path.lastIndexOf('/');
    if (slash >= 0) {
      return path.startsWith("/") ? "" : path.substring(0, slash);
    }
    int digits = Ascii.skipBack(path, path.length(), Ascii.DIGITS);
    boolean numbered = number >= 0 && PartPhrase.numberOf(path.substring(digits)) == number;
    return numbered ? path.substring(0, digits) : path;
  }

  /** Any number counts in the title before the part's number, and elsewhere only one with a dot. */
  private static Set<String> versionsIn(String subject) {
    PartPhrase phrase = Label.best(subject);
    int titleEnd = phrase == null ? 0 : phrase.start();
    Set<String> versions = new HashSet<>();
    for (int at = Label.startOfTitle(subject); at < subject.length(); at++) {
      if (Ascii.isDigit(subject.charAt(at))) {
        int end = Ascii.skip(subject, at, Ascii.DIGITS + ".");
        String number = Ascii.stripEnd(subject.substring(at, end), ".");
        if (at < titleEnd || number.contains(".")) {
          versions.add(number);
        }
        at = end;
      }
    }
    return Set.copyOf(versions);
  }

  private static int issueIn(String subject) {
    for (String word : Label.split(subject)) {
      if (Label.isIssueNumber(word)) {
        int mark = word.indexOf('i');
        int volume = PartPhrase.numberOf(word.substring(1, mark)) % ISSUES_PER_VOLUME;
        return volume * ISSUES_PER_VOLUME + PartPhrase.numberOf(word.substring(mark + 1));
      }
    }
    return 0;
  }

  /** Returns whether the two name different packages or versions. */
  boolean namesAnother(ReleaseMarks other) {
    return Bookkeeping.differ(archive, other.archive)
        || !(versions.containsAll(other.versions) || other.versions.containsAll(versions));
  }

  /** Returns whether the two were packed by different people, or on days that are not adjacent. */
  boolean isWrappedApartFrom(ReleaseMarks other) {
    return Bookkeeping.differ(author, other.author)
        || (day > 0 && other.day > 0 && Math.abs(day - other.day) > 1);
  }

  /** Returns whether a moderator posted the other about this many issues later. */
  boolean isIssuedBefore(ReleaseMarks other, int distance) {
    return issue > 0
        && other.issue > 0
        && Math.abs(other.issue - issue - distance) <= MOST_ISSUES_BETWEEN;
  }

  /** Returns what the parts of one run of an archiver share. */
  String key() {
    return String.join("\n", archive, new TreeSet<>(versions).toString(), author, "" + day);
  }
}
