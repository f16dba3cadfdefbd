package org.safeshar.input;

import java.util.Locale;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;

/**
 * Plain text with its wrappers removed: a file, the body of a message, a member of a zip.
 *
 * @param name the input's name, followed by the member's where line numbers start anew
 * @param text the bytes
 * @param firstLine the line of the named input on which the text starts
 * @param subject the Subject of the message that held it, or empty
 * @param archiveName the Archive-name of the posting that held it, or empty
 * @param role what the message that held it says of it
 */
public record Document(
    String name, Bytes text, long firstLine, String subject, String archiveName, Role role) {
  /** What a message can say of one of its parts. */
  public enum Role {
    /** Nothing of note. */
    TEXT,
    /** It has a shar's media type or file name. */
    DECLARED_SHAR,
    /** It shows another text in another way. It is judged for its conduct, and not unpacked. */
    RENDERING
  }

  /** Returns whether a file's name has the suffix {@code .shar}, perhaps before others. */
  public static boolean isSharName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    int suffix = lower.lastIndexOf(".shar");
    int after = suffix + ".shar".length();
    return suffix >= 0
        && lower.indexOf('/', suffix) < 0
        && (after == lower.length() || !Ascii.isLetter(lower.charAt(after)));
  }

  /** Returns other bytes under the same labels. */
  public Document with(Bytes other) {
    return new Document(name, other, firstLine, subject, archiveName, role);
  }

  /** Makes a text of which no message says anything. */
  public Document(String name, Bytes text, long firstLine, String subject, String archiveName) {
    this(name, text, firstLine, subject, archiveName, Role.TEXT);
  }
}
