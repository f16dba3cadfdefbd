package org.safeshar.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.input.Document;
import org.safeshar.model.Location;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;
import org.safeshar.outline.bare.Piece;

/** The payloads that travel together: a numbered script, or all else that one document holds. */
public final class Part {
  private static final int HEAP = 400;

  final Document document;
  final Bookkeeping books;
  final @Nullable Label message;
  final ReleaseMarks release;
  final Shape shape;

  /** Other versions of this part, and exact repeats, in the order they were given. */
  final List<Part> rivals = new ArrayList<>(0);

  final List<Part> repeats = new ArrayList<>(0);

  private final List<Script> scripts;
  private final List<Piece> pieces;
  private long firstScriptLine;
  private long checksum;
  private @Nullable Outline outline;
  private boolean carriesData;
  boolean fromArchiver = true;

  // These depend on the other inputs, so they are set when a plan is made.
  @Nullable Label file;
  String series;
  int position;

  private Part(Document document, List<Script> scripts, List<Piece> pieces, Bookkeeping books) {
    this(document, scripts, pieces, books, Shape.of(scripts, pieces, books));
  }

  /** Makes a sketch: a part that has no text, so that it can be planned but not run. */
  Part(Document labels, Bookkeeping books, Shape shape, long checksum) {
    this(labels, List.of(), List.of(), books, shape);
    this.checksum = checksum;
  }

  private Part(
      Document document, List<Script> scripts, List<Piece> pieces, Bookkeeping books, Shape shape) {
    this.shape = shape;
    this.document = document;
    this.scripts = scripts;
    this.pieces = pieces;
    this.books = books;
    this.message =
        document.subject().isEmpty() && document.archiveName().isEmpty()
            ? null
            : Label.ofMessage(document.subject(), document.archiveName());
    this.release = ReleaseMarks.of(document, books, message);
    this.series =
        message == null ? "" : message.archive().isEmpty() ? message.stem() : message.archive();
  }

  /**
   * Returns the parts in a document. A numbered text without any payload is one too.
   *
   * @param firstScriptLine where the first script starts in the text that the document is cut from
   */
  static List<Part> of(
      Document document,
      Outline outline,
      ScriptBooks scriptBooks,
      long firstScriptLine,
      Budget budget) {
    List<Piece> pieces = outline.pieces();
    List<Part> parts = new ArrayList<>();
    List<Script> plain = new ArrayList<>();
    Bookkeeping plainBooks = new Bookkeeping();
    for (Script script : outline.scripts()) {
      Bookkeeping books = scriptBooks.of(script);
      if (books.isNumbered()) {
        addPlain(parts, new Part(document, plain, List.of(), plainBooks));
        plain = new ArrayList<>();
        parts.add(new Part(document, List.of(script), List.of(), books));
      } else {
        plainBooks = plain.isEmpty() ? books : plainBooks;
        plain.add(script);
      }
    }
    addPlain(
        parts, new Part(document, plain, pieces, plain.isEmpty() ? new Bookkeeping() : plainBooks));
    if (parts.isEmpty() && !Label.isReply(document.subject())) {
      Part prose = new Part(document, List.of(), List.of(), plainBooks);
      if (prose.message != null && prose.message.number() == 1) {
        parts.add(new Part(document, plainBooks, Shape.ofProse(document.text(), budget), 0));
      } else if (prose.message != null || Label.ofFile(document.name()) != null) {
        parts.add(prose);
      }
    }
    for (Part part : parts) {
      budget.hold(HEAP);
      part.firstScriptLine = firstScriptLine;
      part.outline = outline;
      // A numbered part may hold a mere piece of packed data, which only its set can judge.
      part.carriesData =
          part.scripts.size() == outline.scripts().size()
              && !part.books.isNumbered()
              && !outline.payloads().isEmpty();
    }
    return parts;
  }

  /** Returns the one part of a text that was read as a script with its data. */
  static Part ofOneScript(Outline outline) {
    Part part = new Part(outline.document(), outline.scripts(), List.of(), new Bookkeeping());
    part.firstScriptLine = outline.scripts().get(0).firstLine();
    part.outline = outline;
    part.carriesData = true;
    return part;
  }

  /** Returns whether an archiver wrote its scripts, which then get no machine around them. */
  public boolean isFromArchiver() {
    return fromArchiver;
  }

  /** Returns the map of its text. A sketch has none. */
  public Outline outline() {
    return Objects.requireNonNull(outline);
  }

