package org.safeshar.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** With digests, any change to a payload leaves the files identical or gives a non-zero exit. */
class DamagePropertyTest {
  private static final String ALPHABET = "abcX  \t\n\n$`\\'=>";

  private final SafeShar shar = SafeShar.create();

  /** An archive, cut around the payload that is to be changed. */
  private record Archive(String before, String payload, String after) {}

  @Test
  void changedPayloadIsHarmlessOrCaught() throws IOException, NoSuchAlgorithmException {
    Random random = new Random(1985);
    int caught = 0;
    for (int round = 0; round < 36; round++) {
      String text = randomText(random, 1 + random.nextInt(400)) + "\n";
      Archive archive = pack(text, round % 4, round % 3);
      Report intact = read(archive, archive.payload());
      assertEquals(Verdict.VERIFIED, intact.verdict(), archive.toString());
      assertEquals(Map.of("file", text), filesOf(intact));
      for (int trial = 0; trial < 25; trial++) {
        String changed = change(archive.payload(), random);
        Report report = read(archive, changed);
        if (shar.exitCode(report) == 0) {
          assertEquals(Map.of("file", text), filesOf(report), archive + " as " + changed);
        } else {
          caught++;
        }
      }
    }
    assertTrue(caught > 600, "most changes matter, but only " + caught + " were caught");
  }

  private static Archive pack(String text, int encoding, int checkForm)
      throws IOException, NoSuchAlgorithmException {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    String algorithm = List.of("MD5", "SHA-1", "SHA-256").get(checkForm);
    String digest = HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(bytes));
    String check =
        switch (checkForm) {
          case 0 -> "md5sum -c >/dev/null 2>&1 <<\\EOF || echo oh\n" + digest + "  file\nEOF\n";
          case 1 -> "case `sha1sum <file` in " + digest + "*) ;; *) echo oh;; esac\n";
          default -> "test \"`sha256sum file`\" = '" + digest + "  file' || echo oh\n";
        };
    String command =
        List.of(
                "sed 's/^X//' <<\\EOF >file",
                "base64 -d <<\\EOF >file",
                "base64 -d <<\\EOF | gunzip >file",
                "uudecode <<\\EOF")
            .get(encoding);
    String payload =
        switch (encoding) {
          case 0 -> text.lines().map(line -> "X" + line + "\n").collect(Collectors.joining());
          case 1 -> base64(bytes);
          case 2 -> base64(gzip(bytes));
          default -> "begin-base64 644 file\n" + base64(bytes) + "====\n";
        };
    // As in GNU's archives: only the table shows a payload that swallowed the check after it.
    String table = "# " + bytes.length + " -rw-r--r-- file\n";
    return new Archive(
        "#!/bin/sh\n" + table + command + "\n", payload, "EOF\n" + check + "exit 0\n");
  }

  private static String base64(byte[] bytes) {
    return Base64.getMimeEncoder(60, new byte[] {'\n'}).encodeToString(bytes) + "\n";
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(compressed)) {
      out.write(bytes);
    }
    return compressed.toByteArray();
  }

  private static String change(String payload, Random random) {
    int start = random.nextInt(payload.length());
    int end = Math.min(payload.length(), start + 1 + random.nextInt(80));
    String head = payload.substring(0, start);
    return switch (random.nextInt(7)) {
      case 0 -> head + (char) random.nextInt(256) + payload.substring(start + 1);
      case 1 -> head + randomText(random, 3) + payload.substring(start);
      case 2 -> head + payload.substring(end);
      case 3 -> payload.substring(0, end) + payload.substring(start);
      case 4 -> head + "\nEOF\n" + payload.substring(start);
      case 5 -> payload.replace("\t", "        ").replace(" \n", "\n");
      default -> head;
    };
  }

  private static String randomText(Random random, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, ALPHABET.length()).forEach(i -> text.append(ALPHABET.charAt(i)));
    return text.toString();
  }

  private Report read(Archive archive, String payload) throws IOException {
    String text = archive.before() + payload + archive.after();
    return shar.read(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static Map<String, String> filesOf(Report report) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Entry file : report.files()) {
      try (InputStream in = file.open()) {
        files.put(file.path(), new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }
}
