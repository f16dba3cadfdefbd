package org.safeshar.cli.training;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** An installer with a payload in gzip and one in xz, large enough to be decoded on a thread. */
final class SampleInstaller {
  private static final int FILE_SIZE = 3 << 20;
  private static final String SCRIPT =
      """
      #!/bin/sh
      skip=$(awk '/^__DATA__$/ { print NR + 1; exit }' "$0")
      tail -n +$skip "$0" | cksum | cut -d' ' -f1 > /dev/null
      printf 'Go on? '; read answer
      folder=$(mktemp -d)
      tail -n +$skip "$0" | dd bs=1024 | gzip -cd | (cd "$folder" && tar xpf -)
      "$folder/setup" --prefix /opt/sample
      exit 0
      __DATA__
      """;

  private SampleInstaller() {}

  static byte[] make() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SCRIPT.getBytes(StandardCharsets.US_ASCII));
    writeTar(new GZIPOutputStream(file));
    writeTar(new XZOutputStream(file, new LZMA2Options(0)));
    return file.toByteArray();
  }

  private static void writeTar(OutputStream out) throws IOException {
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
      TarArchiveEntry entry = new TarArchiveEntry("data");
      entry.setSize(FILE_SIZE);
      tar.putArchiveEntry(entry);
      tar.write(new byte[FILE_SIZE]);
      tar.closeArchiveEntry();
    }
  }
}
