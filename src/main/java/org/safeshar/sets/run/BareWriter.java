package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Observer;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuTrailer;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.outline.bare.BareFile;
import org.safeshar.outline.bare.Piece;
import org.safeshar.outline.bare.PieceJoiner;
import org.safeshar.sets.PartSet;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/** Writes the uuencoded files that a set holds outside its scripts. */
record BareWriter(FileView files, Observer observer, Budget budget, Journal journal) {

  /** Joins and writes the members' pieces, and returns whether they prove to be an archive. */
  boolean write(PartSet set, List<PartSet.Member> members, boolean anyScript) {
    List<Piece> pieces = new ArrayList<>();
    for (PartSet.Member member : members) {
      pieces.addAll(member.part().pieces());
    }
    if (pieces.isEmpty()) {
      return false;
    }
    PieceJoiner joiner = new PieceJoiner(budget);
    if (set.hasTrustedNumbers() || !set.isComplete()) {
      addInOrder(members, joiner);
    } else {
      for (Piece piece : PieceJoiner.arrange(pieces)) {
        joiner.add(piece);
      }
    }
    List<BareFile> decoded = joiner.finish();
    for (BareFile file : decoded) {
      write(file);
      if (file.ending() != Ending.COMPLETE) {
        reportEnding(file, set.isComplete());
      }
    }
    // Without a begin line, only the numbers of a set say that encoded lines were meant as a file.
    boolean lost =
        !joiner.strays().isEmpty()
            && set.isComplete()
            && set.hasTrustedNumbers()
            && !anyScript
            && members.size() > 1;
    if (lost) {
      String message = "these encoded lines follow no 'begin' line";
      journal.report(FindingCode.PAYLOAD_LOST, joiner.strays().get(0).place(), null, message);
    }
    return lost || !decoded.isEmpty();
  }

  private static void addInOrder(List<PartSet.Member> members, PieceJoiner joiner) {
    int previous = -1;
    for (PartSet.Member member : members) {
      if (!member.part().pieces().isEmpty()) {
        if (member.number() != previous + 1) {
          joiner.gap();
        }
        for (Piece piece : member.part().pieces()) {
          joiner.add(piece);
        }
        previous = member.number();
      }
    }
  }

  private void write(BareFile file) {
    journal.noteKind(Kind.ENCODED);
    journal.enter(file.place().input());
    journal.moveTo(file.place().line());
    String name = nameOf(file);
    String path = Latin1.decode(name);
    if (!name.equals(file.header().name())) {
      journal.report(FindingCode.INPUT_REPAIRED, path, "wrote a block without a name as 'stdout'");
    }
    // No script follows that could move a file out of the private /tmp.
    if (name.startsWith("~") || name.startsWith("/")) {
      String message = "refused " + Latin1.quote(name) + ": it is outside the archive's folder";
      journal.report(FindingCode.OUTSIDE_PATH, path, message);
      return;
    }
    if (file.pieces() > 1) {
      String message = "joined " + Latin1.quote(name) + " from " + file.pieces() + " pieces";
      journal.report(FindingCode.PARTS_ARRANGED, path, message);
    }
    if (files.find(name, true) instanceof Node.File earlier && !mayReplace(earlier, file, name)) {
      return;
    }
    Content decoded = Content.computed(file.bytes(), List.of(), true);
    try {
      files.openForWriting(name, false, descriptor -> content -> {}).write(decoded);
      check(file, decoded);
      if (files.get(name, true) instanceof Node.File written) {
        written.setMode(file.header().mode());
      }
    } catch (FileException e) {
      if (e.reason() != FileException.Reason.REFUSED) {
        journal.report(FindingCode.PAYLOAD_LOST, path, Latin1.decode(e.getMessage()));
      }
    }
  }

  private void check(BareFile file, Content decoded) {
    for (UuTrailer.Stated stated : file.trailer().measure(file.bytes(), budget)) {
      observer.checked(
          new Measurement(decoded, stated.measure(), stated.actual()), stated.expected());
    }
    if (file.padded() != null) {
      String name = nameOf(file);
      String message = "in " + Latin1.quote(name) + ", " + Decoded.PADDED;
      journal.report(FindingCode.LINE_PADDED, file.padded(), Latin1.decode(name), message);
    }
  }

  // Encoding a pipe gives one of these names.
  private static String nameOf(BareFile file) {
    String name = file.header().name();
    return name.equals("-") || name.equals("/dev/stdout") ? "stdout" : name;
  }

  /** As with scripts, a later input replaces a file, and a later block of one input does not. */
  private boolean mayReplace(Node.File earlier, BareFile file, String name) {
    budget.scan(file.bytes().length());
    if (earlier.content().bytes().mismatch(file.bytes()) < 0) {
      return false;
    }
    boolean replaces = !earlier.origin().input().equals(journal.here().input());
    journal.report(
        FindingCode.PART_CONFLICT,
        Latin1.decode(name),
        Latin1.quote(name)
            + " differs from the one at "
            + earlier.origin()
            + (replaces ? ", and replaces it" : ", which was kept"));
    return replaces;
  }

  private void reportEnding(BareFile file, boolean setComplete) {
    String name = Latin1.quote(nameOf(file));
    String path = Latin1.decode(nameOf(file));
    if (file.ending() == Ending.CORRUPT) {
      String message = name + " stops here: this line is not valid in an encoded block";
      journal.report(FindingCode.PAYLOAD_CORRUPT, file.stop(), path, message);
    } else if (setComplete) {
      String message = name + " is cut short: its encoded block has no end line";
      journal.report(FindingCode.TRUNCATED, file.stop(), path, message);
    } else {
      String message = name + " is partial: some of it is in a part that is missing";
      journal.report(FindingCode.FILE_PARTIAL, file.place(), path, message);
    }
  }
}
