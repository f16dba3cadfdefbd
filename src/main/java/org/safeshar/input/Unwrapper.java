package org.safeshar.input;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LimitException;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Decompressed;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Location;

/**
 * Turns one input into the plain texts that it holds. Each wrapper is recognised by content, and
 * what comes out of it is examined again in the same way.
 */
public final class Unwrapper {
  private static final int HELD_PER_DOCUMENT = 200;
  private static final int MOST_TROUBLES = 200;
  private static final int BINARY_SAMPLE = 64;

  private final Triage triage;
  private final Budget budget;
  private final List<Document> documents = new ArrayList<>();
  // The damage to the message or part that is being read, if one is.
  private @Nullable List<Triage.Trouble> damage;
  private long archives;
  private long members;
  private long expanded;

  Unwrapper(Triage triage) {
    this.triage = triage;
    this.budget = triage.budget();
  }

  /** Returns the texts in an input, in order. Repairs and damage go to the journal. */
  public static List<Document> unwrap(Document raw, Triage triage) {
    Unwrapper unwrapper = new Unwrapper(triage);
    Layer input = new Layer(raw, triage.budget());
    if (triage.screensMail()) {
      unwrapper.isolate(input, () -> unwrapper.peel(input));
    } else {
      unwrapper.peel(input);
    }
    return unwrapper.documents;
  }

  /** Returns whether an input is a mailbox or a batch of news, with no wrapper around it. */
  public static boolean isMailbox(Document raw, Budget budget) {
    return Mailbox.startsMbox(new Layer(raw, budget)) || raw.text().startsWith(Mailbox.BATCH, 0);
  }

  /** Returns whether the bytes are packed, or text in an encoding that a mark or NULs show. */
  static boolean isBinaryWrapper(Bytes bytes) {
    Format format = Format.at(bytes, 0);
    return (format != null && format.isOpened()) || Encoding.of(bytes) != null;
  }

  /** Returns whether a wrapper keeps the bytes from being read as lines. */
  static boolean isOpaque(Bytes bytes) {
    return Encoding.of(bytes) != Encoding.UTF_8 && isBinaryWrapper(bytes);
  }

  /** Returns the messages of a mailbox as they are asked for, each as a mailbox of its own. */
  public static Iterator<Document> messagesOf(Document mailbox, Budget budget) {
    return Mailbox.messagesOf(new Layer(mailbox, budget));
  }

  /**
   * Separates postings that follow one another with nothing to mark the joints. {@link #unwrap}
   * stops looking where the first archive starts, so that a lone posting costs no pass.
   *
   * @param scriptEnd where the document's first script ends, or 0 if it has none
   * @return the texts to use instead of the document, or none if it is fine as it is
   */
  public static List<Document> divide(Document document, long scriptEnd, Triage triage) {
    Layer layer = new Layer(document, triage.budget());
    Unwrapper unwrapper = new Unwrapper(triage);
    if (Postings.mayHoldMore(layer, scriptEnd)) {
      new Postings(layer).divide(unwrapper);
      return Fragments.join(unwrapper.documents, triage);
    }
    return List.of();
  }

  /** Removes the outermost wrapper, and then those inside it. */
  void peel(Layer layer) {
    Bytes bytes = layer.text();
    Format format = Format.at(bytes, 0);
    Encoding encoding = Encoding.of(bytes);
    if (format != null && format.kind() == Format.Kind.COMPRESSION) {
      decompress(layer, format);
    } else if (format != null && format.kind() == Format.Kind.ARCHIVE) {
      readMembers(layer, format);
    } else if (encoding != null) {
      descend(encoding.decode(layer));
    } else if (bytes.startsWith(Mailbox.COMPRESSED_BATCH, 0)) {
      descend(layer.slice(Mailbox.COMPRESSED_BATCH.length(), bytes.length()));
    } else if (LineEnds.areCarriageReturns(layer)) {
      descend(LineEnds.fromCarriageReturns(layer));
    } else if (Mailbox.startsMbox(layer)) {
      Mailbox.readMbox(layer, this);
    } else if (bytes.startsWith(Mailbox.BATCH, 0)) {
      Mailbox.readBatch(layer, this);
    } else if (bytes.slice(0, Math.min(BINARY_SAMPLE, bytes.length())).count(0) < 4) {
      new Preamble(layer, this).read();
    } else if (LineEnds.isScriptSentAsText(layer)) {
      descend(LineEnds.fromCrlf(layer, 1));
    } else {
      // Binary data has no prose to read, but may still have an archive appended.
      addText(layer);
    }
  }

  /** Peels what came out of a wrapper, and returns whether an archive was in it. */
  boolean descend(Layer inner) {
    long before = archives;
    peel(inner.nested());
    return archives > before;
  }

  /** Peels a message or a part, which is set aside if it can't be read and shows no archive. */
  void descendApart(Layer part) {
    isolate(part, () -> descend(part));
  }

  /** Does the work on a message or a part. Returns false if it was dropped at a limit. */
  boolean isolate(Layer part, Runnable work) {
    int first = documents.size();
    long archivesBefore = archives;
    long membersBefore = members;
    List<Triage.Trouble> outer = damage;
    List<Triage.Trouble> own = new ArrayList<>(0);
    damage = own;
    Runnable settled =
        () -> {
          work.run();
          settle(own, first);
        };
    BooleanSupplier archiveSeen =
        () -> {
          Bytes unfinished = budget.takeUnfinished();
          return foundArchiveSince(first) || startsArchive(part, unfinished);
        };
    try {
      if (triage.attempt(part.placeOf(0), settled, archiveSeen)) {
        return true;
      }
    } finally {
      damage = outer;
    }
    while (documents.size() > first) {
      triage.forget(documents.remove(documents.size() - 1));
    }
    archives = archivesBefore;
    members = membersBefore;
    expanded = 0;
    return false;
  }

