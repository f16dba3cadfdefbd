package org.safeshar.input;

import java.util.Iterator;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;

/** Splits mbox files (RFC 4155) and batches of news (RFC 1036, section 4.3) into messages. */
final class Mailbox {
  static final String BATCH = "#! rnews ";
  static final String COMPRESSED_BATCH = "#! cunbatch\n";
  private static final String ENVELOPE = "From ";

  private Mailbox() {}

  static boolean startsMbox(Layer layer) {
    return isEnvelope(layer, 0);
  }

  static boolean startsMessage(Layer layer, LineHeads line) {
    return line.text().startsWith(ENVELOPE) && isEnvelope(layer, line.offset());
  }

  /** Returns whether a {@code From } line with a sender, and then a header, stand at an offset. */
  private static boolean isEnvelope(Layer layer, long offset) {
    if (!layer.text().startsWith(ENVELOPE, offset)) {
      return false;
    }
    LineHeads lines = new LineHeads(layer, offset);
    return lines.next()
        && (offset == 0 || hasTime(lines.text()) || lines.text().strip().equals("From -"))
        && lines.next()
        // UUCP adds a quoted line for each host on the way.
        && (Header.nameOf(lines.text()) != null || lines.text().startsWith(">" + ENVELOPE));
  }

  private static boolean hasTime(String line) {
    int colon = line.lastIndexOf(':');
    return colon > 0
        && colon + 1 < line.length()
        && Character.isDigit(line.charAt(colon - 1))
        && Character.isDigit(line.charAt(colon + 1));
  }

  static void readMbox(Layer layer, Unwrapper unwrapper) {
    PayloadSkipper payloads = new PayloadSkipper(layer);
    long length = layer.text().length();
    for (long start = 0; start < length; ) {
      unwrapper.countMember();
      long headerStart = afterEnvelope(layer, start);
      long end = endOfMessage(layer, headerStart, payloads);
      unwrapper.descendApart(
          unquote(
              layer.slice(headerStart, Math.max(headerStart, beforeBlankLine(layer.text(), end)))));
      start = end;
    }
  }

  private static long endOfMessage(Layer layer, long headerStart, PayloadSkipper payloads) {
    Header header = Header.read(layer.text(), headerStart, layer.budget());
    long end = statedEnd(layer, header);
    if (end < 0) {
      end = payloads.findOutside(header.end(), new NextMessage(layer, header.get("subject")));
    }
    return end < 0 ? layer.text().length() : end;
  }

  /** A payload may hold a mailbox, but hardly another part of the series that it is posted in. */
  private record NextMessage(Layer layer, String subject) implements PayloadSkipper.Target {
    @Override
    public boolean isAt(LineHeads line) {
      return startsMessage(layer, line);
    }

    @Override
    public boolean endsPayload(LineHeads line) {
      if (!isAt(line)) {
        return false;
      }
      String other = Header.read(layer.text(), line.nextOffset(), layer.budget()).get("subject");
      return !other.equals(subject)
          && other.replaceAll("[0-9]", "").equals(subject.replaceAll("[0-9]", ""));
    }
  }

  static Iterator<Document> messagesOf(Layer layer) {
    PayloadSkipper payloads = new PayloadSkipper(layer);
    boolean batch = layer.text().startsWith(BATCH, 0);
    return new Iterator<>() {
      private long end;

      @Override
      public boolean hasNext() {
        return end < layer.text().length();
      }

      @Override
      public Document next() {
        long start = end;
        end =
            batch
                ? articleAt(layer, start, payloads).end()
                : endOfMessage(layer, afterEnvelope(layer, start), payloads);
        return layer.slice(start, end).toDocument();
      }
    };
  }

  // The mailbox ends each message with a blank line of its own.
  private static long beforeBlankLine(Bytes text, long end) {
    return end
        - (text.startsWith("\n\r\n", end - 3) ? 2 : text.startsWith("\n\n", end - 2) ? 1 : 0);
  }

  private static long afterEnvelope(Layer layer, long start) {
    LineHeads lines = new LineHeads(layer, start);
    lines.next();
    long end = lines.nextOffset();
    while (lines.next() && lines.text().startsWith(">" + ENVELOPE)) {
      end = lines.nextOffset();
    }
    return end;
  }

  /** Returns where Content-Length puts the next message, or -1 if no message ends there. */
  private static long statedEnd(Layer layer, Header header) {
    Bytes text = layer.text();
    long stated = Numbers.parse(header.get("content-length"), 10);
    long end = header.end() + stated;
    for (int i = 0; i < 4 && (text.at(end) == '\r' || text.at(end) == '\n'); i++) {
      end++;
    }
    boolean plausible =
        end == text.length() || (text.at(end - 1) == '\n' && isEnvelope(layer, end));
    return stated >= 0 && plausible ? end : -1;
  }

  /** Takes one mark from each quoted From line, unless a bare one shows that none were added. */
  private static Layer unquote(Layer message) {
    boolean quoted = false;
    for (LineHeads lines = new LineHeads(message, 0); lines.next(); ) {
      if (lines.text().startsWith(ENVELOPE)) {
        return message;
      }
      quoted |= isQuotedEnvelope(lines.text());
    }
    if (!quoted) {
      return message;
    }
    BytesBuilder out = new BytesBuilder(message.budget());
    for (LineHeads lines = new LineHeads(message, 0); lines.next(); ) {
      lines.copyTo(out, message.text(), isQuotedEnvelope(lines.text()) ? 1 : 0);
    }
    return message.repaired("undid the mailbox's quoting of '>From ' lines").with(out.build());
  }

  private static boolean isQuotedEnvelope(String line) {
    int marks = 0;
    while (line.startsWith(">", marks)) {
      marks++;
    }
    return marks > 0 && line.startsWith(ENVELOPE, marks);
  }

  static void readBatch(Layer layer, Unwrapper unwrapper) {
    PayloadSkipper payloads = new PayloadSkipper(layer);
    for (long start = 0; start < layer.text().length(); ) {
      unwrapper.countMember();
      Article found = articleAt(layer, start, payloads);
      Layer article = layer.slice(found.start, found.end).repaired("took an article from a batch");
      unwrapper.descendApart(
          found.cut
              ? article.corrupt(layer.placeOf(start), "the batch of news is cut short")
              : article);
      start = found.end;
    }
  }

  private record Article(long start, long end, boolean cut) {}

  private static Article articleAt(Layer layer, long countLine, PayloadSkipper payloads) {
    Bytes text = layer.text();
    LineHeads count = new LineHeads(layer, countLine);
    count.next();
    long start = count.nextOffset();
    long stated = Numbers.parse(count.text().substring(BATCH.length()).strip(), 10);
    long end = start + stated;
    if (stated >= 0 && (end == text.length() || text.startsWith(BATCH, end))) {
      return new Article(start, end, false);
    }
    // Counts go wrong when line ends are converted, so only a shortfall at the end is damage.
    long next = payloads.findOutside(start, line -> line.text().startsWith(BATCH));
    return new Article(start, next < 0 ? text.length() : next, next < 0 && end > text.length());
  }
}
