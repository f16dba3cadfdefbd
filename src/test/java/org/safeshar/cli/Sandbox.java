package org.safeshar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.safeshar.cli.frame.Environment;
import org.safeshar.cli.frame.Streams;

/** Runs the command line in process, as if in a folder of its own. */
public final class Sandbox {
  private final Path directory;
  private final Map<String, String> variables = new HashMap<>();
  private String programName = "safeshar";
  private String terminals = "";
  private InputStream in = InputStream.nullInputStream();
  private OutputStream out;
  private OutputStream errors;

  /** What a run gave. In the text, paths are relative to the sandbox. */
  public record Result(int exitCode, String out, String err, ByteArrayOutputStream bytes) {
    /** Asserts the whole of the result. */
    public void is(int expectedCode, String expectedOut, String expectedErr) {
      assertEquals(show(expectedCode, expectedOut, expectedErr), show(exitCode, out, err));
    }

    private static String show(int code, String out, String err) {
      return "exit " + code + "\n--- out\n" + out + "--- err\n" + err;
    }
  }

  public Sandbox(Path directory) {
    this.directory = directory;
  }

  public Sandbox calledAs(String name) {
    programName = name;
    return this;
  }

  public Sandbox terminals(String digits) {
    terminals = digits;
    return this;
  }

  public Sandbox variable(String name, String value) {
    variables.put(name, value);
    return this;
  }

  public Sandbox stdin(InputStream stream) {
    in = stream;
    return this;
  }

  public Sandbox stdin(String text) {
    return stdin(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  public Sandbox stdout(OutputStream stream) {
    out = stream;
    return this;
  }

  public Sandbox stderr(OutputStream stream) {
    errors = stream;
    return this;
  }

  /** Makes every write to standard output fail for this reason. */
  public Sandbox failingStdout(String reason) {
    return stdout(
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(reason);
          }
        });
  }

  public Sandbox file(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.writeString(path(name), text);
    return this;
  }

  public Path path(String name) {
    return directory.resolve(name);
  }

  public String read(String name) throws IOException {
    return Files.readString(path(name));
  }

  /** Returns the sorted paths of everything but folders below a folder. */
  public List<String> files(String folder) throws IOException {
    try (Stream<Path> paths = Files.walk(path(folder))) {
      return paths
          .filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
          .map(path -> path(folder).relativize(path).toString())
          .sorted()
          .toList();
    }
  }

  /** Runs a command line whose words are separated by single blanks. */
  public Result run(String line) {
    return run(line.isEmpty() ? List.of() : List.of(line.split(" ", -1)));
  }

  public Result run(List<String> words) {
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        Main.run(
            words,
            new Streams(in, out == null ? captured : out, errors == null ? err : errors),
            new Environment(programName, terminals, directory, variables));
    return new Result(exitCode, text(captured), text(err), captured);
  }

  private String text(ByteArrayOutputStream bytes) {
    return bytes.toString(StandardCharsets.UTF_8).replace(directory + "/", "");
  }
}
