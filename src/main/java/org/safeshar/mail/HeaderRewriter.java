package org.safeshar.mail;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;

/**
 * Copies a message, adding header lines and leaving out every {@code X-Shar-*} field with its
 * continuation lines. No line is ever held whole, so its length does not matter.
 */
public final class HeaderRewriter {
  private static final String OWN_PREFIX = "x-shar-";
  private static final String ENVELOPE = "From ";

  private final HeldMessage message;
  private final InputStream held;
  private final OutputStream out;
  private final char lineEnd;
  private final byte[] buffer = new byte[16 << 10];
  private int position;
  private int limit;
  private boolean afterReturn = true;

  /** Prepares to copy one message. */
  public HeaderRewriter(HeldMessage message, OutputStream out) {
    this.message = message;
    this.held = message.openHeld();
    this.out = out;
    boolean onlyReturns = message.indexOf('\n', 0) < 0 && message.indexOf('\r', 0) >= 0;
    this.lineEnd = onlyReturns ? '\r' : '\n';
  }

  /** Returns whether a field of this name is left out. */
  public static boolean isOwn(String name) {
    return name.toLowerCase(Locale.ROOT).startsWith(OWN_PREFIX);
  }

  /** Copies the message, with these fields at its top. */
  public void copy(Map<String, String> added) throws IOException {
    long envelope = envelopeLength();
    if (envelope > 0) {
      passLine(true);
      afterReturn = true;
    }
    String ending = lineEnding(envelope);
    for (Map.Entry<String, String> field : added.entrySet()) {
      String line = field.getKey() + ": " + field.getValue() + ending;
      out.write(line.getBytes(StandardCharsets.US_ASCII));
    }
    boolean forged = false;
    while (peek(0) >= 0 && !atEmptyLine()) {
      if (peek(0) != ' ' && peek(0) != '\t') {
        forged = atOwnField();
      }
      passLine(!forged);
    }
    while (peek(0) >= 0) {
      out.write(buffer, position, limit - position);
      position = limit;
    }
  }

  /** Returns the length of the mbox "From " line, or 0. "From : x" is an old form of header. */
  private long envelopeLength() {
    long index = 0;
    while (index < ENVELOPE.length()) {
      if (message.at(index) != ENVELOPE.charAt((int) index++)) {
        return 0;
      }
    }
    while (message.at(index) == ' ' || message.at(index) == '\t') {
      index++;
    }
    return message.at(index) == ':' ? 0 : message.indexOf(lineEnd, 0) + 1;
  }

  // Delivery agents end the "From " line in their own way, so the line after it decides.
  private String lineEnding(long envelope) {
    long end = message.indexOf(lineEnd, envelope);
    long known = end < 0 ? envelope - 1 : end;
    boolean pair = lineEnd == '\n' && known > 0 && message.at(known - 1) == '\r';
    return pair ? "\r\n" : String.valueOf(lineEnd);
  }

  // Among lines that end in LF, a lone CR is not the end of the header to procmail.
  private boolean atEmptyLine() throws IOException {
    return peek(0) == lineEnd || (afterReturn && peek(0) == '\r' && peek(1) == '\n');
  }

  private boolean atOwnField() throws IOException {
    for (int i = 0; i < OWN_PREFIX.length(); i++) {
      if (Character.toLowerCase(peek(i)) != OWN_PREFIX.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private void passLine(boolean keep) throws IOException {
    boolean ended = false;
    int previous = -1;
    while (!ended && peek(0) >= 0) {
      int start = position;
      while (!ended && position < limit) {
        afterReturn = previous == '\r';
        previous = buffer[position++];
        ended = previous == lineEnd;
      }
      if (keep) {
        out.write(buffer, start, position - start);
      }
    }
  }

  /** Returns the byte this far ahead, or -1 after the end. */
  private int peek(int ahead) throws IOException {
    while (position + ahead >= limit) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      int count = held.read(buffer, limit, buffer.length - limit);
      if (count < 0) {
        count = message.rest().read(buffer, limit, buffer.length - limit);
      }
      if (count < 0) {
        return -1;
      }
      limit += count;
    }
    return buffer[position + ahead] & 0xFF;
  }
}