  /** Returns whether its scripts carry data that running them may not deliver. */
  public boolean carriesData() {
    return carriesData;
  }

  private static void addPlain(List<Part> parts, Part part) {
    if (!part.scripts.isEmpty() || !part.pieces.isEmpty()) {
      parts.add(part);
    }
  }

  /** Returns the document that holds the part. */
  public Document document() {
    return document;
  }

  /** Returns its scripts, in order. */
  public List<Script> scripts() {
    return scripts;
  }

  /** Returns what it holds of uuencoded files outside scripts. */
  public List<Piece> pieces() {
    return pieces;
  }

  /** Returns what its script says about the set. */
  public Bookkeeping books() {
    return books;
  }

  /** Returns its place among the parts of the job. */
  public int position() {
    return position;
  }

  /** Returns the versions of this part that differ from one another, the latest first. */
  public List<Part> versions() {
    List<Part> versions = new ArrayList<>(rivals);
    Collections.reverse(versions);
    versions.add(this);
    return versions;
  }

  /** Returns whether it holds anything that is surely archived data. */
  public boolean hasPayload() {
    return shape.payload();
  }

  /** Returns whether it holds a piece of a uuencoded file that needs other pieces. */
  boolean isSplit() {
    return shape.split();
  }

  /** Returns a number that tells its text from any that is not made to match. */
  long checksum(Budget budget) {
    if (checksum == 0) {
      CRC32 crc = new CRC32();
      for (Chunks chunks = text().chunks(); chunks.next(); ) {
        crc.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
      }
      budget.scan(2 * text().length());
      checksum = (text().length() + 1) << 32 | crc.getValue();
    }
    return checksum;
  }

  /** Returns where its first payload, or else its text, starts. */
  public Location place() {
    if (!pieces.isEmpty() && pieces.get(0).start() == start()) {
      return pieces.get(0).place();
    }
    long line = scripts.isEmpty() ? document.firstLine() : scripts.get(0).firstLine();
    return new Location(document.name(), line);
  }

  /** Returns the line on which the first script of its text starts. */
  public long firstScriptLine() {
    return firstScriptLine;
  }

  private long start() {
    long script = scripts.isEmpty() ? Long.MAX_VALUE : scripts.get(0).start();
    return pieces.isEmpty() ? script : Math.min(script, pieces.get(0).start());
  }

  /** Returns its text without the prose around it. */
  Bytes text() {
    if (outline != null && outline.isOneScript()) {
      return document.text().slice(start());
    }
    long script = scripts.isEmpty() ? 0 : scripts.get(scripts.size() - 1).end();
    long end = pieces.isEmpty() ? script : Math.max(script, pieces.get(pieces.size() - 1).end());
    return document.text().slice(Math.min(start(), end), end);
  }

  /** Returns a document that holds this part and nothing else that is surely prose. */
  Document excerpt() {
    // What has no banner may be the middle of a script, whose top only looks like prose.
    if (message != null && pieces.isEmpty() && !books.isNumbered() && !startsWithBanner()) {
      return document;
    }
    return new Document(
        document.name(), text(), place().line(), document.subject(), document.archiveName());
  }

  private boolean startsWithBanner() {
    return text().startsWith("#", 0) || text().startsWith(":", 0);
  }

  /** Returns whether its file is named after this number. */
  boolean isFiledAs(int number) {
    return file != null && file.number() == number;
  }

  /** Returns whether the two parts show that they belong to different sets. */
  boolean contradicts(Part other) {
    return books.contradicts(other.books) || isStrangerTo(other);
  }

  /** Returns whether their headers or packers show that, whatever their scripts may share. */
  boolean isStrangerTo(Part other) {
    if (isIssuedWith(other)) {
      return false;
    }
    if (release.namesAnother(other.release)
        || (release.isWrappedApartFrom(other.release) && !isPostedAs(other))) {
      return true;
    }
    if (message == null || other.message == null || series.equals(other.series)) {
      return false;
    }
    // Pieces of uuencode have no script, so only their Subjects tell two files apart.
    return isSplit() || other.isSplit() || !message.isRelatedTo(other.message);
  }

  /**
   * Returns whether a moderator posted both in one run under one title. That outweighs a mistyped
   * Archive-name, and a part that was packed again.
   */
  boolean isIssuedWith(Part other) {
    return message != null
        && other.message != null
        && message.stem().equals(other.message.stem())
        && release.isIssuedBefore(other.release, other.message.number() - message.number());
  }

  private boolean isPostedAs(Part other) {
    return message != null && message.equals(other.message);
  }
}
