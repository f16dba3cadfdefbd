package org.safeshar.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Starts JVMs with the tests' class path. */
public final class ChildJvm {
  private ChildJvm() {}

  /** Returns the tests' class path, in a form that holds in any working folder. */
  public static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry).toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  /**
   * Returns a JVM that runs under {@code LC_ALL=C}, with its two output streams joined.
   *
   * @param wrapper the command that starts {@code java}, which may be empty
   * @param arguments options, the main class and its arguments
   */
  public static ProcessBuilder of(
      List<String> wrapper, List<Path> moreClasses, List<String> arguments) {
    StringBuilder classPath = new StringBuilder(classPath());
    moreClasses.forEach(path -> classPath.append(File.pathSeparator).append(path));
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", classPath.toString()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder;
  }

  /** Waits for a process, which must succeed, and returns what it printed. */
  public static String output(Process process) throws IOException, InterruptedException {
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
