package org.safeshar.commands;

import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;

/** Content open for reading. Descriptors that share it share its position. */
public final class Source {
  private final Content content;
  private final boolean seekable;
  private long position;

  /** Starts at the beginning of a pipe or a here-document. */
  public Source(Content content) {
    this(content, false);
  }

  private Source(Content content, boolean seekable) {
    this.content = content;
    this.seekable = seekable;
  }

  /** Starts at the beginning of a file. */
  public static Source ofFile(Content content) {
    return new Source(content, true);
  }

  boolean isSeekable() {
    return seekable;
  }

  /** Returns a source that is at its end. */
  public static Source empty() {
    return new Source(Content.of(Bytes.EMPTY));
  }

  /** Returns what has not been read yet: the same object if nothing has. */
  public Content peek() {
    if (position == 0) {
      return content;
    }
    Bytes rest = content.bytes().slice(position);
    return Content.computed(rest, content.measurements(), content.isPayload() && !rest.isEmpty())
        .asMember(content.member());
  }

  /** Moves past bytes that {@link #peek} showed. */
  public void skip(long count) {
    position += count;
  }

  /** Reads to the end. */
  Content readAll() {
    Content rest = peek();
    position = content.bytes().length();
    return rest;
  }
}
