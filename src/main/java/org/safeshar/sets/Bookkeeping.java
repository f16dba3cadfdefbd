package org.safeshar.sets;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.outline.Program;

/**
 * What a script's own statements say about its place in a set. Strings hold one byte in each
 * character, and are empty where the script says nothing.
 */
public final class Bookkeeping {
  /** The part's number, or -1. */
  int number = -1;

  /** How many parts there are, or 0. */
  int total;

  /** The set's name. */
  String name = "";

  /** Who packed it. */
  String author = "";

  /** The day on which it was packed, counted from any fixed one, or 0. */
  int day;

  /** What the names of its markers, or of its pieces, start with. */
  String family = "";

  /** The file that holds the number of the part that may run next. */
  String sequenceFile = "";

  /** The file that an earlier part began. */
  String resumedFile = "";

  /** The file that the next part goes on with. */
  String unfinishedFile = "";

  /** Whether it names a next part. */
  boolean continues;

  /** Whether it reaches a final {@code exit}, so that it would have named a next part. */
  boolean intact;

  /** Whether its payload is one of several that the script counts and then joins. */
  boolean piece;

  /** A folder that it insists on making before any payload. */
  String lockFolder = "";

  /** The files that are only made when all parts are there. */
  final List<String> joinedFiles = new ArrayList<>(0);

  /** Where its first payloads go. */
  final List<String> targets = new ArrayList<>();

  /** Where its last payload goes. */
  String lastTarget = "";

  Bookkeeping() {}

  /** Returns a copy without what only running the script needs. */
  Bookkeeping forPlanning() {
    Bookkeeping copy = new Bookkeeping();
    copy.number = number;
    copy.total = total;
    copy.name = name;
    copy.author = author;
    copy.day = day;
    copy.family = family;
    copy.sequenceFile = sequenceFile;
    copy.resumedFile = resumedFile;
    copy.unfinishedFile = unfinishedFile;
    copy.continues = continues;
    copy.intact = intact;
    copy.targets.add(firstTarget());
    copy.lastTarget = lastTarget;
    return copy;
  }

  /** Returns whether the script says that it is one of several. */
  public boolean isNumbered() {
    return number >= 0 && !(total == 1 && number <= 1);
  }

  /** Returns the file that holds the number of the part that may run next. */
  public String sequenceFile() {
    return sequenceFile;
  }

  /** Returns the file that an earlier part began. */
  public String resumedFile() {
    return resumedFile;
  }

  /** Returns the file that the next part goes on with. */
  public String unfinishedFile() {
    return unfinishedFile;
  }

  /** Returns a folder that the script insists on making before any payload. */
  public String lockFolder() {
    return lockFolder;
  }

  /** Returns where a script's payloads go, as far as that shows without running it. */
  public static List<String> targetsOf(Program program, Budget budget) {
    return BookkeepingReader.targetsOf(program, budget);
  }

  /** Returns whether the script reaches its end, where it lets the next part run. */
  public boolean handsOver() {
    return continues || intact;
  }

  /** Returns the files that are only made when all parts are there. */
  public List<String> joinedFiles() {
    return joinedFiles;
  }

  /** Returns the file in which the script leaves encoded data for another part. */
  public String scratchFile() {
    boolean encoded = !unfinishedFile.isEmpty() && !lastTarget.contains(unfinishedFile);
    return piece || (encoded && !sequenceFile.isEmpty()) ? lastTarget : "";
  }

  /** Returns whether the parts of its set leave files for one another. */
  boolean sharesFiles() {
    return isNumbered() && !(family.isEmpty() && sequenceFile.isEmpty() && lockFolder.isEmpty());
  }

  /** Returns whether the two scripts name different sets, or keep their books differently. */
  boolean contradicts(Bookkeeping other) {
    return differ(name, other.name)
        || differ(family, other.family)
        || differ(sequenceFile, other.sequenceFile);
  }

  /** Returns whether the other script could be the part right after this one. */
  boolean mayPrecede(Bookkeeping next) {
    if (!continues || next.sequenceFile.isEmpty()) {
      return true;
    }
    if (unfinishedFile.isEmpty() && !next.resumedFile.isEmpty()) {
      // Early archivers name a split file only in the part that resumes it.
      return lastTarget.equals(next.resumedFile) || lastTarget.equals(next.firstTarget());
    }
    // One side may give the name with the suffix of its compressor.
    return unfinishedFile.isEmpty() == next.resumedFile.isEmpty()
        && (unfinishedFile.startsWith(next.resumedFile)
            || next.resumedFile.startsWith(unfinishedFile));
  }

  String firstTarget() {
    return targets.isEmpty() ? "" : targets.get(0);
  }

  /** Returns whether the script is the last of a set whose parts each name the next. */
  boolean endsChain() {
    return intact && !continues && !sequenceFile.isEmpty();
  }

  static boolean differ(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
  }
}
