package org.safeshar.create;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.ArchiveWriter;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;
import org.safeshar.testing.RealTools;

/** Whatever happens to one line of a written archive, success means exactly the packed tree. */
class HarmedLinesTest {
  private static final int SEED = Integer.getInteger("seed", 1);
  private static final int TRIALS = Integer.getInteger("trials", 300);
  private static final int TRIALS_WITH_DASH = TRIALS / 10;

  @TempDir Path folder;

  private record Harm(String what, List<String> parts) {}

  @ParameterizedTest
  @ValueSource(strings = {"plain", "packed", "split"})
  void safesharNotices(String form) throws IOException {
    SafeShar reader = SafeShar.create();
    List<String> parts = pack(form);
    List<String> intact = describe(read(parts));
    int noticed = 0;
    List<Harm> harms = harms(parts);
    for (Harm harm : harms) {
      Report report = read(harm.parts());
      if (reader.exitCode(report) == 0) {
        assertEquals(intact, describe(report), harm.what());
      } else {
        noticed++;
      }
    }
    assertTrue(noticed > harms.size() * 3 / 4, noticed + " of " + harms.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "split"})
  void dashNotices(String form) throws Exception {
    RealTools.require("dash", "uudecode", "sha256sum", "cksum");
    List<String> parts = pack(form);
    Map<String, String> intact = unpackWithDash(parts);
    assertEquals(7, intact.size());
    List<Harm> harms = new ArrayList<>(harms(parts));
    // A script that is cut within its first comments has no command left that could complain.
    harms.removeIf(harm -> harm.parts().stream().anyMatch(part -> !part.contains("\ntrap ")));
    for (Harm harm : harms.subList(0, Math.min(TRIALS_WITH_DASH, harms.size()))) {
      Map<String, String> tree = unpackWithDash(harm.parts());
      assertTrue(tree.isEmpty() || tree.equals(intact), harm.what() + " gives " + tree);
    }
  }

  /** Returns the tree, or nothing if a part failed. */
  private Map<String, String> unpackWithDash(List<String> parts) throws Exception {
    Path out = Files.createTempDirectory(folder, "out");
    for (String part : parts) {
      if (RealTools.shell("dash", bytes(part), out).status() != 0) {
        return Map.of();
      }
    }
    Map<String, String> tree = Trees.describe(out);
    return tree.isEmpty() ? Map.of("", "success with no file") : tree;
  }

  private static List<Harm> harms(List<String> parts) {
    Random random = new Random(SEED);
    List<Harm> harms = new ArrayList<>();
    for (int number = 0; number < parts.size(); number++) {
      List<String> lines = List.of(parts.get(number).split("(?<=\n)"));
      for (int at = 0; at < lines.size(); at++) {
        for (String kind : List.of("cut", "drop", "repeat", "swap", "flip")) {
          List<String> changed = new ArrayList<>(lines);
          switch (kind) {
            case "cut" -> changed.subList(at, lines.size()).clear();
            case "drop" -> changed.remove(at);
            case "repeat" -> changed.add(at, lines.get(at));
            case "swap" -> Collections.swap(changed, at, Math.min(at + 1, lines.size() - 1));
            default -> changed.set(at, flip(lines.get(at), random));
          }
          List<String> harmed = new ArrayList<>(parts);
          harmed.set(number, String.join("", changed));
          String result = kind.equals("flip") ? " to " + changed.get(at) : "";
          harms.add(
              new Harm(
                  "part " + (number + 1) + ": " + kind + " " + lines.get(at) + result, harmed));
        }
      }
    }
    Collections.shuffle(harms, random);
    return harms.subList(0, Math.min(TRIALS, harms.size()));
  }

  private static String flip(String line, Random random) {
    char[] characters = line.toCharArray();
    characters[random.nextInt(characters.length)] ^= (char) (1 << random.nextInt(7));
    return new String(characters);
  }

  private List<String> pack(String form) throws IOException {
    boolean packed = form.equals("packed");
    ArchiveWriter.Builder builder = ArchiveWriter.builder().compress(packed).base64(packed);
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    List<String> parts = new ArrayList<>();
    try (ArchiveWriter writer =
        form.equals("split") ? builder.openParts(folder.resolve("p"), 5200) : builder.open(whole)) {
      Instant time = Instant.ofEpochSecond(1_000_000_000);
      writer.addFolder("src", 0750, time);
      for (String name : List.of("src/a.c", "b.txt", "caf\u00e9", "empty", "long")) {
        try (OutputStream file = writer.addFile(name, 0644, time)) {
          int lines = name.equals("empty") ? 0 : name.equals("long") ? 12 : 2;
          file.write(bytes((name.repeat(30) + "\n").repeat(lines).replace("b.txt", "b")));
        }
      }
      writer.addLink("link", "src/a.c");
      for (Path part : writer.finish()) {
        parts.add(Files.readString(part));
      }
    }
    assertEquals(form.equals("split"), parts.size() > 1);
    return parts.isEmpty() ? List.of(whole.toString(StandardCharsets.US_ASCII)) : parts;
  }

  private static Report read(List<String> parts) throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (String part : parts) {
      inputs.add(Input.of("input-" + (char) ('a' + inputs.size()), bytes(part)));
    }
    return SafeShar.create().read(inputs);
  }

  private static List<String> describe(Report report) throws IOException {
    List<String> entries = new ArrayList<>();
    for (Entry entry : report.entries()) {
      String content = entry.linkTarget().orElse("");
      if (entry.type() == Entry.Type.FILE) {
        try (InputStream in = entry.open()) {
          content = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
      }
      entries.add(
          List.of(entry.path(), entry.mode(), entry.modified(), entry.coverage(), content)
              .toString());
    }
    return entries;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
