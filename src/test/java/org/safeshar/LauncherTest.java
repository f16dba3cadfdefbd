package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.testing.RealTools;

/** Runs bin/safeshar in a checkout whose java and mvn are scripts that record their calls. */
class LauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      for word; do
        case $word in ${TRAINS--XX:ArchiveClassesAtExit}=*) echo trained >> "$LOG"; echo x > "${word#*=}";; esac
      done
      printf '[%s]' "$LC_ALL" "$@"
      exit "${JAVA_STATUS-0}"
      """;
  private static final String MAVEN =
      """
      #!/bin/sh
      echo built >> "$LOG"; echo noise
      echo half > target/safeshar-cli.jar; sleep "${PAUSE-0}"; exit "${STATUS-0}"
      """;

  @TempDir Path folder;

  @BeforeEach
  void makeCheckout() throws IOException {
    RealTools.require("dash");
    program("a checkout/bin/safeshar", Files.readString(Path.of("bin/safeshar")));
    program("a checkout/pom.xml", "");
    program("jdk/bin/java", JAVA);
    program("jdk/bin/mvn", MAVEN);
    Files.createSymbolicLink(folder.resolve("safeshar"), Path.of("a checkout/bin/safeshar"));
    Files.createSymbolicLink(folder.resolve("unshar"), Path.of("safeshar"));
  }

  @Test
  void passesWordsThroughLinksUntouched() throws Exception {
    String output = run("SAFESHAR_OPTS='-Xmx9m *' ./unshar 'a b' '' '*'").stdout();
    assertTrue(output.startsWith("[C.UTF-8]"), output);
    assertTrue(
        output.contains("[-Xmx9m][*][-Dsafeshar.name=unshar][-Dsafeshar.terminals=]"), output);
    assertTrue(output.endsWith("safeshar-cli.jar][a b][][*]"), output);
  }

  @Test
  void buildsOnceWhenTwoStartTogether() throws Exception {
    run("export PAUSE=0.3; ./safeshar > one & ./safeshar > two; wait");
    assertEquals(1, Collections.frequency(log(), "built"));
    assertTrue(Files.readString(folder.resolve("one")).endsWith("safeshar-cli.jar]"));
    assertTrue(Files.readString(folder.resolve("two")).endsWith("safeshar-cli.jar]"));
  }

  @Test
  void aFailedBuildLeavesNoJarAndPrintsNoResult() throws Exception {
    assertEquals(new RealTools.Result("", 70), run("STATUS=1 ./safeshar"));
    assertFalse(Files.exists(folder.resolve("a checkout/target/safeshar-cli.jar")));
  }

  @Test
  void aKilledBuildIsDoneAgain() throws Exception {
    run("./safeshar; ln -s \"$(sh -c 'echo $$')\" 'a checkout/target/build.lock'; ./safeshar");
    assertEquals(2, Collections.frequency(log(), "built"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk/bin/java", "a checkout/target/safeshar-cli.jar"})
  void classDataIsMadeAgainOnlyAfterAChange(String changed) throws Exception {
    assertTrue(run("./safeshar").stdout().contains("-XX:SharedArchiveFile="));
    run("cd jdk; ../unshar");
    assertEquals(List.of("built", "trained"), log());
    Files.setLastModifiedTime(folder.resolve(changed), FileTime.fromMillis(0));
    run("./safeshar");
    assertEquals(List.of("built", "trained", "trained"), log());
  }

  @Test
  void cutClassDataIsMadeAgain() throws Exception {
    run(
        "./safeshar; cd 'a checkout/target'; : > safeshar-cli.jsa; touch -r ../../jdk/bin/java *.jsa");
    assertTrue(run("./safeshar").stdout().contains("-XX:SharedArchiveFile="));
    assertEquals(List.of("built", "trained", "trained"), log());
    assertEquals("x\n", Files.readString(folder.resolve("a checkout/target/safeshar-cli.jsa")));
  }

  @Test
  void aJvmWithAnAheadOfTimeCacheUsesIt() throws Exception {
    String output = run("TRAINS=-XX:AOTCacheOutput ./safeshar").stdout();
    assertTrue(output.contains("-XX:AOTCache=") && !output.contains("SharedArchive"), output);
    assertFalse(run("SAFESHAR_OPTS=-Xshare:off ./safeshar").stdout().contains("AOTCache"));
  }

  @Test
  void onlyATerminalIsToldThatTheCacheIsBeingMade() throws Exception {
    RealTools.require("script");
    String onTerminal = "script -qec ./safeshar /dev/null </dev/null";
    assertTrue(run(onTerminal).stdout().contains("safeshar: making a cache"));
    assertFalse(run(onTerminal).stdout().contains("making a cache"));
    assertFalse(run("rm */target/*.jsa; ./safeshar 2>&1").stdout().contains("making a cache"));
    assertEquals(List.of("built", "trained", "trained"), log());
  }

  @Test
  void aJvmThatCannotSaveClassesIsAskedOnce() throws Exception {
    run("TRAINS=none ./safeshar");
    assertFalse(run("./safeshar").stdout().contains("SharedArchive"));
    assertEquals(List.of("built"), log());
  }

  @Test
  void onlyALargeInputGetsTheOptimisingCompiler() throws Exception {
    run("echo x > small; dd of=large bs=1024 seek=17000 < /dev/null");
    assertTrue(run("./safeshar list small large").stdout().contains("TieredStopAtLevel"));
    assertFalse(run("./safeshar list large").stdout().contains("TieredStopAtLevel"));
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "", "../here", "$PWD"})
  void nothingIsRunFromTheCurrentFolder(String entry) throws Exception {
    for (String name : "readlink java mvn find wc mkdir ln rm mv touch cat sleep".split(" ")) {
      program("here/" + name, "#!/bin/sh\necho " + name + " >> \"$LOG\"\n");
    }
    assertTrue(
        run("cd here; PATH=" + entry + ":$PATH ../unshar").stdout().endsWith("safeshar-cli.jar]"));
    assertEquals(List.of("built", "trained"), log());
  }

  @Test
  void aLimitOnAddressSpaceIsMetOrNamed() throws Exception {
    assertTrue(run("ulimit -v 524288; ./safeshar").stdout().contains("[-Xmx128m]"));
    RealTools.Result failed = run("ulimit -v 102400; JAVA_STATUS=1 ./safeshar 2>&1");
    assertEquals(70, failed.status());
    assertTrue(failed.stdout().contains("100 MiB of address space (ulimit -v)"), failed.stdout());
  }

  @Test
  void theUsersCollectorAndCharacterSetAreKept() throws Exception {
    String output = run("LC_ALL=de_DE.ISO-8859-1 SAFESHAR_OPTS=-XX:+UseG1GC ./safeshar").stdout();
    assertTrue(output.startsWith("[de_DE.ISO-8859-1]") && !output.contains("Serial"), output);
  }

  @Test
  void aWrongJavaHomeIsAnError() throws Exception {
    assertEquals(new RealTools.Result("", 70), run("JAVA_HOME=$PWD/none ./safeshar"));
  }

  private RealTools.Result run(String commands) throws IOException, InterruptedException {
    String script = "export LOG=\"$PWD/log\" PATH=\"$PWD/jdk/bin:$PATH\"\n" + commands + "\n";
    return RealTools.shell("dash", script.getBytes(StandardCharsets.UTF_8), folder);
  }

  private List<String> log() throws IOException {
    return Files.readAllLines(folder.resolve("log"));
  }

  private void program(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
