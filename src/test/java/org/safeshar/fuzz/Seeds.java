package org.safeshar.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.safeshar.syntax.Dialect;
import org.safeshar.testing.ScriptCase;

/** Writes the fuzzers' first inputs: the case tables, {@code testdata}, and earlier findings. */
public final class Seeds {
  private Seeds() {}

  /** Takes the target's name and the folder to fill. */
  public static void main(String[] args) throws IOException {
    String target = args[0];
    List<String> seeds = new ArrayList<>();
    for (Path table : filesIn("src/test/resources/cases")) {
      for (ScriptCase each : ScriptCase.readAll(table)) {
        seeds.addAll(seedsFrom(each, target));
      }
    }
    for (Path file : filesIn("testdata")) {
      seeds.add(Files.readString(file, StandardCharsets.ISO_8859_1));
    }
    for (byte[] made :
        target.equals("Installer")
            ? InstallerFuzzer.seeds()
            : target.equals("Milter") ? MilterFuzzer.seeds() : List.<byte[]>of()) {
      seeds.add(new String(made, StandardCharsets.ISO_8859_1));
    }
    Path folder = Files.createDirectories(Path.of(args[1]));
    for (int i = 0; i < seeds.size(); i++) {
      Files.writeString(folder.resolve("seed-" + i), seeds.get(i), StandardCharsets.ISO_8859_1);
    }
  }

  private static List<String> seedsFrom(ScriptCase scriptCase, String target) {
    String script = scriptCase.script();
    String shell = scriptCase.dialect() == Dialect.BASH ? "bash" : "sh";
    return switch (target) {
      case "Sed" -> script.contains("sed ") ? List.of(script.split("'")) : List.of();
      case "Uudecode" -> script.contains("begin") ? List.of(script) : List.of();
      case "Pipeline" -> List.of("#!/bin/" + shell + "\ncat >payload <<'E'\ntext\nE\n" + script);
      case "Installer", "Milter" -> List.of();
      default -> List.of(script);
    };
  }

  static List<Path> filesIn(String folder) throws IOException {
    try (Stream<Path> paths = Files.walk(Path.of(folder))) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
