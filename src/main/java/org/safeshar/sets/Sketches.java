package org.safeshar.sets;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;

/** Makes parts without their text, of which a whole collection fits in memory, or in a file. */
public final class Sketches {
  private static final int FIELDS = 18;

  private Sketches() {}

  /** Returns a part that plans as this one does, and holds on to nothing of its input. */
  public static Part of(Part part, Budget budget) {
    Document text = part.document;
    Document labels =
        new Document(
            text.name(), Bytes.EMPTY, part.place().line(), text.subject(), text.archiveName());
    Bookkeeping books = part.books.forPlanning();
    return new Part(labels, books, part.shape, part.checksum(budget));
  }

  /** Returns a sketch as one word of ASCII. */
  public static String encode(Part sketch, Budget budget) {
    Bookkeeping books = sketch.books;
    Shape shape = sketch.shape;
    String flags =
        (shape.payload() ? "p" : "")
            + (shape.split() ? "s" : "")
            + (shape.endsInsideBlock() ? "b" : "")
            + (shape.letter() ? "l" : "")
            + (books.continues ? "c" : "")
            + (books.intact ? "i" : "");
    List<Object> fields =
        List.of(
            sketch.checksum(budget),
            sketch.document.name(),
            sketch.document.firstLine(),
            sketch.document.subject(),
            sketch.document.archiveName(),
            flags,
            shape.targets(),
            books.number,
            books.total,
            books.day,
            books.name,
            books.author,
            books.family,
            books.sequenceFile,
            books.resumedFile,
            books.unfinishedFile,
            books.firstTarget(),
            books.lastTarget);
    StringJoiner word = new StringJoiner(",");
    for (Object field : fields) {
      word.add(URLEncoder.encode(field.toString(), StandardCharsets.UTF_8));
    }
    return word.toString();
  }

  /** Returns the sketch that a word stands for, or null if it is not valid. */
  public static @Nullable Part decode(String word) {
    try {
      List<String> fields = new ArrayList<>();
      for (String field : word.split(",", FIELDS + 1)) {
        fields.add(URLDecoder.decode(field, StandardCharsets.UTF_8));
      }
      return fields.size() == FIELDS ? decode(fields.iterator()) : null;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static Part decode(Iterator<String> field) {
    long checksum = Long.parseLong(field.next());
    Document labels =
        new Document(
            field.next(), Bytes.EMPTY, Long.parseLong(field.next()), field.next(), field.next());
    String flags = field.next();
    Shape shape =
        new Shape(
            flags.contains("p"),
            flags.contains("s"),
            flags.contains("b"),
            flags.contains("l"),
            field.next());
    Bookkeeping books = new Bookkeeping();
    books.continues = flags.contains("c");
    books.intact = flags.contains("i");
    books.number = PartPhrase.numberOf(field.next());
    books.total = Math.max(0, PartPhrase.numberOf(field.next()));
    books.day = Integer.parseInt(field.next());
    books.name = field.next();
    books.author = field.next();
    books.family = field.next();
    books.sequenceFile = field.next();
    books.resumedFile = field.next();
    books.unfinishedFile = field.next();
    books.targets.add(field.next());
    books.lastTarget = field.next();
    return new Part(labels, books, shape, checksum);
  }

  /**
   * Returns a word that the same part has wherever it is found. An archive that carries no number
   * is known by the name of its set as well.
   */
  public static String identity(Part part, String setName, Budget budget) {
    String labels = part.document.subject() + part.document.archiveName() + placeOf(part, setName);
    return Long.toHexString(part.checksum(budget) * 31 + labels.hashCode());
  }

  /** Returns a word that the versions of one part share, and few other parts. */
  public static String likeness(Part part, String setName) {
    return Integer.toHexString((placeOf(part, setName) + part.shape.firstTarget()).hashCode());
  }

  private static String placeOf(Part part, String setName) {
    if (part.books.isNumbered()) {
      return part.books.number + "/" + part.books.total;
    }
    return part.message == null ? setName : part.message.number() + "/" + part.message.total();
  }

  /** Returns whether two parts have one place in one set, and write the same files. */
  public static boolean areVersions(Part one, Part other) {
    return placeOf(one, "").equals(placeOf(other, "")) && Copies.areVersions(one, other);
  }
}
