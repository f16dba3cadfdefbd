package org.safeshar.input;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Finding;

/**
 * The bytes of one file or stream, or of one message or text that was cut out of it.
 *
 * @param content the bytes, under the name that findings use
 * @param source how it came to be an input
 * @param findings what unwrapping has already shown of it
 */
public record RawInput(Document content, Source source, List<Finding> findings) {
  /** How something came to be an input. */
  public enum Source {
    /** The user named it, and so expects an archive in it. */
    NAMED,
    /** It was found in a folder or a mailbox. */
    FOUND,
    /** It is a text from which every wrapper has been taken. */
    UNWRAPPED
  }

  /** Makes the input of a whole file or stream. */
  public RawInput(String name, Bytes bytes, Source source) {
    this(new Document(name, bytes, 1, "", ""), source, List.of());
  }

  /** Returns the name that findings use. */
  public String name() {
    return content.name();
  }

  /** Returns the bytes. */
  public Bytes bytes() {
    return content.text();
  }
}
