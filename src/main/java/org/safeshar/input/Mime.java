package org.safeshar.input;

import java.io.IOException;
import java.io.InputStream;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.QuotedPrintableInputStream;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Latin1;
import org.safeshar.codec.Base64Decoder;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuBlock;
import org.safeshar.model.Location;

/** Decodes the body of a MIME message or part (RFC 2045). */
final class Mime {
  static final String BASE64 = "base64";
  static final String QUOTED_PRINTABLE = "quoted-printable";
  // Also spelled x-uuencode, uuencode and x-uuencoded.
  static final String UUENCODE = "uue";

  private static final int STEPS_PER_ENTITY = 2000;
  private static final int SHORTEST_FULL_LINE = 60;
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
    if (!header.hasType("multipart/")
        && !header.hasType("message/")
        && !header.transferEncoding().equals(BASE64)) {
      end = postings.endOfEncodedBody(header.end());
      if (header.transferEncoding().equals(QUOTED_PRINTABLE) && goesOnEncoded(layer, end)) {
        end = layer.text().length();
      }
    }
    Layer body = layer.slice(header.end(), end).labelled(labels.subject(), labels.archiveName());
    return header.end() + new Mime(header, unwrapper, layer.budget()).readBody(body);
  }

  // Several postings can be sent in one body, and then the later ones are encoded too.
  private static boolean goesOnEncoded(Layer layer, long from) {
    return !Header.read(layer.text(), from, layer.budget()).needsMime()
        && countEqualsSigns(layer.slice(from, Math.min(from + SAMPLE, layer.text().length())))
            .showEncoding();
  }

  /** Unwraps one part of a multipart body. */
  static void readPart(Layer part, Unwrapper unwrapper) {
    unwrapper.countMember();
    Header header = Header.read(part.text(), 0, part.budget());
    long length = part.text().length();
    if (header.hasType(Fragments.TYPE)) {
      unwrapper.addArchive(part);
    } else if (!header.hasType("image/")
        && !header.hasType("audio/")
        && !header.hasType("video/")) {
      Layer body = part.slice(header.end(), length);
      Mime mime = new Mime(header, unwrapper, part.budget());
      long used = header.needsMime() ? mime.readBody(body) : 0;
      unwrapper.descend(body.slice(used, body.text().length()));
    }
  }

  /** Returns how many bytes of the body were used. */
  private long readBody(Layer body) {
    if (header.hasType("multipart/")) {
      return Multipart.read(body, header, unwrapper);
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
      boolean deleteSpace = parameter("content-type", "delsp").equalsIgnoreCase("yes");
      unwrapper.descend(Flowed.unfold(content, deleteSpace));
    } else {
      unwrapper.descend(content);
    }
    return body.text().length();
  }

  private boolean isFlowed() {
    return parameter("content-type", "format").equalsIgnoreCase("flowed");
  }

  private long readBase64(Layer body) {
    LineHeads lines = new LineHeads(body, 0);
    long end = endOfBase64(lines);
    Layer encoded = body.slice(0, end);
    Decoded decoded = Base64Decoder.decode(encoded.text(), false, budget);
    Location fault = decoded.ending() == Ending.COMPLETE ? null : body.placeOf(decoded.end());
    if (decoded.ending() == Ending.CORRUPT) {
      boolean harmless = Ascii.isBlank(encoded.text().at(decoded.end()));
      decoded = Base64Decoder.decode(encoded.text(), true, budget);
      fault = harmless && decoded.ending() == Ending.COMPLETE ? null : fault;
    }
    if (decoded.bytes().isEmpty()) {
      return 0;
    }
    if (fault == null && lines.next() && isFullBase64(lines.text())) {
      fault = body.placeOf(end);
    }
    Layer content = encoded.unwrapped("decoded base64").member(label(body), decoded.bytes());
    return readContent(
        encoded,
        fault == null
            ? content
            : content.corrupt(fault, "the base64 text is cut short or corrupt"));
  }

  /** Stops before a footer, another message, or text that was never encoded. */
  private static long endOfBase64(LineHeads lines) {
    long end = 0;
    int longest = 0;
    boolean finished = false;
    while (lines.next()) {
      String line = lines.text().strip();
      if (line.contains(" ")
          || line.contains(":")
          || line.startsWith("#")
          || line.startsWith("-")) {
        break;
      }
      if (line.isEmpty() && finished) {
        break;
      }
      end = lines.nextOffset();
      finished = !line.isEmpty() && (line.length() < longest || line.endsWith("="));
      longest = Math.max(longest, line.length());
    }
    return end;
  }

  private static boolean isFullBase64(String line) {
    return line.length() >= SHORTEST_FULL_LINE
        && line.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '+' || c == '/');
  }

  private long readQuotedPrintable(Layer body) {
    if (countEqualsSigns(body).showPlainText()) {
      return isFlowed() ? readContent(body, body) : 0;
    }
    BytesBuilder out = new BytesBuilder(budget);
    byte[] buffer = new byte[8 << 10];
    budget.step(2 * body.text().length());
    // The decoder holds a run of blanks in memory until it sees what follows.
    requireModestLines(body);
    try (InputStream in =
        new QuotedPrintableInputStream(body.text().open(), DecodeMonitor.SILENT)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        budget.step(1);
        out.append(buffer, 0, count);
      }
    } catch (IOException e) {
      unwrapper.reportCorrupt(body, "the quoted-printable text is corrupt");
    }
    Bytes decoded = out.build();
    long lineFeed = decoded.indexOf('\n', 0);
    // The decoder ends every line with CRLF, which was never in the user's file.
    if (decoded.at(lineFeed - 1) == '\r' && !Magic.isBinaryWrapper(decoded)) {
      decoded = LineEnds.withoutCarriageReturns(body.with(decoded), 1);
    }
    return readContent(
        body, body.unwrapped("decoded quoted-printable").decoded(label(body), decoded));
  }

  private void requireModestLines(Layer body) {
    for (LineHeads lines = new LineHeads(body, 0); lines.next(); ) {
      budget.requireVariable(lines.nextOffset() - lines.offset());
    }
  }

  /** Quoted-printable text has no bare equals sign, and an archive has many. */
  private record EqualsSigns(long encoded, long bare) {
    boolean showPlainText() {
      return bare > encoded;
    }

    // A sample can end in the middle of one.
    boolean showEncoding() {
      return encoded > 10 * bare;
    }
  }

  private static EqualsSigns countEqualsSigns(Layer body) {
    long bare = 0;
    long encoded = 0;
    for (LineHeads lines = new LineHeads(body, 0); lines.next(); ) {
      String line = lines.text().stripTrailing();
      for (int at = line.indexOf('='); at >= 0; at = line.indexOf('=', at + 1)) {
        if (at + 1 == line.length() || line.regionMatches(true, at, "=3D", 0, 3)) {
          encoded++;
        } else if (at + 3 > line.length()
            || Numbers.parse(line.substring(at + 1, at + 3), 16) < 0) {
          bare++;
        }
      }
    }
    return new EqualsSigns(encoded, bare);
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
    String name = parameter("content-disposition", "filename");
    name = name.isEmpty() ? parameter("content-type", "name") : name;
    return name.isEmpty()
        ? "decoded from line " + body.placeOf(0).line()
        : MimeField.decodeWords(Latin1.decode(name), budget);
  }

  private String parameter(String field, String name) {
    return MimeField.parameter(header.get(field), name, budget);
  }
}
