package org.safeshar.integration;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.XHTMLContentHandler;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Hands each file of a shell archive to Tika as an embedded document. It is found as a service.
 *
 * <p>A {@link SafeShar} in the {@link ParseContext} sets the limits. An archive that passes one is
 * a {@link TikaException}. Any other that is not sound gives what it has, with Tika's warning
 * property set.
 */
@SuppressWarnings("exports") // Only those who have Tika use this class.
public final class SharParser implements Parser {
  /** The metadata key of the archive's verdict, such as {@code verified}. */
  public static final String VERDICT = "shar:verdict";

  /** The metadata key of the archive's errors and warnings, one value each. */
  public static final String FINDINGS = "shar:findings";

  /** The metadata key of the strongest check that covered a member, such as {@code digest}. */
  public static final String COVERAGE = "shar:coverage";

  private static final long serialVersionUID = 1L;

  /** Makes the parser. */
  public SharParser() {}

  @Override
  public Set<MediaType> getSupportedTypes(ParseContext context) {
    return Set.of(SharDetector.SHAR);
  }

  @Override
  public void parse(
      InputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    InputStream input = new BufferedInputStream(stream);
    String introduction = introduction(input);
    SafeShar chosen = context.get(SafeShar.class);
    Report report = (chosen == null ? SafeShar.create() : chosen).read(input);
    describe(report, metadata);
    if (report.verdict() == Verdict.OVER_LIMIT) {
      throw new TikaException(Problems.describe(report));
    }
    XHTMLContentHandler xhtml = new XHTMLContentHandler(handler, metadata);
    xhtml.startDocument();
    xhtml.element("pre", introduction);
    for (Entry file : report.files()) {
      TikaMembers.handOn(file, xhtml, context);
    }
    xhtml.endDocument();
  }

  /** The same method as Tika 4 declares it. */
  public void parse(
      TikaInputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    parse((InputStream) stream, handler, metadata, context);
  }

  /** Returns the headers and prose above the script, which an index should not lose. */
  private static String introduction(InputStream input) throws IOException {
    input.mark(SharDetector.PREFIX_LENGTH);
    String text = new String(input.readNBytes(SharDetector.PREFIX_LENGTH), StandardCharsets.UTF_8);
    input.reset();
    if (text.indexOf('\0') >= 0) {
      return "";
    }
    return text.lines()
        .takeWhile(line -> !line.startsWith("#") && !line.startsWith(":") && !line.contains("<<"))
        .map(line -> SafeText.escape(line.replace('\t', ' ')))
        .collect(Collectors.joining("\n"));
  }

  private static void describe(Report report, Metadata metadata) {
    metadata.set("Content-Type", SharDetector.SHAR.toString());
    metadata.set(VERDICT, report.verdict().label());
    for (Finding finding : report.findings()) {
      if (finding.severity() != Severity.NOTE) {
        metadata.add(FINDINGS, finding.code().label() + ": " + finding);
      }
    }
    if (!report.verdict().isSound()) {
      metadata.add(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING, Problems.describe(report));
    }
  }
}
