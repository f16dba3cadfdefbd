package org.safeshar.output.pending;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Sha256;

/**
 * The list of one pending set's parts, and of the files that were written for them.
 *
 * @param parts the parts, in the order they arrived
 * @param files by its path in the target, the SHA-256 of each file, or {@link #FOLDER}
 */
public record SetIndex(List<StoredPart> parts, Map<String, String> files) {
  /** Stands in the place of a digest for a folder. */
  public static final String FOLDER = "folder";

  private static final String FORMAT = "safeshar-pending ";
  private static final String VERSION = "1";

  /**
   * What is known of a part besides its text.
   *
   * @param digest the SHA-256 of the text
   * @param size the length of the text
   * @param firstLine the line of the input on which the text started
   * @param name that input's name
   * @param subject the Subject of its message, or empty
   * @param archiveName the Archive-name of its message, or empty
   */
  public record StoredPart(
      String digest, long size, long firstLine, String name, String subject, String archiveName) {}

  Bytes encode() {
    StringBuilder text = new StringBuilder(FORMAT + VERSION + "\n");
    for (StoredPart part : parts) {
      text.append("part " + part.digest + " " + part.size + " " + part.firstLine);
      for (String field : List.of(part.name, part.subject, part.archiveName)) {
        text.append(' ').append(URLEncoder.encode(field, StandardCharsets.UTF_8));
      }
      text.append('\n');
    }
    for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
      String path = URLEncoder.encode(file.getKey(), StandardCharsets.UTF_8);
      text.append("made " + file.getValue() + " " + path + "\n");
    }
    return Bytes.ofLatin1(text.toString());
  }

  static SetIndex decode(String text) throws IOException {
    Iterator<String> lines = text.lines().iterator();
    String first = lines.hasNext() ? lines.next() : "";
    if (!first.equals(FORMAT + VERSION)) {
      throw new IOException(
          first.startsWith(FORMAT) ? "it was written by another version" : "it is not an index");
    }
    List<StoredPart> parts = new ArrayList<>();
    Map<String, String> files = new HashMap<>();
    for (int number = 2; lines.hasNext(); number++) {
      try {
        decodeLine(lines.next().split(" ", 8), parts, files);
      } catch (IllegalArgumentException e) {
        throw new IOException("line " + number + " is not valid", e);
      }
    }
    return new SetIndex(parts, files);
  }

  private static void decodeLine(
      String[] fields, List<StoredPart> parts, Map<String, String> files) {
    boolean digested = fields.length > 1 && Sha256.isDigest(fields[1]);
    if (digested && fields.length == 7 && fields[0].equals("part")) {
      parts.add(
          new StoredPart(
              fields[1],
              count(fields[2]),
              count(fields[3]),
              text(fields[4]),
              text(fields[5]),
              text(fields[6])));
    } else if (fields.length == 3
        && fields[0].equals("made")
        && (digested || fields[1].equals(FOLDER))) {
      files.put(text(fields[2]), fields[1]);
    } else {
      throw new IllegalArgumentException();
    }
  }

  private static long count(String field) {
    long value = Long.parseLong(field);
    if (value < 0 || value > 1L << 48) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  private static String text(String field) {
    return URLDecoder.decode(field, StandardCharsets.UTF_8);
  }
}
