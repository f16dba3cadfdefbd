package org.safeshar.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Does to content what transit does. Every string holds one byte in each character. */
final class Wrap {
  static final String HEADER = "From: a@example.org\nSubject: the files\n";
  static final String ENVELOPE = "From a@example.org Sat May  2 17:53:48 1992\n";

  /** A payload with a sign of every wrapper in it, none of which may be acted on. */
  static final String PAYLOAD =
      """
      a DOS line\r
      <pre>a &lt; b &amp;&amp; c</pre>
      ```
      ~~~
      -----BEGIN PGP SIGNED MESSAGE-----
      - -escaped
      -----BEGIN PGP SIGNATURE-----
      > #!/bin/sh
      > cat > quoted <<'Q'
      > Q

      From b@example.org Sat May  2 17:53:48 1992
      From: b@example.org
      Subject: inner
      Content-Transfer-Encoding: quoted-printable

      >From x=3Dy=
      \tindented, with a trailing blank\s
      caf\303\251
      """;

  static final String ARCHIVE = archive("file", PAYLOAD);

  private Wrap() {}

  static String archive(String name, String payload) {
    return "#!/bin/sh\n# This is a shell archive.\nname="
        + name
        + "\ncat > $name <<'END'\n"
        + payload
        + "END\nexit 0\n";
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private static String eachLine(String text, UnaryOperator<String> change) {
    StringBuilder out = new StringBuilder();
    for (String line : text.substring(0, text.length() - 1).split("\n", -1)) {
      out.append(change.apply(line)).append('\n');
    }
    return out.toString();
  }

  static String message(String body) {
    return HEADER + "\nHere it is.\n\n" + body;
  }

  static String mbox(String message) {
    return ENVELOPE + eachLine(message, line -> line.replaceFirst("^(>*From )", ">$1")) + "\n";
  }

  static String batch(String article) {
    return "#! rnews " + article.length() + "\n" + article;
  }

  static String prefixed(String prefix, String text) {
    return eachLine(text, line -> line.isEmpty() ? prefix.stripTrailing() : prefix + line);
  }

  static String crlf(String text) {
    return text.replace("\n", "\r\n");
  }

  static String encoded(String charset, boolean mark, String text) {
    String decoded = new String(bytes(text), StandardCharsets.UTF_8);
    return text(((mark ? "\ufeff" : "") + decoded).getBytes(Charset.forName(charset)));
  }

  static String html(String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return "<html><body>\n  <pre class=\"a>b\">\n" + escaped + "</pre></body></html>\n";
  }

  static String fenced(String text) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += "`";
    }
    return "# Notes\n\n" + fence + "sh\n" + text + fence + "\n\nThen run it.\n";
  }

  static String signed(String text) {
    return "-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n"
        + eachLine(text, line -> line.startsWith("-") ? "- " + line : line)
        + "-----BEGIN PGP SIGNATURE-----\n\nAAAA\n-----END PGP SIGNATURE-----\n";
  }

  static String base64(String content) {
    return "Content-Transfer-Encoding: base64\n\n"
        + Base64.getMimeEncoder(76, bytes("\n")).encodeToString(bytes(content))
        + "\n";
  }

  static String quotedPrintable(String text) {
    return "Content-Transfer-Encoding: quoted-printable\n\n" + eachLine(text, Wrap::quoteLine);
  }

  private static String quoteLine(String line) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean safe = c != '=' && c < 127 && (c > ' ' || (c == ' ' && i + 1 < line.length()));
      out.append(i % 25 == 24 ? "=\n" : "");
      out.append(safe ? String.valueOf(c) : String.format(Locale.ROOT, "=%02X", (int) c));
    }
    return out.toString();
  }

  static String flowed(String text) {
    return "Content-Type: text/plain; format=flowed; delsp=yes\n\n"
        + eachLine(text, Wrap::flowLine);
  }

  private static String flowLine(String line) {
    String stuffed = line.matches("(?s)( |>|From ).*") ? " " + line : line;
    if (line.length() > 40) {
      return stuffed.substring(0, 40) + " \n" + flowLine(stuffed.substring(40));
    }
    return stuffed.replaceFirst(" (\r*)\\z", "  \n$1");
  }

  /** Each part comes with its header. The boundary depends on the content, so nesting is safe. */
  static String multipart(String subtype, String... parts) {
    String boundary = "b" + Integer.toHexString(Arrays.hashCode(parts));
    StringBuilder out = new StringBuilder("Content-Type: multipart/" + subtype);
    out.append(";\n\tboundary=\"").append(boundary).append("\"\n\nThis is MIME.\n");
    for (String part : parts) {
      out.append("--").append(boundary).append('\n').append(part).append('\n');
    }
    return out.append("--").append(boundary).append("--\n").toString();
  }

  static String forwarded(String message) {
    return multipart("mixed", "\nSee below.", "Content-Type: message/rfc822\n\n" + message);
  }

  static String fragment(int number, int total, String body) {
    return HEADER
        + "Content-Type: message/partial; id=\"one@example.org\"; number="
        + number
        + (total > 0 ? "; total=" + total : "")
        + "\n\n"
        + body;
  }

  private interface Packer {
    OutputStream open(OutputStream out) throws IOException;
  }

  private static String pack(String content, Packer packer) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = packer.open(packed)) {
      out.write(bytes(content));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text(packed.toByteArray());
  }

  static String gzip(String content) {
    return pack(content, GZIPOutputStream::new);
  }

  static String bzip2(String content) {
    return pack(content, out -> new BZip2CompressorOutputStream(out, 1));
  }

  static String xz(String content) {
    return pack(content, out -> new XZOutputStream(out, new LZMA2Options(0)));
  }

  static String zip(String... namesAndContents) {
    return pack(
        "",
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          for (int i = 0; i < namesAndContents.length; i += 2) {
            zip.putNextEntry(new ZipEntry(namesAndContents[i]));
            zip.write(bytes(namesAndContents[i + 1]));
          }
          return zip;
        });
  }

  static String tar(String... namesAndContents) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(packed)) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      for (int i = 0; i < namesAndContents.length; i += 2) {
        TarArchiveEntry entry = new TarArchiveEntry(namesAndContents[i]);
        entry.setSize(namesAndContents[i + 1].length());
        tar.putArchiveEntry(entry);
        tar.write(bytes(namesAndContents[i + 1]));
        tar.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text(packed.toByteArray());
  }
}
