package org.safeshar.create;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.safeshar.output.NativeNames;

/** Makes random trees with awkward names and contents, and describes trees for comparison. */
final class Trees {
  private static final List<String> NAME_PIECES =
      List.of(
          "a",
          "b.c",
          " ",
          "  ",
          "'",
          "\"",
          "$(touch pwned)",
          "`touch pwned`",
          "$nl",
          "\n",
          "\t",
          "-",
          "-rf",
          "\\",
          "\\n",
          "%s",
          "*",
          "?",
          "[a]",
          "~",
          "#",
          ";",
          "&",
          "|",
          "<<",
          "!",
          "\u00e9",
          "\u65e5\u672c",
          "\nSHAR_END\n",
          "\nFrom me",
          "\n.\n",
          "part 1 of 9",
          "x".repeat(40));
  private static final List<String> LINES =
      List.of(
          "",
          "From here",
          ".",
          "~q",
          "SHAR_END",
          "X",
          "XSHAR_END",
          "$HOME `id` \\",
          "\tindented",
          "exit 0",
          "end",
          "begin 644 x",
          "#!/bin/sh",
          "> quoted",
          "a  b",
          "-",
          "=3D=",
          "# This is part 1 of 2 of the archive x.",
          "Subject: no",
          "y".repeat(200));
  private static final List<String> AWKWARD_LINES =
      List.of("blank ", "tab\t", "dos\r", "nul\0", "caf\u00e9", "\u0001\u007f", "z".repeat(201));
  private static final List<String> FILE_MODES = List.of("rw-r--r--", "rwxr-xr-x", "r--------");
  private static final List<String> FOLDER_MODES = List.of("rwxr-xr-x", "rwx------");

  private final Random random;

  private Trees(Random random) {
    this.random = random;
  }

  static void grow(Path root, Random random) throws IOException {
    Files.createDirectories(root);
    Files.writeString(root.resolve("long"), "more than fits in one part\n".repeat(200));
    new Trees(random).fill(root, 0);
  }

  private void fill(Path folder, int depth) throws IOException {
    Path previous = null;
    for (int i = random.nextInt(3) + (depth == 0 ? 4 : 0); i > 0; i--) {
      Path path = folder.resolve(name());
      int kind = random.nextInt(8);
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      } else if (kind == 0 && previous != null) {
        Files.createSymbolicLink(path, previous.getFileName());
        continue;
      } else if (kind <= 2 && depth < 2) {
        fill(Files.createDirectory(path), depth + 1);
      } else {
        Files.write(path, content());
      }
      String mode = pick(Files.isDirectory(path) ? FOLDER_MODES : FILE_MODES);
      Files.setLastModifiedTime(path, FileTime.fromMillis(random.nextInt(2_000_000_000) * 1000L));
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
      previous = path;
    }
  }

  // Through a URI, so that names are UTF-8 whatever the locale of the test.
  private Path name() {
    StringBuilder name = new StringBuilder();
    for (int i = random.nextInt(4); i >= 0; i--) {
      name.append(pick(NAME_PIECES));
    }
    byte[] bytes = name.toString().getBytes(StandardCharsets.UTF_8);
    return Path.of(URI.create("file:///" + HexFormat.of().withPrefix("%").formatHex(bytes)))
        .getFileName();
  }

  private byte[] content() {
    int kind = random.nextInt(6);
    if (kind == 0) {
      byte[] noise = new byte[random.nextBoolean() ? random.nextInt(100) : random.nextInt(9000)];
      random.nextBytes(noise);
      return noise;
    }
    StringBuilder text = new StringBuilder();
    for (int i = kind == 1 ? 0 : random.nextInt(kind == 2 ? 400 : 20); i > 0; i--) {
      text.append(pick(LINES)).append('\n');
    }
    text.append(kind == 3 ? pick(AWKWARD_LINES) + (random.nextBoolean() ? "\n" : "") : "");
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns each name's type, mode, time in seconds and content. */
  static Map<String, String> describe(Path root) throws IOException {
    Map<String, String> tree = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.skip(1).toList()) {
        tree.put(NativeNames.bytesOf(root.relativize(path)), describeOne(path));
      }
    }
    return tree;
  }

  private static String describeOne(Path path) throws IOException {
    if (Files.isSymbolicLink(path)) {
      return "link to " + NativeNames.bytesOf(Files.readSymbolicLink(path));
    }
    String stamp =
        Integer.toOctalString(FileModes.of(path))
            + " "
            + Files.getLastModifiedTime(path).toInstant().getEpochSecond();
    if (Files.isDirectory(path)) {
      return "folder " + stamp;
    }
    byte[] bytes = Files.readAllBytes(path);
    return "file " + stamp + " " + new Tally().add(bytes, 0, bytes.length).words();
  }
}
