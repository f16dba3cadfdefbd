package org.safeshar.cli.training;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.safeshar.bytes.ZstdLibrary;
import org.safeshar.cli.Main;
import org.safeshar.cli.frame.Environment;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Streams;

/**
 * Does the usual kinds of work once, so that the JVM can save the classes they load. It fails if
 * the work does, since the classes of a failure would be of no use.
 */
public final class Training {
  private Training() {}

  /** Runs in a temporary folder, and removes it. */
  public static void main(String[] args) throws IOException {
    ZstdLibrary.install();
    Path folder = Files.createTempDirectory("safeshar-training");
    try {
      train(folder);
    } finally {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static void train(Path folder) throws IOException {
    byte[] archive;
    try (InputStream sample = Training.class.getResourceAsStream("sample.shar")) {
      archive = Objects.requireNonNull(sample).readAllBytes();
    }
    Files.write(folder.resolve("sample.shar"), archive);
    Files.write(folder.resolve("sample.run"), SampleInstaller.make());
    String head = "From: a@example.org\nSubject: sample\nMessage-ID: <1@example.org>\n\nHello.\n\n";
    byte[] message =
        (head + new String(archive, StandardCharsets.UTF_8)).getBytes(StandardCharsets.UTF_8);
    List<String> commands =
        List.of(
            "--version",
            "extract -d first sample.shar",
            "extract -d first sample.shar",
            "extract --each -d each sample.shar",
            "extract -d second",
            "verify sample.shar",
            "verify --json sample.shar",
            "list sample.shar",
            "extract -d third sample.run",
            "filter",
            "create -o own.shar first",
            "verify own.shar",
            "uuencode -o sample.uu sample.shar decoded",
            "uudecode sample.uu");
    Environment environment = new Environment("safeshar", "", folder, Map.of());
    for (String command : commands) {
      Streams streams =
          new Streams(
              new ByteArrayInputStream(message),
              OutputStream.nullOutputStream(),
              OutputStream.nullOutputStream());
      int exitCode = Main.run(List.of(command.split(" ", -1)), streams, environment);
      if (exitCode != ExitCode.OK) {
        throw new IllegalStateException("'safeshar " + command + "' exited with " + exitCode);
      }
    }
  }
}
