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
  private static final List<String> COMMANDS =
      List.of(
          "--version",
          "extract -d first sample.shar",
          "extract -d first sample.shar",
          "extract --each -d each sample.shar",
          "extract -d second",
          "verify sample.shar",
          "verify --json sample.shar",
          "list sample.shar",
          "filter",
          "create -o own.shar first",
          "verify own.shar",
          "uuencode -o sample.uu sample.shar decoded",
          "uudecode sample.uu",
          "extract -d makeself sample.run",
          "list -v sample.run",
          "cat --member README sample.run",
          "explain sample.run",
          "extract -d bash sample.bash",
          "extract --installed -d installed sample.bash",
          "explain --json sample.bash");

  private static final String HEAD =
      "From: a@example.org\nSubject: =?utf-8?q?sample?=\nMessage-ID: <1@example.org>\n";
  private static final String LETTER = "Content-Type: text/plain; charset=utf-8\n\nHello.\n";
  private static final String LETTER_IN_PARTS =
      """
      Content-Type: multipart/alternative; boundary=b

      --b
      Content-Transfer-Encoding: base64

      SGVsbG8uCg==
      --b
      Content-Type: text/html
      Content-Transfer-Encoding: quoted-printable

      <p>Hello=2E</p>
      --b--
      """;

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

  static void train(Path folder) throws IOException {
    for (String name : List.of("sample.shar", "sample.run", "sample.bash")) {
      try (InputStream sample = Training.class.getResourceAsStream(name)) {
        Files.copy(Objects.requireNonNull(sample), folder.resolve(name));
      }
    }
    String posting = HEAD + "\nHello.\n\n" + Files.readString(folder.resolve("sample.shar"));
    for (String command : COMMANDS) {
      run(command, posting, folder);
    }
    run("filter", HEAD + LETTER, folder);
    run("filter", HEAD + LETTER_IN_PARTS, folder);
  }

  private static void run(String command, String input, Path folder) {
    Streams streams =
        new Streams(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream());
    Environment environment = new Environment("safeshar", "", folder, Map.of());
    int exitCode = Main.run(List.of(command.split(" ", -1)), streams, environment);
    if (exitCode != ExitCode.OK) {
      throw new IllegalStateException("'safeshar " + command + "' exited with " + exitCode);
    }
  }
}
