package org.safeshar.machine;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.safeshar.testing.Installers;

/** A harmless installer, put together by chance from the ways in which people write them. */
final class GeneratedInstaller {
  private enum Cut {
    LINES,
    MARKER_AWK,
    MARKER_SED,
    BYTES,
    DD,
    HERE_DOCUMENT
  }

  private static final List<String> COMPRESSORS = List.of("", "gz", "bzip2", "xz");
  private static final List<String> DIGESTS = List.of("", "MD5", "SHA-1", "SHA-256", "SHA-384");
  private static final String OFFSET = "@@@@@@@@";

  final String description;
  final int payloadCount;
  private final Random random;
  private final boolean bash;
  private final Cut cut;
  private final boolean base64;
  private final String compressor;
  private final String digest;
  private final List<byte[]> payloads = new ArrayList<>();
  private final byte[] whole;
  private int dataStart;
  private int dataEnd;

  GeneratedInstaller(Random random) throws IOException, GeneralSecurityException {
    this.random = random;
    bash = random.nextBoolean();
    cut = Cut.values()[random.nextInt(Cut.values().length)];
    base64 = cut == Cut.HERE_DOCUMENT || random.nextInt(3) == 0;
    compressor = COMPRESSORS.get(random.nextInt(COMPRESSORS.size()));
    digest = DIGESTS.get(random.nextInt(DIGESTS.size()));
    payloadCount = 1 + random.nextInt(2);
    description =
        List.of(bash ? "bash" : "sh", cut, base64 ? "base64" : "binary", compressor, digest)
            + " x"
            + payloadCount;
    for (int i = 0; i < payloadCount; i++) {
      payloads.add(payload("part" + i));
    }
    whole = assemble();
  }

  byte[] whole() {
    return whole;
  }

  /** Returns a copy with a bit changed in its data, or with its end or a stretch of data lost. */
  byte[] damaged() {
    int at = dataStart + random.nextInt(dataEnd - dataStart);
    byte[] copy = whole.clone();
    switch (random.nextInt(3)) {
      case 0 -> copy[at] ^= 1;
      case 1 -> copy = Arrays.copyOf(whole, at);
      default -> Arrays.fill(copy, at, Math.min(dataEnd, at + 40), base64 ? (byte) 'A' : 0);
    }
    return copy;
  }

  private byte[] payload(String folder) throws IOException {
    byte[] noise = new byte[200 + random.nextInt(2000)];
    random.nextBytes(noise);
    byte[] tar =
        Installers.pack(
            "tar",
            folder + "/",
            folder + "/README=about " + folder + "\n",
            folder + "/data=" + HexFormat.of().formatHex(noise));
    byte[] packed = compressor.isEmpty() ? tar : Installers.compress(compressor, tar);
    return base64
        ? (Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(packed) + "\n")
            .getBytes(StandardCharsets.US_ASCII)
        : packed;
  }

  private byte[] assemble() throws GeneralSecurityException {
    StringBuilder script =
        new StringBuilder(bash ? "#!/bin/bash\nset -euo pipefail\n" : "#!/bin/sh\nset -e\n");
    for (int i = 0; i < payloadCount; i++) {
      script.append(bash ? "function data" + i + " {\n" : "data" + i + "() {\n");
      if (cut == Cut.HERE_DOCUMENT) {
        script.append("cat <<'END'\n");
        dataStart = script.length();
        script.append(new String(payloads.get(i), StandardCharsets.US_ASCII));
        dataEnd = script.length();
        script.append("END");
      } else {
        script.append(cutting(i));
      }
      script.append("\n}\n");
    }
    for (int i = 0; i < payloadCount; i++) {
      script.append(checking(i)).append(unpacking(i));
    }
    script.append("exit 0\n__DATA__\n");
    long start = cut == Cut.LINES ? script.toString().lines().count() + 1 : script.length();
    String number = Long.toString(cut == Cut.BYTES ? start + 1 : start);
    String text = script.toString().replace(OFFSET, number + " ".repeat(8 - number.length()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(text.getBytes(StandardCharsets.US_ASCII));
    if (cut != Cut.HERE_DOCUMENT) {
      dataStart = bytes.size();
      payloads.forEach(bytes::writeBytes);
      dataEnd = bytes.size();
    }
    return bytes.toByteArray();
  }

  private String cutting(int index) {
    String all =
        switch (cut) {
          case LINES -> "n=" + OFFSET + "\ntail -n +$n \"$0\"";
          case MARKER_AWK -> "tail -n +$(awk '/^__DATA__$/ { print NR + 1; exit }' \"$0\") \"$0\"";
          case MARKER_SED -> "sed '1,/^__DATA__$/d' \"$0\"";
          case BYTES -> "n=" + OFFSET + "\ntail -c +$n \"$0\"";
          default -> "n=" + OFFSET + "\ndd if=\"$0\" bs=$n skip=1 2> /dev/null";
        };
    // All of the input is read, so that no stage dies of a closed pipe.
    int first = payloads.get(0).length;
    return payloadCount == 1
        ? all
        : all
            + (index == 0
                ? " | { head -c " + first + "; cat > /dev/null; }"
                : " | tail -c +" + (first + 1));
  }

  private String checking(int index) throws GeneralSecurityException {
    if (digest.isEmpty()) {
      return "";
    }
    String want =
        HexFormat.of().formatHex(MessageDigest.getInstance(digest).digest(payloads.get(index)));
    String measure = "data" + index + " | " + digest.replace("-", "").toLowerCase() + "sum";
    return switch (random.nextInt(bash ? 5 : 3)) {
      case 0 -> "[ \"$(" + measure + " | cut -d' ' -f1)\" = " + want + " ] || exit 1\n";
      case 1 -> "case `" + measure + "` in " + want + "*) ;; *) echo bad; exit 1 ;; esac\n";
      case 2 -> "set -- $(" + measure + ")\nif test x$1 != x" + want + "; then exit 1; fi\n";
      case 3 -> "got=($(" + measure + "))\n[[ ${got[0]} == " + want + " ]] || exit 1\n";
      default -> "read -r got _ < <(" + measure + ")\n[[ $got != " + want + " ]] && exit 1\n";
    };
  }

  private String unpacking(int index) {
    String data = "data" + index + (base64 ? " | base64 -d" : "");
    if (compressor.isEmpty()) {
      return data + " | tar xf -\n";
    }
    String tool = compressor.equals("gz") ? "gzip" : compressor;
    return switch (random.nextInt(3)) {
      case 0 -> data + " | " + tool + " -cd | tar xf -\n";
      case 1 -> data + " | tar -x --" + tool + " -f -\n";
      default -> "t=$(mktemp)\n" + data + " > \"$t\"\ntar xf \"$t\"\nrm \"$t\"\n";
    };
  }
}
