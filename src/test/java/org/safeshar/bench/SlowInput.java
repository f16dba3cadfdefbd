package org.safeshar.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** A row of the table of inputs that try to take long; its head gives the format. */
record SlowInput(String kind, String name, List<String> fields) {
  private static final Path TABLE = Path.of("src/test/resources/bench/bounds.txt");
  private static final Pattern FILE = Pattern.compile("(?<![$])@(\\w[\\w.]+)");
  private static final String SHAR = "#!/bin/sh\n# This is a shell archive.\ncat > a <<E\na\nE\n";
  private static final String TOOLS =
      """
      grow() { n=$2; while [ $n != 0 ]; do cat $1 $1 > $1.2; mv $1.2 $1; n=$((n - 1)); done; }
      """;
  private static final int FILL_PER_BYTE = 100;

  static List<SlowInput> readAll() throws IOException {
    return Files.readAllLines(TABLE).stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> List.of(line.replace("{nl}", "\n").replace("{shar}", SHAR).split(" ::: ", -1)))
        .map(row -> new SlowInput(row.get(0), row.get(1), row.subList(2, row.size())))
        .toList();
  }

  /** Returns the input in gzip, padded with zeros to a size, so that it earns all it can. */
  byte[] build(Path files, int size) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BufferedOutputStream(new GZIPOutputStream(packed), 1 << 16)) {
      if (kind.equals("fill")) {
        fill(out, packed, size, files);
      } else {
        out.write(script(files, size).getBytes(ISO_8859_1));
      }
    }
    if (packed.size() > size) {
      throw new IllegalStateException(name + " takes " + packed.size() + " bytes");
    }
    return Arrays.copyOf(packed.toByteArray(), size);
  }

  private void fill(OutputStream out, ByteArrayOutputStream packed, int size, Path files)
      throws IOException {
    out.write(fields.get(0).getBytes(ISO_8859_1));
    String unit = fields.get(1);
    for (String file : filesIn(unit)) {
      unit = unit.replace("@" + file, encoded(files.resolve(file)));
    }
    String units = unit.contains("{n}") ? unit : unit.repeat(1000);
    long written = 0;
    // The compressor holds some output back, so it stops well short of the size.
    for (int n = 0; written < (long) FILL_PER_BYTE * size && packed.size() < size - 60_000; n++) {
      byte[] bytes = units.replace("{n}", Integer.toString(n)).getBytes(ISO_8859_1);
      out.write(bytes);
      written += bytes.length;
    }
  }

  private String script(Path files, int size) throws IOException {
    String commands =
        kind.equals("once")
            ? fields.get(0)
            : fields.get(0) + "\nwhile :; do " + fields.get(1) + "\ndone > /dev/null";
    commands = (commands.contains("big") ? "big=$(cat @words)\n" : "") + commands;
    String head =
        switch (kind) {
          case "machine" -> SHAR.replace("# This is a shell archive.\n", "");
          case "bash" -> SHAR.replace("/bin/sh", "/bin/bash");
          default -> SHAR;
        };
    StringBuilder script = new StringBuilder(head + TOOLS);
    for (String file : filesIn(commands)) {
      script.append("base64 -d > " + file + " <<'E.'\n" + encoded(files.resolve(file)) + "\nE.\n");
    }
    script.append(": <<'E'\n").append(("x".repeat(999) + "\n").repeat(size / 1000)).append("E\n");
    return script + FILE.matcher(commands).replaceAll("$1") + "\n";
  }

  private static List<String> filesIn(String text) {
    return FILE.matcher(text).results().map(match -> match.group(1)).distinct().toList();
  }

  private static String encoded(Path file) throws IOException {
    return Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(Files.readAllBytes(file));
  }
}
