package org.safeshar.cli.milter;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Messages that take much time or memory to judge. */
public final class CostlyMail {
  private static final String HEAD = "From: a@example.org\nSubject: demo\n";
  private static final String ARCHIVE = "#!/bin/sh\n# A shell archive.\ncat > f <<'END'\nx\nEND\n";
  private static final String LOOP = "while :; do :; done\n";

  private CostlyMail() {}

  /** Returns one of each kind, by its description. */
  public static Map<String, String> kinds() throws IOException {
    Map<String, String> kinds = new LinkedHashMap<>();
    kinds.put("a loop", loop());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BZip2CompressorOutputStream(packed)) {
      out.write(ascii(ARCHIVE + "echo a | sed s/a/b/ > g\n".repeat(600_000)));
    }
    kinds.put("a long script in bzip2", attached(packed));
    packed.reset();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(ascii(ARCHIVE + LOOP + "# padding\n".repeat(100_000)));
    }
    kinds.put("a padded loop in gzip", attached(packed));
    kinds.put("a padded loop", loop() + "# padding\n".repeat(20_000));
    kinds.put("an installer in xz", xzInstaller());
    return kinds;
  }

  static String loop() {
    return HEAD + "\n" + ARCHIVE + LOOP;
  }

  /** Returns an installer whose decoder needs 32 MiB. */
  static String xzInstaller() throws IOException {
    ByteArrayOutputStream installer = new ByteArrayOutputStream();
    installer.writeBytes(ascii("#!/bin/sh\ntail -n +4 \"$0\" | tar xJf -\nexit 0\n"));
    LZMA2Options options = new LZMA2Options(0);
    options.setDictSize(32 << 20);
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new XZOutputStream(installer, options))) {
      TarArchiveEntry entry = new TarArchiveEntry("file");
      entry.setSize(25 << 20);
      tar.putArchiveEntry(entry);
      tar.write(new byte[25 << 20]);
      tar.closeArchiveEntry();
    }
    return attached(installer);
  }

  private static String attached(ByteArrayOutputStream content) {
    return HEAD
        + "Content-Type: application/octet-stream\nContent-Transfer-Encoding: base64\n\n"
        + Base64.getMimeEncoder(76, ascii("\n")).encodeToString(content.toByteArray())
        + "\n";
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
