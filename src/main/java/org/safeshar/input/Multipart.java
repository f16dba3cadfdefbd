package org.safeshar.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Limit;
import org.safeshar.model.Location;

/**
 * Splits a multipart body (RFC 2046). mime4j measures the parts of one level, and they are then
 * sliced from the input, which saves a copy and keeps line numbers exact.
 */
final class Multipart {
  private static final int STEPS_TO_START = 2000;
  private static final int LONGEST_BOUNDARY = 200;
  private static final int MOST_COMPARED = 16;

  private final Layer body;
  private final String delimiter;
  private final List<Layer> parts = new ArrayList<>();
  private final byte[] buffer = new byte[4 << 10];
  private long position;
  private long preamble;
  private boolean closed;

  private Multipart(Layer body, String boundary) {
    this.body = body;
    this.delimiter = "--" + boundary;
  }

  /** Unwraps the parts, and returns the offset after the last, or 0 if there are none. */
  static long read(Layer body, Header header, boolean repeated, Unwrapper unwrapper) {
    Budget budget = body.budget();
    budget.step(STEPS_TO_START);
    String boundary = header.parameter("content-type", "boundary");
    if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
      return 0;
    }
    Multipart multipart = new Multipart(body.nested(), boundary);
    multipart.split(boundary);
    if (multipart.parts.isEmpty()) {
      return 0;
    }
    multipart.unwrapParts(header.hasType("multipart/alternative"), repeated, unwrapper);
    return multipart.position;
  }

  private void split(String boundary) {
    MimeTokenStream stream = new MimeTokenStream(MimeFields.LENIENT);
    String quoted = boundary.replace("\\", "\\\\").replace("\"", "\\\"");
    stream.parseHeadless(body.text().open(), "multipart/mixed; boundary=\"" + quoted + "\"");
    stream.setRecursionMode(RecursionMode.M_RAW);
    try {
      for (EntityState state = stream.getState();
          !closed && state != EntityState.T_END_OF_STREAM;
          state = stream.next()) {
        if (state == EntityState.T_PREAMBLE) {
          preamble = lengthOf(stream.getInputStream());
        } else if (state == EntityState.T_RAW_ENTITY) {
          addPart(lengthOf(stream.getInputStream()));
        }
      }
    } catch (IOException | MimeException e) {
      closed = false;
    }
    if (!closed) {
      position = body.text().length();
    }
  }

  private long lengthOf(InputStream in) throws IOException {
    long length = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      body.budget().step(4 + count / 4);
      length += count;
    }
    return length;
  }

  private void addPart(long length) {
    if (parts.isEmpty()) {
      skipDelimiter(preamble);
    }
    body.budget().require(Limit.ENTRIES, parts.size() + 1L);
    body.budget().step(STEPS_TO_START / 10);
    long end = Math.min(position + length, body.text().length());
    parts.add(body.slice(position, end));
    skipDelimiter(end);
  }

  private void skipDelimiter(long from) {
    LineHeads lines = new LineHeads(body, from);
    while (lines.next()) {
      if (lines.text().startsWith(delimiter)) {
        closed = lines.text().startsWith("--", delimiter.length());
        break;
      }
    }
    position = lines.nextOffset();
  }

  private void unwrapParts(boolean alternatives, boolean repeated, Unwrapper unwrapper) {
    // Some senders put the whole message where only a notice for old mail readers belongs.
    unwrapper.descend(body.slice(0, preamble).asGuess());
    Location end = body.placeOf(Math.max(0, position - 1));
    List<Document> found = unwrapper.documents();
    int first = found.size();
    int previous = first;
    boolean seen = repeated;
    for (Layer part : parts) {
      unwrapper.countMember();
      seen = seen || (alternatives && unwrapper.foundArchiveSince(previous));
      previous = found.size();
      Layer noted = part.repaired("took a part of a MIME message");
      Layer marked =
          closed ? noted : noted.corrupt(end, "the MIME message is cut short: no closing boundary");
      boolean again = seen;
      unwrapper.isolate(marked, () -> Mime.readPart(marked, again, unwrapper));
      if (alternatives) {
        dropCopies(found, first, previous);
      }
    }
  }

  /** Drops from an alternative the texts that an earlier one has, byte for byte. */
  private void dropCopies(List<Document> found, int first, int latest) {
    for (int i = first; i < Math.min(latest, first + MOST_COMPARED); i++) {
      Bytes original = found.get(i).text();
      for (int j = found.size() - 1; j >= latest; j--) {
        Bytes text = found.get(j).text();
        body.budget().scan(text.length() == original.length() ? text.length() : 0);
        if (text.length() == original.length() && text.mismatch(original) < 0) {
          found.remove(j);
        }
      }
    }
  }
}
