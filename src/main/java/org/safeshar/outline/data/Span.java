package org.safeshar.outline.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Listing;
import org.safeshar.model.Region;

/**
 * One node of the map: a {@link Region} with its bytes, before anything has become of it.
 *
 * @param form its format or encoding, or empty
 * @param start its offset in the text, or for a child in its parent's content
 * @param line the line on which it starts, or else on which the binary data around it does
 * @param contents what reading it gave, if it is data that can be delivered
 * @param children spans that cover its {@link #content} with no gap, or none
 */
public record Span(
    Region.Kind kind,
    String form,
    long start,
    Bytes bytes,
    long line,
    @Nullable Contents contents,
    List<Span> children) {

  /** The form of a here-document that is written out. */
  public static final String HERE_DOCUMENT = "here-document";

  /** The form of base64 that was decoded together with an earlier block. */
  public static final String CONTINUED = "base64, continued";

  /**
   * What data holds.
   *
   * @param bytes what it decodes or decompresses to, or else the data itself
   * @param listing its members, if it is an archive
   * @param name the file name that it states, with one byte in each character, or empty
   * @param crcVerified whether a check value in it covers the bytes
   */
  public record Contents(
      Bytes bytes,
      @Nullable Listing listing,
      String name,
      List<Fault> faults,
      boolean crcVerified) {
    /** Returns the contents of data that is delivered as it stands. */
    public static Contents whole(Bytes bytes, List<Fault> faults) {
      return new Contents(bytes, null, "", faults, false);
    }
  }

  /** Copies the list, so that a span never changes. */
  public Span {
    children = List.copyOf(children);
  }

  /** Returns a span of a text that has nothing inside it. */
  public static Span leaf(
      Region.Kind kind, String form, Bytes text, long start, long end, long line) {
    return new Span(kind, form, start, text.slice(start, end), line, null, List.of());
  }

  /** Returns the offset after it. */
  public long end() {
    return start + bytes.length();
  }

  /** Returns the bytes that its children cover. */
  public Bytes content() {
    return contents == null ? bytes : contents.bytes();
  }

  /** Returns whether it is neither plain text nor padding. */
  public boolean isData() {
    return kind != Region.Kind.PROSE && kind != Region.Kind.PADDING;
  }

  /** Returns it with its offset counted from an origin. */
  public Span from(long origin) {
    return new Span(kind, form, start - origin, bytes, line, contents, children);
  }

  /** Returns it as data that is delivered as it stands. */
  public Span deliverable(List<Fault> faults) {
    return new Span(kind, form, start, bytes, line, Contents.whole(bytes, faults), children);
  }
}
