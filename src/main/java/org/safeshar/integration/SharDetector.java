package org.safeshar.integration;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.tika.detect.Detector;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;
import org.safeshar.SafeShar;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/**
 * Lets Tika recognise a shell archive or an installer by its content. It is found as a service.
 *
 * <p>It leaves containers to their own parsers, which bring each member back to it.
 */
@SuppressWarnings("exports") // Only those who have Tika use this class.
public final class SharDetector implements Detector {
  private static final long serialVersionUID = 1L;

  static final MediaType SHAR = MediaType.application("x-shar");
  static final int PREFIX_LENGTH = 64 << 10;

  private static final List<String> OTHER_FORMATS = List.of("%pdf-", "%!", "{\\rtf", "<", "from ");
  // The field may be folded, and a comment may come before the type.
  private static final Pattern MULTIPART =
      Pattern.compile("content-type\\s{0,80}:(?:\\s|\\([^()]{0,80}\\)){0,200}multipart\\s{0,80}/");

  /** Makes the detector. */
  public SharDetector() {}

  @Override
  public MediaType detect(@Nullable InputStream input, Metadata metadata) throws IOException {
    if (input == null) {
      return MediaType.OCTET_STREAM;
    }
    byte[] prefix;
    input.mark(PREFIX_LENGTH);
    try {
      prefix = input.readNBytes(PREFIX_LENGTH);
    } finally {
      input.reset();
    }
    return isClaimed(prefix) ? SHAR : MediaType.OCTET_STREAM;
  }

  /** The same method as Tika 4 declares it. */
  public MediaType detect(@Nullable TikaInputStream input, Metadata metadata, ParseContext context)
      throws IOException {
    return detect(input, metadata);
  }

  private static boolean isClaimed(byte[] prefix) throws IOException {
    String text = new String(prefix, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT);
    boolean script = text.startsWith("#!");
    boolean plain = !isContainer(text) && SafeShar.mightHoldArchive(prefix);
    if (!script && !plain) {
      return false;
    }
    Report report = SafeShar.builder().limits(Limits.mail()).build().read(prefix);
    return (plain && isArchive(prefix, report)) || (script && isInstaller(text, report));
  }

  private static boolean isContainer(String text) {
    int script = text.indexOf("\n#");
    String above =
        text.startsWith("#") ? "" : text.substring(0, script < 0 ? text.length() : script);
    return text.indexOf('\0') >= 0
        || MULTIPART.matcher(above).find()
        || OTHER_FORMATS.stream().anyMatch(above::startsWith);
  }

  // The banner alone is too little: a manual, or an archiver's source code, may quote one.
  private static boolean isArchive(byte[] prefix, Report report) {
    return SafeShar.isPlainlyArchive(prefix)
        ? report.verdict() != Verdict.NO_ARCHIVE
        : report.kind().orElse(null) == Kind.ARCHIVE && !wasWrapped(report);
  }

  // A page or a reply that quotes an archive stays with its own parser.
  private static boolean wasWrapped(Report report) {
    return report.findings().stream().anyMatch(it -> it.code() == FindingCode.INPUT_REPAIRED);
  }

  // An installer need not say what it is, and the start of its data may expand past the limits.
  private static boolean isInstaller(String text, Report report) {
    return report.kind().orElse(null) == Kind.INSTALLER
        || (report.verdict() == Verdict.OVER_LIMIT && text.indexOf('\0') >= 0);
  }
}
