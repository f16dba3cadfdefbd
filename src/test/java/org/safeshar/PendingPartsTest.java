package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.Samples.Family;
import org.safeshar.Samples.Sample;
import org.safeshar.bytes.Sha256;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.output.pending.Store;
import org.safeshar.testing.Disk;
import org.safeshar.testing.RealTools;

class PendingPartsTest {
  private static final Sample SET = Samples.of(Family.SEQUENCE_FILE, "a", 3);
  private static final String LONE = "#!/bin/sh\ncat > lone <<'END'\nlone\nEND\nexit 0\n";

  @TempDir Path root;

  private Path target() {
    return root.resolve("target");
  }

  private Path store() {
    return target().resolve(".safeshar");
  }

  private Extraction extract(List<String> texts) throws IOException {
    return SafeShar.create().extract(Samples.inputs(texts), target());
  }

  private Path stored(String suffix) throws IOException {
    try (Stream<Path> files = Files.list(store())) {
      return files.filter(file -> file.toString().endsWith(suffix)).findFirst().orElseThrow();
    }
  }

  /** Replaces the index by one with other text, under the name that this text needs. */
  private void forgeIndex(UnaryOperator<String> change) throws IOException {
    Path index = stored(".set");
    String text = change.apply(Files.readString(index));
    Files.delete(index);
    Files.writeString(store().resolve(digest(text) + ".set"), text);
  }

  private static String digest(String text) throws IOException {
    return Sha256.of(new ByteArrayInputStream(Samples.bytes(text)));
  }

  private static String trouble(Extraction extraction) {
    return String.join("\n", Samples.messages(extraction.report(), FindingCode.STATE_UNUSABLE));
  }

  @Test
  void opensAStoreOfVersion1() throws IOException {
    for (Map.Entry<String, String> file : Samples.files(Path.of("testdata/store-v1")).entrySet()) {
      Files.createDirectories(store());
      Files.write(target().resolve(file.getKey()), Samples.bytes(file.getValue()));
    }
    Path last = Path.of("testdata/store-v1-last-part");

    assertEquals(0, SafeShar.create().extract(List.of(Input.of(last)), target()).exitCode());
    assertEquals(Map.of("poem.txt", "first line\nsecond line\n"), Samples.files(target()));
  }

  @Test
  void setsWaitSideBySideAndLeaveOtherArchivesAlone() throws IOException {
    Sample other = Samples.of(Family.PIECES, "b", 2);
    assertEquals(8, extract(List.of(SET.parts().get(0), LONE, other.parts().get(1))).exitCode());
    assertEquals(0, extract(List.of(LONE)).exitCode());
    assertEquals(0, extract(SET.only(3, 2)).exitCode());
    assertTrue(Files.exists(store()));
    assertEquals(0, extract(other.only(1)).exitCode());

    Map<String, String> expected = new TreeMap<>(SET.files());
    expected.putAll(other.files());
    expected.put("lone", "lone\n");
    assertEquals(expected, Samples.files(target()));
    assertFalse(Files.exists(store()));
  }

  @Test
  void theWholeSetReplacesWhatItsPartsLeft() throws IOException {
    extract(SET.only(1));

    assertEquals(0, extract(SET.parts()).exitCode());
    assertEquals(SET.files(), Samples.files(target()));
  }

  @Test
  void aChangedFileIsKeptAndSoAreTheParts() throws IOException {
    extract(SET.only(1));
    Files.writeString(target().resolve("a.span1"), "mine\n");

    assertEquals(3, extract(SET.only(2, 3)).exitCode());
    assertEquals("mine\n", Files.readString(target().resolve("a.span1")));
    SafeShar overwriting = SafeShar.builder().overwrite(true).build();
    assertEquals(0, overwriting.extract(Samples.inputs(SET.only(3)), target()).exitCode());
    assertEquals(SET.files(), Samples.files(target()));
  }

  @Test
  void anIdenticalFileThatWasThereBeforeStaysTheUsers() throws IOException {
    Files.writeString(Files.createDirectory(target()).resolve("a.span1"), "first half\n");
    extract(SET.only(1));

    assertEquals(3, extract(SET.only(2, 3)).exitCode());
    assertEquals("first half\n", Files.readString(target().resolve("a.span1")));
  }

  @Test
  void aLaterPartSetsTheTimeOfAFolderThatAnEarlierRunMade() throws IOException {
    String script =
        "#!/bin/sh\n# This is a shell archive, part %d of 2\nmkdir -p d\ncat > d/f%<d <<'END'\nx\nEND\n";
    extract(List.of(script.formatted(1)));
    extract(List.of(script.formatted(2) + "touch -t 199001020304 d\n"));

    assertEquals(
        "1990-01-02T03:04:00Z", Files.getLastModifiedTime(target().resolve("d")).toString());
  }