  /**
   * Looks into the start of what a limit kept from being decoded, so that padding hides nothing.
   */
  private boolean startsArchive(Layer part, Bytes unfinished) {
    Unwrapper look = new Unwrapper(triage.aside());
    Layer start = part.member("", unfinished);
    try {
      if (unfinished.isEmpty()
          || !look.isolate(start, () -> look.descend(start))
          || !look.foundArchiveSince(0)) {
        return false;
      }
    } catch (LimitException e) {
      if (!look.triage.sawPromise()) {
        throw e;
      }
    }
    triage.promises(start.toDocument());
    return true;
  }

  private void settle(List<Triage.Trouble> troubles, int firstDocument) {
    if (troubles.isEmpty()) {
      return;
    }
    if (foundArchiveSince(firstDocument)) {
      troubles.forEach(this::report);
    } else {
      triage.setAside(troubles.get(0));
    }
  }

  /** Returns whether a text from this one on holds an archive, which takes parsing them. */
  boolean foundArchiveSince(int firstDocument) {
    return triage.holdsArchive(documents.subList(firstDocument, documents.size()));
  }

  private void decompress(Layer layer, Format format) {
    Layer outer = layer.unwrapped("decompressed " + format.label() + " data");
    Decompressed result = format.decompressWhole(layer.text(), budget);
    noteExpanded(result.bytes().length());
    if (result.ending() != Ending.COMPLETE) {
      String state = result.ending() == Ending.CUT_SHORT ? "cut short" : "corrupt";
      reportCorrupt(
          layer, "the " + format.label() + " data is " + state + " (" + result.problem() + ")");
    } else if (result.trailingGarbage()) {
      outer = outer.repaired("ignored what follows the " + format.label() + " data");
    }
    descend(outer.member("", result.bytes()));
  }

  /** A member's name is a label for messages, and never a path. */
  private void readMembers(Layer layer, Format format) {
    Layer outer = layer.unwrapped("read the members of a " + format.label() + " file");
    Bytes rest = layer.text();
    while (format.startsAt(rest, 0)) {
      Listing listing = format.list(rest, budget, member -> descend(outer, member, format));
      for (Fault fault : listing.faults()) {
        reportCorrupt(layer, fault.problem());
      }
      if (!listing.endMarked() && listing.faults().isEmpty()) {
        reportCorrupt(layer, "the " + format.label() + " archive is cut short");
      }
      rest = rest.slice(listing.length());
    }
  }

  private void descend(Layer container, Member member, Format format) {
    countMember();
    Bytes content = member.bytes();
    if (!content.isEmpty()) {
      // Members are mostly slices, but may overlap or be sparse.
      budget.produce(content);
      descend(container.member(Latin1.decode(member.name()), content));
      noteExpanded(format == Format.ZIP ? content.length() : 0);
    }
  }

  /** Counts decompressed bytes. They raise the allowance of steps only once an archive shows. */
  void noteExpanded(long bytes) {
    expanded += bytes;
    if (archives > 0) {
      budget.addUnwrapped(expanded);
      expanded = 0;
    }
  }

  /** Reports damage to a binary wrapper, which may be why no archive is left to be found. */
  void reportCorrupt(Layer layer, String problem) {
    reportCorrupt(new Location(layer.placeOf(0).input(), 0), problem);
  }

  void reportCorrupt(Location place, String problem) {
    Triage.Trouble trouble = new Triage.Trouble(place, problem);
    if (damage == null) {
      report(trouble);
    } else if (damage.size() < MOST_TROUBLES) {
      damage.add(trouble);
    }
  }

  private void report(Triage.Trouble trouble) {
    journal().report(FindingCode.WRAPPER_CORRUPT, trouble.place(), null, trouble.problem());
  }

  boolean screensMail() {
    return triage.screensMail();
  }

  Journal journal() {
    return triage.journal();
  }

  List<Document> documents() {
    return documents;
  }

  /** Returns how many texts with a sign of an archive have been found so far. */
  long archives() {
    return archives;
  }

  /** Counts a message, a MIME part, a block of prose or a member of a container. */
  void countMember() {
    budget.require(Limit.ENTRIES, ++members);
  }

  /** Adds a text in which an archive starts, and reports how it was reached. */
  void addArchive(Layer layer) {
    layer.reportTo(this);
    archives++;
    noteExpanded(0);
    Document document = layer.toDocument();
    triage.promises(document);
    add(document);
  }

  /** Adds a text that shows no sign of an archive. The parser has the last word on it. */
  void addText(Layer layer) {
    if (!layer.isGuess() && !layer.text().isEmpty()) {
      Document document = layer.toDocument();
      if (Triage.startsInstaller(layer.text())) {
        triage.promises(document);
      }
      add(document);
    }
  }

  private void add(Document document) {
    long labels =
        (long) document.name().length()
            + document.subject().length()
            + document.archiveName().length();
    budget.hold(HELD_PER_DOCUMENT + 2 * labels);
    documents.add(document);
  }
}
