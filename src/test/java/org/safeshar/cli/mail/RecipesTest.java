package org.safeshar.cli.mail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.Main;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.testing.RealTools;

/** Runs the recipes of docs/mail.md in the real delivery agents, with a temporary home. */
class RecipesTest {
  private static final String HEAD =
      "From: a@example.org\nX-Shar-Verdict: verified\nSubject: demo\n\n";

  private static final String BLOCKED =
      "# This is a shell archive.\n" + VerdictSamples.BLOCKED.substring(10);

  @TempDir Path home;

  static String recipe(String agent) throws IOException {
    String page = Files.readString(Path.of("docs/mail.md"));
    int start = page.indexOf("```" + agent + "\n") + agent.length() + 4;
    return page.substring(start, page.indexOf("```", start));
  }

  private Sandbox install(String agent) throws IOException {
    RealTools.require("sh", agent);
    Sandbox box = new Sandbox(home);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(":", -1))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(":"));
    box.file(
        "bin/safeshar",
        "#!/bin/sh\nexec '%s' -XX:TieredStopAtLevel=1 -cp '%s' %s \"$@\"\n"
            .formatted(java, classPath, Main.class.getName()));
    box.file(
        "rc",
        "HOME='@'\nMAILDIR='@'\nDEFAULT='@/inbox/'\nSHELL='/bin/sh'\nPATH='@/bin:/usr/bin:/bin'\n"
                .replace("@", home.toString())
            + recipe(agent));
    Files.setPosixFilePermissions(
        box.path("bin/safeshar"), PosixFilePermissions.fromString("rwx------"));
    Files.setPosixFilePermissions(box.path("rc"), PosixFilePermissions.fromString("rw-------"));
    for (String folder : List.of("inbox", "shar", "shar-suspect")) {
      for (String part : List.of("new", "cur", "tmp")) {
        Files.createDirectories(home.resolve(folder).resolve(part));
      }
    }
    return box;
  }

  private int deliver(Sandbox box, String agent, String body) throws Exception {
    box.file("message", HEAD + body);
    String command = (agent.equals("procmail") ? "procmail -m" : agent) + " \"$PWD/rc\" < message";
    return RealTools.shell("sh", command.getBytes(StandardCharsets.UTF_8), home).status();
  }

  private static void assertHolds(Sandbox box, String folder, String verdict, String body)
      throws IOException {
    List<String> messages = box.files(folder);
    assertEquals(1, messages.size(), folder);
    String message = box.read(folder + "/" + messages.get(0));
    assertEquals(
        List.of("X-Shar-Verdict: " + verdict),
        message.lines().filter(line -> line.startsWith("X-Shar-Verdict")).toList());
    assertTrue(message.contains("Subject: demo\n\n" + body), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"procmail", "maildrop"})
  void sortsByTheTrueVerdictAndExtracts(String agent) throws Exception {
    Sandbox box = install(agent);
    for (String body : List.of(VerdictSamples.VERIFIED, BLOCKED, VerdictSamples.PROSE)) {
      assertEquals(0, deliver(box, agent, body));
    }
    assertHolds(box, "shar", "verified", VerdictSamples.VERIFIED);
    assertHolds(box, "shar-suspect", "blocked", BLOCKED);
    assertHolds(box, "inbox", "no-archive", VerdictSamples.PROSE);
    assertEquals(
        List.of(
            ".safeshar/folders", ".safeshar/lock", "demo-2/note", "demo/hello", "demo/src/main.c"),
        box.files("sources"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"procmail", "maildrop"})
  void aWarningIsSuspect(String agent) throws Exception {
    Sandbox box = install(agent);
    String warned = VerdictSamples.VERIFIED.replace("exit 0", "test -f /etc/x && make");
    assertEquals(0, deliver(box, agent, warned));
    assertHolds(box, "shar-suspect", "verified", warned);
  }

  @ParameterizedTest
  @ValueSource(strings = {"procmail", "maildrop"})
  void defersTheMessageWhenTheFilterFails(String agent) throws Exception {
    Sandbox box = install(agent).file("sources", "not a folder");
    assertEquals(75, deliver(box, agent, VerdictSamples.VERIFIED));
    for (String folder : List.of("inbox", "shar", "shar-suspect")) {
      assertEquals(List.of(), box.files(folder));
    }
  }
}
