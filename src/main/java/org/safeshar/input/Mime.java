package org.safeshar.input;

import org.safeshar.bytes.Budget;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuBlock;

/** Decodes the body of a MIME message or part (RFC 2045). */
final class Mime {
  static final String BASE64 = "base64";
  static final String QUOTED_PRINTABLE = "quoted-printable";
  // Also spelled x-uuencode, uuencode and x-uuencoded.
  static final String UUENCODE = "uue";

  private static final int STEPS_PER_ENTITY = 2000;
  private static final int SAMPLE = 64 << 10;

  private final Header header;
  private final Unwrapper unwrapper;
  private final Budget budget;

  private Mime(Header header, Unwrapper unwrapper, Budget budget) {
    this.header = header;
    this.unwrapper = unwrapper;
    this.budget = budget;
    budget.step(STEPS_PER_ENTITY);
  }

  /**
   * Unwraps a message that other text may follow. Returns where it ends, which is where its header
   * ends if the body is not what the header says: mail readers save decoded text that way.
   */
  static long readMessage(
      Layer layer,
      Document labels,
      long start,
      Header header,
      Postings postings,
      Unwrapper unwrapper) {
    long end = layer.text().length();
    if (header.hasType(Fragments.TYPE)) {
      end = postings.nextFragment(header.end());
      unwrapper.addArchive(layer.slice(start, end).labelled(labels.subject(), ""));
      return end;
    }
    if (header.transferEncoding().equals(BASE64) && !header.hasType("multipart/")) {
      end = postings.nextMessage(header.end());
    } else if (!header.hasType("multipart/") && !header.hasType("message/")) {
      end = postings.endOfEncodedBody(header.end());
      if (header.transferEncoding().equals(QUOTED_PRINTABLE) && goesOnEncoded(layer, end)) {
        end = layer.text().length();
      }
    }
    Layer body = layer.slice(header.end(), end).labelled(labels.subject(), labels.archiveName());
    Mime mime = new Mime(header, unwrapper, layer.budget());
    long[] used = {0};
    boolean read =
        unwrapper.isolate(body, () -> used[0] = mime.readBody(declared(body, header), false));
    return read ? header.end() + used[0] : end;
  }

  // Several postings can be sent in one body, and then the later ones are encoded too.
  private static boolean goesOnEncoded(Layer layer, long from) {
    return !Header.read(layer.text(), from, layer.budget()).needsMime()
        && QuotedPrintable.countEqualsSigns(
                layer.slice(from, Math.min(from + SAMPLE, layer.text().length())))
            .showEncoding();
  }

  /**
   * Unwraps one part of a multipart body, whatever type it declares.
   *
   * @param repeated whether an earlier alternative to it holds an archive
   */
  static void readPart(Layer part, boolean repeated, Unwrapper unwrapper) {
    Header header = Header.read(part.text(), 0, part.budget());
    if (header.hasType(Fragments.TYPE)) {
      unwrapper.addArchive(part);
      return;
    }
    Layer body = declared(part.slice(header.end(), part.text().length()), header);
    if (repeated && header.isRichText()) {
      body = body.as(Document.Role.RENDERING);
    }
    Mime mime = new Mime(header, unwrapper, part.budget());
    long used = header.needsMime() ? mime.readBody(body, repeated) : 0;
    unwrapper.descend(body.slice(used, body.text().length()));
  }

  private static Layer declared(Layer body, Header header) {
    return header.declaresShar() ? body.as(Document.Role.DECLARED_SHAR) : body;
  }

  /** Returns how many bytes of the body were used. */
  private long readBody(Layer body, boolean repeated) {
    long used =
        header.hasType("multipart/") ? Multipart.read(body, header, repeated, unwrapper) : 0;
    if (used > 0) {
      return used;
    }
    return switch (header.transferEncoding()) {
      case BASE64 -> readBase64(body);
      case QUOTED_PRINTABLE -> readQuotedPrintable(body);
      case UUENCODE -> readUuencoded(body);
      default -> header.hasType("message/") || isFlowed() ? readContent(body, body) : 0;
    };
  }

  private long readContent(Layer body, Layer content) {
    if (header.hasType("message/")) {
      unwrapper.descend(content.unwrapped("opened a forwarded message"));
    } else if (isFlowed()) {
      boolean deleteSpace = header.parameter("content-type", "delsp").equalsIgnoreCase("yes");
      unwrapper.descend(Flowed.unfold(content, deleteSpace));
    } else {
      unwrapper.descend(content);
    }
    return body.text().length();
  }

  private boolean isFlowed() {
    return header.parameter("content-type", "format").equalsIgnoreCase("flowed");
  }

  // What is not surely base64 is read as it stands too, since it may have been saved decoded.
  private long readBase64(Layer body) {
    Base64Body decoded = Base64Body.decode(body);
    if (decoded.content().isEmpty()) {
      return 0;
    }
    Layer content = body.unwrapped("decoded base64").member(label(body), decoded.content());
    if (decoded.end() == 0) {
      content = content.asGuess();
    }
    if (decoded.fault() >= 0) {
      content =
          content.corrupt(body.placeOf(decoded.fault()), "the base64 text is cut short or corrupt");
    }
    readContent(body, content);
    return decoded.end();
  }

  private long readQuotedPrintable(Layer body) {
    QuotedPrintable.EqualsSigns signs = QuotedPrintable.countEqualsSigns(body);
    if (!signs.showPlainText() || !Postings.hasStart(body)) {
      return readContent(body, decodeQuotedPrintable(body));
    }
    // It was saved after decoding, or made to look so, and then a client decodes it all the same.
    if (signs.hidesLines()) {
      readContent(body, decodeQuotedPrintable(body).as(Document.Role.RENDERING));
    }
    return isFlowed() ? readContent(body, body) : 0;
  }

  private Layer decodeQuotedPrintable(Layer body) {
    return body.unwrapped("decoded quoted-printable")
        .decoded(label(body), QuotedPrintable.decode(body));
  }

  private long readUuencoded(Layer body) {
    UuBlock block = UuBlock.find(body.text(), 0, budget);
    if (block == null) {
      return 0;
    }
    Decoded decoded = block.decode(body.text(), budget);
    Layer content = body.unwrapped("decoded a uuencoded attachment");
    if (decoded.ending() != Ending.COMPLETE || decoded.paddedLine() > 0) {
      content =
          content.corrupt(body.placeOf(decoded.end()), "the uuencoding is cut short or corrupt");
    }
    long before = unwrapper.archives();
    readContent(body, content.member(label(body), decoded.bytes()).asGuess());
    // With no archive inside, the block itself is what the user was sent.
    return unwrapper.archives() > before ? decoded.end() : 0;
  }

  private String label(Layer body) {
    String name = header.fileName();
    return name.isEmpty() ? "decoded from line " + body.placeOf(0).line() : name;
  }
}
