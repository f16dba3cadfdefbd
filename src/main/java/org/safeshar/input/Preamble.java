package org.safeshar.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads text from its top down to the first line of an archive, removing the wrappers that open on
 * the way. Nothing below that line has a say, so a payload can't cause a repair.
 */
final class Preamble {
  private static final int STEPS_PER_LINE = 20;

  private final Layer layer;
  private final Unwrapper unwrapper;
  private final Hunks hunks = new Hunks();
  private final List<Quotation> quotations = new ArrayList<>();
  private final long archivesBefore;
  private @Nullable Enclosures enclosures;
  private @Nullable Postings postings;
  private LineHeads lines;
  // Where the text begins that no header or wrapper has claimed.
  private long rest;
  private long examinedHeaderEnd;
  private long examinedQuoteEnd;
  private boolean headerExpected = true;
  // Whether a stray line has interrupted a message's header, which a client would read on.
  private boolean inHeader;
  private boolean examinedPage;
  private Document.Role role = Document.Role.TEXT;
  private String subject = "";
  private String archiveName = "";

  Preamble(Layer layer, Unwrapper unwrapper) {
    this.layer = layer;
    this.unwrapper = unwrapper;
    this.lines = new LineHeads(layer, 0);
    this.archivesBefore = unwrapper.archives();
  }

  void read() {
    while (lines.next()) {
      String line = lines.text();
      if (line.isBlank()) {
        inHeader = false;
        continue;
      }
      layer.budget().step(STEPS_PER_LINE);
      if (takesPage(line)) {
        continue;
      }
      if (CopyDamage.hasLostLineBreaks(layer, lines, unwrapper.screensMail())) {
        CopyDamage.reportLostLineBreaks(layer, lines.offset(), unwrapper);
        claimUpTo(lines.nextOffset());
      } else if (line.startsWith(Mailbox.BATCH) || Mailbox.startsMessage(layer, lines)) {
        takeFrom(lines.offset());
      } else if (lines.offset() >= examinedHeaderEnd
          && Header.nameOf(line) != null
          && !ShellLine.of(line).showsArchive()) {
        readHeader();
      } else if (!hunks.includes(line) && startsArchive(line)) {
        addArchive();
        return;
      } else {
        headerExpected = false;
      }
    }
    takeQuotations();
    if (unwrapper.archives() == archivesBefore) {
      unwrapper.addText(slice(rest, layer.text().length()));
    }
  }

  /** Hands on the rest as the text of a page, if this line shows that it is one. */
  private boolean takesPage(String line) {
    if (examinedPage || !HtmlPage.showsIn(line)) {
      return false;
    }
    examinedPage = true;
    Layer page = HtmlPage.read(slice(lines.offset(), layer.text().length()));
    if (page == null || !unwrapper.descend(page.asGuess())) {
      return false;
    }
    claimUpTo(layer.text().length());
    return true;
  }

  /** Returns whether an archive starts on this line. A wrapper that opens here is removed. */
  private boolean startsArchive(String line) {
    int lead = WrapperSigns.leadOf(line);
    if (!line.startsWith(": #") && ShellLine.of(line).showsArchive()) {
      return true;
    }
    if (lead > 0 && lines.offset() >= examinedQuoteEnd && Quotation.mayStartAt(line, lead)) {
      Quotation quotation = Quotation.around(layer, lines, lead, rest);
      examinedQuoteEnd = quotation.end();
      if (quotation.isIndentedCommand()) {
        return true;
      }
      if (quotation.holdsPayload()) {
        unwrapper.countMember();
        layer.budget().hold(Quotation.HELD);
        quotations.add(quotation);
        lines = new LineHeads(layer, quotation.end());
        return false;
      }
    }
    if (Enclosures.mayOpenAt(layer, lines)) {
      if (enclosures == null) {
        enclosures = new Enclosures(layer);
      }
      takeEnclosure(enclosures.at(lines));
    }
    return false;
  }

  private void takeEnclosure(Enclosures.@Nullable Enclosure enclosure) {
    if (enclosure != null) {
      unwrapper.countMember();
      if (unwrapper.descend(enclosure.content().labelled(subject, archiveName).asGuess())) {
        rest = enclosure.end();
      }
      lines = new LineHeads(layer, enclosure.end());
    }
  }

  private void readHeader() {
    long start = lines.offset();
    Header header = Header.read(layer.text(), start, layer.budget());
    examinedHeaderEnd = header.end();
    if (!header.hasUsualField()) {
      return;
    }
    boolean leading = headerExpected;
    headerExpected = false;
    if (leading || (header.isMessage() && !quotations.isEmpty())) {
      takeQuotations();
      leading = true;
      subject = "";
      archiveName = "";
    }
    // Of several headers, the first that could number a part counts: a moderator's comes before
    // the author's, but a covering note's comes before that of the posting it forwards.
    String newSubject = header.subject();
    if (subject.isEmpty() || (header.isMessage() && !hasDigit(subject) && hasDigit(newSubject))) {
      subject = newSubject;
    }
    archiveName = archiveName.isEmpty() ? header.archiveName() : archiveName;
    boolean resumed = inHeader;
    inHeader = (leading || resumed) && !header.isClosed();
    if (leading) {
      role = header.declaresShar() ? Document.Role.DECLARED_SHAR : Document.Role.TEXT;
    }
    if (header.needsMime() && (leading || resumed || header.isMessage())) {
      if (postings == null) {
        postings = new Postings(layer);
      }
      Layer labels = layer.labelled(subject, archiveName);
      long end = Mime.readMessage(layer, labels.toDocument(), start, header, postings, unwrapper);
      if (end > header.end()) {
        claimUpTo(end);
        headerExpected = true;
        return;
      }
    }
    if (leading) {
      claimUpTo(header.end());
      // A body can be binary data without saying so.
      if (Unwrapper.isBinaryWrapper(layer.text().slice(rest))) {
        takeFrom(rest);
      }
    }
  }

  private static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Hands on all the text from an offset, where a wrapper starts that has no closing mark. */
  private void takeFrom(long offset) {
    takeQuotations();
    unwrapper.descend(slice(offset, layer.text().length()));
    claimUpTo(layer.text().length());
  }

  private void claimUpTo(long offset) {
    rest = offset;
    lines = new LineHeads(layer, offset);
  }

  private void takeQuotations() {
    for (Quotation quotation : quotations) {
      if (unwrapper.descend(quotation.unquote(layer).labelled(subject, archiveName).asGuess())) {
        rest = Math.max(rest, quotation.end());
      }
      layer.budget().release(Quotation.HELD);
    }
    quotations.clear();
  }

  private void addArchive() {
    Layer archive = slice(rest, layer.text().length());
    if (lines.carriageReturns() > 0) {
      unwrapper.descend(LineEnds.fromCrlf(archive, lines.carriageReturns()));
      return;
    }
    int padding = lines.text().endsWith(" ") ? Padding.widthFrom(layer, lines.offset()) : 0;
    if (padding > 0) {
      unwrapper.descend(Padding.remove(archive, padding));
      return;
    }
    // A reply quotes the old version of what it brings, and sh would let the first file stand.
    for (Quotation quotation : quotations) {
      quotation.reportPassedOver(layer, unwrapper.journal());
    }
    CopyDamage.warnOfCollapsedBlanks(layer, lines.offset(), unwrapper.journal());
    unwrapper.addArchive(archive);
  }

  private Layer slice(long from, long to) {
    Layer slice = layer.slice(from, to).labelled(subject, archiveName);
    return role == Document.Role.TEXT ? slice : slice.as(role);
  }
}
