package org.safeshar.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.cpio.CpioArchiveEntry;
import org.apache.commons.compress.archivers.cpio.CpioArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.safeshar.bytes.Sha256;

/** Small installers for tests. */
public final class Installers {
  private Installers() {}

  /**
   * Returns a tar, zip or cpio archive. A member is {@code folder/}, {@code file=text} or {@code
   * link->target}, and in tar also {@code link=>target} for a hard link.
   */
  public static byte[] pack(String format, String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ArchiveOutputStream<ArchiveEntry> out = open(format, bytes)) {
      for (String member : members) {
        Matcher parts = Pattern.compile("->|=>|=").matcher(member);
        int split = parts.find() ? parts.start() : member.length();
        String sign = split == member.length() ? "" : parts.group();
        String value = member.substring(split + sign.length());
        byte[] content =
            (format.equals("tar") && sign.length() == 2 ? "" : value)
                .getBytes(StandardCharsets.UTF_8);
        out.putArchiveEntry(entry(format, member.substring(0, split), sign, value, content.length));
        out.write(content);
        out.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("unchecked")
  private static ArchiveOutputStream<ArchiveEntry> open(String format, OutputStream bytes) {
    TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8");
    tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
    return (ArchiveOutputStream<ArchiveEntry>)
        (format.equals("tar")
            ? tar
            : format.equals("zip")
                ? new ZipArchiveOutputStream(bytes)
                : new CpioArchiveOutputStream(bytes, "UTF-8"));
  }

  private static ArchiveEntry entry(
      String format, String name, String sign, String target, int size) {
    int mode = sign.isEmpty() ? 040755 : sign.equals("->") ? 0120777 : 0100644;
    if (format.equals("tar")) {
      TarArchiveEntry entry =
          new TarArchiveEntry(
              name,
              (byte)
                  (sign.isEmpty() ? '5' : sign.equals("->") ? '2' : sign.equals("=>") ? '1' : '0'),
              true);
      entry.setLinkName(sign.length() == 2 ? target : "");
      entry.setSize(size);
      return entry;
    }
    if (format.equals("zip")) {
      ZipArchiveEntry entry =
          new ZipArchiveEntry("") {
            {
              // As on Unix, where a backslash is no separator.
              setPlatform(PLATFORM_UNIX);
              setName(name);
            }
          };
      entry.setUnixMode(mode);
      return entry;
    }
    CpioArchiveEntry entry = new CpioArchiveEntry(name, size);
    entry.setMode(mode);
    return entry;
  }

  public static byte[] gzip(byte[] plain) throws IOException {
    return compress("gz", plain);
  }

  /** Compresses in a format that Commons Compress names so. */
  public static byte[] compress(String format, byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  /** Returns a script that asks, unpacks what is behind it into /opt and starts it. */
  public static byte[] behind(byte[]... payloads) {
    return after(script(""), payloads);
  }

  /** Returns the same with a check of the payload's SHA-256. */
  public static byte[] checked(byte[] payload) throws IOException {
    String check =
        "want="
            + Sha256.of(new ByteArrayInputStream(payload))
            + "\ngot=$(tail -n +$line \"$0\" | sha256sum | cut -c1-64)\n[ \"$got\" = \"$want\" ] || exit 1\n";
    return after(script(check), payload);
  }

  private static String script(String check) {
    return """
        #!/bin/sh
        line=$(awk '/^__DATA__$/ { print NR + 1; exit }' "$0")
        %secho 'Do you agree?'; read answer
        mkdir -p /opt/demo
        tail -n +$line "$0" | tar xf - -C /opt/demo
        /opt/demo/setup --now
        exit 0
        __DATA__
        """
        .formatted(check);
  }

  /** Returns a script that unpacks a here-document into a temporary folder and removes that. */
  public static byte[] inside(byte[] payload) {
    return after(
        "#!/bin/sh\nd=$(mktemp -d)\nbase64 -d <<'E' | tar xzf - -C \"$d\"\n"
            + Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(payload)
            + "\nE\n\"$d/setup\"\nrm -rf \"$d\"\n");
  }

  /** Returns a script followed by data. */
  public static byte[] after(String script, byte[]... data) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(script.getBytes(StandardCharsets.UTF_8));
    Arrays.stream(data).forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }
}