  @Test
  void fragmentsOfAMessageMayBeAPartOfASet() throws IOException {
    Sample set = Samples.of(Family.SEQUENCE_FILE, "a", 2);
    String message = Samples.mail("the end", set.parts().get(1));
    int middle = message.indexOf("second half");
    String header = "From: a@example.org\nContent-Type: message/partial; id=m; total=2; number=";

    assertEquals(8, extract(List.of(header + "2\n\n" + message.substring(middle))).exitCode());
    assertEquals(8, extract(set.only(1)).exitCode());
    assertEquals(0, extract(List.of(header + "1\n\n" + message.substring(0, middle))).exitCode());
    assertEquals(set.files(), Samples.files(target()));
  }

  @Test
  void strictDryAndOverLimitRunsStoreNothing() throws IOException {
    SafeShar strict = SafeShar.builder().strict(true).build();
    SafeShar tight = SafeShar.builder().limits(Limits.defaults().with(Limit.ENTRIES, 1)).build();
    assertEquals(8, strict.extract(Samples.inputs(SET.only(1)), target()).exitCode());
    assertEquals(5, tight.extract(Samples.inputs(SET.only(1)), target()).exitCode());
    assertEquals(8, SafeShar.create().preview(Samples.inputs(SET.only(1)), target()).exitCode());
    assertFalse(Files.exists(target()));

    extract(SET.only(1));
    Map<String, String> before = Samples.files(target());
    assertEquals(8, strict.extract(Samples.inputs(SET.only(2)), target()).exitCode());
    assertEquals(0, SafeShar.create().preview(Samples.inputs(SET.only(2, 3)), target()).exitCode());
    assertEquals(before, Samples.files(target()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void goesOnAfterACrashBeforeOrAfterTheFilesWereWritten(boolean written) throws IOException {
    Sample set = Samples.of(Family.BARE, "picture", 3);
    extract(set.only(1));
    Map<String, String> before = Samples.files(target());
    extract(set.only(2));
    for (Map.Entry<String, String> file : before.entrySet()) {
      if (!written || file.getKey().endsWith(".set")) {
        Files.write(target().resolve(file.getKey()), Samples.bytes(file.getValue()));
      }
    }
    Files.writeString(store().resolve("draft"), "half a part");

    assertEquals(0, extract(set.only(3)).exitCode());
    assertEquals(set.files(), Samples.files(target()));
  }

  @Test
  void threadsMayDeliverAtTheSameMoment() throws Exception {
    Sample set = Samples.of(Family.LOCK_FOLDER, "a", 8);
    List<Callable<Integer>> runs = new ArrayList<>();
    for (String part : set.parts()) {
      runs.add(() -> extract(List.of(part)).exitCode());
    }
    ExecutorService threads = Executors.newFixedThreadPool(runs.size());
    List<Integer> statuses = new ArrayList<>();
    for (Future<Integer> status : threads.invokeAll(runs)) {
      statuses.add(status.get());
    }
    threads.shutdown();

    assertEquals(List.of(0, 8, 8, 8, 8, 8, 8, 8), statuses.stream().sorted().toList());
    assertEquals(set.files(), Samples.files(target()));
  }

  @Test
  void processesMayDeliverAtTheSameMoment() throws Exception {
    List<Process> processes = new ArrayList<>();
    for (String part : SET.parts()) {
      Path input = Files.writeString(root.resolve("message" + processes.size()), part);
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      String classes = System.getProperty("java.class.path");
      processes.add(
          new ProcessBuilder(
                  java,
                  "-cp",
                  classes,
                  "org.safeshar.cli.Main",
                  "extract",
                  "-d",
                  target().toString(),
                  input.toString())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start());
    }
    List<Integer> statuses = new ArrayList<>();
    for (Process process : processes) {
      statuses.add(process.waitFor());
    }

    assertEquals(List.of(0, 8, 8), statuses.stream().sorted().toList());
    assertEquals(SET.files(), Samples.files(target()));
  }

  @Test
  void aForgedIndexCannotClaimTheUsersFiles() throws IOException {
    extract(SET.only(1));
    Files.writeString(root.resolve("outside"), "mine\n");
    Files.writeString(target().resolve("diary"), "mine\n");
    Files.writeString(target().resolve("a.span1"), "mine\n");
    String claim = "made " + digest("mine\n") + " ";
    forgeIndex(text -> text + claim + "diary\n" + claim + "..%2Foutside\n" + claim + "a.span1\n");

    assertEquals(3, extract(SET.only(2, 3)).exitCode());
    for (String path : List.of("outside", "target/diary", "target/a.span1")) {
      assertEquals("mine\n", Files.readString(root.resolve(path)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "safeshar-pending 1, safeshar-pending 2, written by another version",
    "safeshar-pending 1, rubbish, not an index",
    "'part ', 'part ../', line 2 is not valid",
    "input1, %zz, line 2 is not valid"
  })
  void anIndexThatCannotBeReadIsLeftAsItIs(String sound, String forged, String reason)
      throws IOException {
    extract(SET.only(1));
    forgeIndex(text -> text.replace(sound, forged));
    Map<String, String> before = Samples.files(store());

    String trouble = trouble(extract(SET.only(3)));
    assertTrue(trouble.endsWith(reason), trouble);
    assertTrue(Samples.files(store()).entrySet().containsAll(before.entrySet()));
    Extraction unrelated = extract(Samples.of(Family.MARKERS, "b", 2).parts());
    assertEquals(0, unrelated.exitCode());
    assertEquals("", trouble(unrelated));
  }

  @ParameterizedTest
  @ValueSource(strings = {"changed", "link", "folder", "huge"})
  void aPartThatWasTamperedWithIsNotUsed(String how) throws IOException {
    extract(SET.only(1));
    Path part = stored(".part");
    Path moved = Files.move(part, root.resolve("moved"));
    switch (how) {
      case "changed" ->
          Files.writeString(part, Files.readString(moved).replace("file 1", "evil 1"));
      case "link" -> Files.createSymbolicLink(part, moved);
      case "folder" -> Files.createDirectory(part);
      default -> grow(part, 1L << 31);
    }
    Extraction rest = extract(SET.only(2, 3));

    assertEquals(8, rest.exitCode());
    assertNotEquals("", trouble(rest));
    assertEquals("file 3\n", Files.readString(target().resolve("a.whole3")));
  }

  private static void grow(Path file, long size) throws IOException {
    try (FileChannel sparse =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      sparse.write(ByteBuffer.allocate(1), size - 1);
    }
  }

  @Test
  void aFullStoreTakesNoMore() throws IOException {
    grow(Files.createDirectories(store()).resolve(digest("") + ".part"), Store.MOST_BYTES);

    assertEquals(
        "cannot keep parts here: it is limited to 256 MiB and 256 sets",
        trouble(extract(SET.only(1))));
  }

  @ParameterizedTest
  @ValueSource(strings = {".safeshar", ".safeshar/lock"})
  void noLinkIsFollowed(String name) throws IOException {
    Path outside = Files.createDirectory(root.resolve("outside"));
    Files.createDirectories(target().resolve(name).getParent());
    Files.createSymbolicLink(
        target().resolve(name), name.endsWith("lock") ? outside.resolve("new") : outside);
    Extraction extraction = extract(SET.only(1));

    assertEquals(8, extraction.exitCode());
    assertNotEquals("", trouble(extraction));
    assertEquals(Map.of(), Samples.files(outside));
  }

  @Test
  void aFifoDoesNotStopTheRun() throws Exception {
    RealTools.require("mkfifo");
    extract(SET.only(1));
    Path index = stored(".set");
    Files.delete(index);
    assertEquals(0, new ProcessBuilder("mkfifo", index.toString()).start().waitFor());

    assertTrue(trouble(extract(SET.only(2))).endsWith("Not a regular file"));
  }

  @Test
  void aClaimedFolderIsNeverOpenedToOthers() throws IOException {
    String script =
        "#!/bin/sh\n# This is a shell archive, part %d of 2\nmkdir -p d\ncat > f%<d <<'END'\nx\nEND\n";
    extract(List.of(script.formatted(1)));
    Path folder = target().resolve("d");
    Files.delete(folder);
    Disk.setMode(Files.createDirectory(folder), "rwx------");

    assertEquals(0, extract(List.of(script.formatted(2) + "chmod 777 d\n")).exitCode());
    assertEquals("rwx------", Disk.mode(folder));
  }

  @Test
  void storedSetsShareOneAllowanceOfSteps() throws IOException {
    List<String> waiting = new ArrayList<>();
    List<String> flood = new ArrayList<>();
    String script = "#!/bin/sh\ncat > f <<E\nx\nE\n";
    for (int i = 0; i < 200; i++) {
      String word = Integer.toString(i * 7919 + 100_000, 36).replaceAll("[0-9]", "q");
      (i < 100 ? waiting : flood).add(Samples.mail(word + " (1/2)", script));
    }
    extract(waiting);
    SafeShar tight =
        SafeShar.builder().limits(Limits.defaults().with(Limit.STEPS, 100_000)).build();
    Extraction extraction = tight.extract(Samples.inputs(flood), target());
    assertEquals(8, extraction.exitCode());
    assertTrue(trouble(extraction).contains("--max-steps"), trouble(extraction));
  }
}
