package org.safeshar.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/** The real programs that safeshar is compared with. */
public final class RealTools {
  private RealTools() {}

  /** What a program printed, one byte in each character, and how it ended. */
  public record Result(String stdout, int status) {}

  /** Skips the test if a program is missing, or fails it where CI makes the programs mandatory. */
  public static void require(String... programs) {
    for (String program : programs) {
      need(isInstalled(program), program + " is not installed");
    }
  }

  /** Does the same if the tests don't run as root, as a mail server must. */
  public static void requireRoot() {
    need("root".equals(System.getProperty("user.name")), "the tests don't run as root");
  }

  private static void need(boolean met, String otherwise) {
    assertTrue(met || !"1".equals(System.getenv("SAFESHAR_REQUIRE_TOOLS")), otherwise);
    Assumptions.assumeTrue(met, otherwise);
  }

  /** Returns whether a program is on the path, or among the system's. */
  public static boolean isInstalled(String program) {
    return Arrays.stream(
            (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  /** Runs a harmless script of our own with a real shell, in a folder and a fixed environment. */
  public static Result shell(String shell, byte[] script, Path folder)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("script", ".sh");
    try {
      Files.write(file, script);
      ProcessBuilder builder =
          new ProcessBuilder(shell, "-c", "umask 022; exec " + shell + " \"$0\"", file.toString())
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD);
      builder.environment().clear();
      builder
          .environment()
          .putAll(
              Map.of("PATH", "/usr/bin:/bin", "HOME", "/home/nobody", "LC_ALL", "C", "TZ", "UTC"));
      Process process = builder.start();
      process.getOutputStream().close();
      String stdout =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
      return new Result(stdout, process.waitFor());
    } finally {
      Files.delete(file);
    }
  }
}
