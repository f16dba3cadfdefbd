package org.safeshar.input;

/** Finds where one saved message ends and the next begins, when nothing marks the joint. */
final class Postings {
  private static final int LONGEST_SIGNATURE = 20;

  private final Layer layer;
  private final PayloadSkipper payloads;
  private long examinedFrom;
  private long examinedTo;

  Postings(Layer layer) {
    this.layer = layer;
    this.payloads = new PayloadSkipper(layer);
  }

  /** Returns whether anything after an offset could be, or could hide, an archive. */
  static boolean mayHoldMore(Layer layer, long from) {
    for (LineHeads lines = new LineHeads(layer, from); lines.next(); ) {
      String line = lines.text();
      String inner = WrapperSigns.withoutLead(line);
      if (ShellLine.of(inner).showsArchive() || WrapperSigns.opensOpaqueWrapper(inner)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether any line of a text could start an archive. */
  static boolean hasStart(Layer layer) {
    return new Postings(layer).afterFirstStart(0) < layer.text().length();
  }

  /** Hands on each piece, or nothing if there is only one. */
  void divide(Unwrapper unwrapper) {
    long length = layer.text().length();
    long end = payloads.findOutside(afterFirstStart(0), this::startsPiece);
    if (end < 0) {
      return;
    }
    unwrapper.addText(layer.slice(0, end));
    while (end < length) {
      unwrapper.countMember();
      long start = end;
      end = orEnd(payloads.findOutside(afterFirstStart(start), this::startsPiece));
      // Labels must not pass from one posting to the next.
      Document piece = layer.slice(start, end).toDocument();
      unwrapper.descendApart(
          new Layer(
              new Document(piece.name(), piece.text(), piece.firstLine(), "", ""), layer.budget()));
    }
  }

  /**
   * Returns where to look for the next piece. Up to the start of its archive, a piece may have any
   * number of headers and marks, and {@link Preamble} deals with them.
   */
  private long afterFirstStart(long from) {
    for (LineHeads lines = new LineHeads(layer, from); lines.next(); ) {
      String line = lines.text();
      if (ShellLine.of(WrapperSigns.withoutLead(line)).showsArchive()) {
        examinedFrom = lines.offset();
        examinedTo = lines.nextOffset();
        return lines.offset();
      }
    }
    return layer.text().length();
  }

  private boolean startsPiece(LineHeads line) {
    if (isExamined(line)) {
      return false;
    }
    String text = line.text();
    return text.startsWith(Pgp.BEGIN)
        || (text.startsWith("<") && (Html.opensPre(text) || isPageStart(text)))
        || (line.carriageReturns() > 0 && followsLineFeed(line) && isShebang(text))
        || Encoding.UTF_8.marks(text)
        || startsMessage(line, false);
  }

  private static boolean isShebang(String line) {
    return ShellLine.of(line).kind() == ShellLine.Kind.SHEBANG;
  }

  private static boolean isPageStart(String line) {
    return WrapperSigns.startsWithIgnoringCase(line, "<html")
        || WrapperSigns.startsWithIgnoringCase(line, "<!doctype html");
  }

  private boolean followsLineFeed(LineHeads line) {
    return layer.text().at(line.offset() - 2) != '\r';
  }

  /** Returns the offset of the next message's header, or the end of the text. */
  long nextMessage(long from) {
    return orEnd(payloads.findOutside(from, line -> startsMessage(line, false)));
  }

  /** Returns the offset of the header of the next fragment, or the end of the text. */
  long nextFragment(long from) {
    return orEnd(payloads.findOutside(from, line -> startsMessage(line, true)));
  }

  /**
   * Returns where a body of encoded text ends: at a header that follows the {@code exit} of its
   * archive and at most a signature. Encoding can hide where the payloads are, so a header alone is
   * too little to go by.
   */
  long endOfEncodedBody(long from) {
    long exit = payloads.findOutside(from, line -> isExit(line.text()));
    LineHeads lines = new LineHeads(layer, orEnd(exit));
    for (int i = 0; i < LONGEST_SIGNATURE && lines.next() && !isStructure(lines.text()); i++) {
      if (startsMessage(lines, false)) {
        return lines.offset();
      }
    }
    return layer.text().length();
  }

  // The marks of a wrapper inside the body, which shows that the body goes on.
  private static boolean isStructure(String line) {
    return line.startsWith("From ", WrapperSigns.leadOf(line))
        || line.startsWith(Mailbox.BATCH)
        || line.startsWith("</")
        || (line.startsWith("--") && !line.replace('-', ' ').isBlank());
  }

  private static boolean isExit(String line) {
    return ShellLine.of(line).kind() == ShellLine.Kind.EXIT || line.equals("end");
  }

  private long orEnd(long found) {
    return found < 0 ? layer.text().length() : found;
  }

  private boolean isExamined(LineHeads line) {
    return line.offset() >= examinedFrom && line.offset() < examinedTo;
  }

  private boolean startsMessage(LineHeads line, boolean onlyFragments) {
    if (isExamined(line)) {
      return false;
    }
    if (Header.nameOf(line.text()) == null) {
      return !onlyFragments && Mailbox.startsMessage(layer, line);
    }
    Header header = Header.read(layer.text(), line.offset(), layer.budget());
    if (header.isMessage() && (!onlyFragments || header.hasType(Fragments.TYPE))) {
      return true;
    }
    examinedFrom = line.offset();
    examinedTo = header.end();
    return false;
  }
}
