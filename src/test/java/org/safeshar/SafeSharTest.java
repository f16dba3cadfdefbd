package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.safeshar.testing.Archives.paths;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Disk;

class SafeSharTest {
  private static final String CHECKED = "test 5 -ne `wc -c < good` && echo bad; :";
  private static final String WARNS = "if false; then make; fi";

  @TempDir Path scratch;

  private static List<Input> inputs(String commands) {
    return List.of(Input.of("test", Archives.running(commands)));
  }

  @Test
  void readsAPathAStreamAndAnArrayAlike() throws IOException {
    byte[] archive = Archives.running(CHECKED);
    Path file = Files.write(scratch.resolve("archive"), archive);
    SafeShar safeShar = SafeShar.create();
    List<Report> reports =
        List.of(
            safeShar.read(file),
            safeShar.read(scratch),
            safeShar.read(new ByteArrayInputStream(archive)),
            safeShar.read(archive));
    Arrays.fill(archive, (byte) 0);
    for (Report report : reports) {
      assertEquals(Verdict.VERIFIED, report.verdict());
      byte[] content = report.entry("good").orElseThrow().open().readAllBytes();
      assertEquals("good\n", new String(content, StandardCharsets.UTF_8));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "  : | false | false | false | 0 | true",
        "  : | false | true | false | 10 | true",
        "  : | true | true | false | 10 | false",
        CHECKED + " | true | true | false | 0 | true",
        WARNS + " | false | false | false | 0 | true",
        WARNS + " | true | false | false | 9 | false",
        "make | false | false | false | 9 | true",
        "make | false | false | true | 9 | true",
        "make | true | false | false | 9 | false",
        "  : | false | true | true | 3 | true",
        "  : | true | false | true | 3 | false",
        "test 6 -ne `wc -c < good`; : | false | false | true | 7 | true"
      })
  void exitCodeAndWhetherAnythingIsWritten(
      String commands,
      boolean strict,
      boolean requireChecks,
      boolean inTheWay,
      int exitCode,
      boolean writes)
      throws IOException {
    if (inTheWay) {
      Files.writeString(scratch.resolve("good"), "mine");
    }
    SafeShar safeShar = SafeShar.builder().strict(strict).requireChecks(requireChecks).build();
    List<Input> inputs = inputs("mkdir d; " + commands);
    Map<String, String> before = Disk.fingerprint(scratch);
    Extraction preview = safeShar.preview(inputs, scratch);
    assertEquals(before, Disk.fingerprint(scratch));
    Extraction extraction = safeShar.extract(inputs, scratch);
    assertEquals(exitCode, extraction.exitCode());
    assertEquals(writes, Files.exists(scratch.resolve("d")));
    assertEquals(exitCode, preview.exitCode());
    assertEquals(paths(extraction.written()), paths(preview.written()));
  }

  @Test
  void makesTheTargetOnlyWhenThereIsSomethingToWrite() throws IOException {
    Path target = scratch.resolve("a/b");
    SafeShar safeShar = SafeShar.create();
    assertEquals(6, safeShar.extract(List.of(Input.of("empty", new byte[0])), target).exitCode());
    assertEquals(List.of("good"), paths(safeShar.preview(inputs(""), target).written()));
    assertEquals(Map.of(), Disk.contents(scratch));
    safeShar.extract(inputs(""), target);
    assertEquals(Map.of("good", "good\n"), Disk.contents(target));
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "file/below", "dangling"})
  void aTargetThatCannotBeAFolderHasItsOwnException(String name) throws IOException {
    Files.createFile(scratch.resolve("file"));
    Files.createSymbolicLink(scratch.resolve("dangling"), Path.of("nowhere"));
    Path target = scratch.resolve(name);
    IOException failure =
        assertThrows(BadTargetException.class, () -> SafeShar.create().extract(inputs(""), target));
    assertEquals(
        "cannot use '" + target + "' as the target folder: Not a directory", failure.getMessage());
  }

  @Test
  void theTargetItselfMayBeALink() throws IOException {
    Path real = Files.createDirectory(scratch.resolve("real"));
    SafeShar.create().extract(inputs(""), Files.createSymbolicLink(scratch.resolve("link"), real));
    assertEquals(Map.of("good", "good\n"), Disk.contents(real));
  }

  @Test
  void writesASelectionOfEntriesWithTheFoldersItImplies() throws IOException {
    Report report = Archives.read("mkdir -p a/b; cp good a/b/f");
    SafeShar.create().write(AlteredEntry.report(report.entry("a/b/f").orElseThrow()), scratch);
    assertEquals(Set.of("a", "a/b", "a/b/f"), Disk.contents(scratch).keySet());
  }

  @ParameterizedTest
  @CsvSource({"../x,", "'',", "a//b,", ".git/x,", "good,", "good/x,", "l,..", "l,/x", "l,a/../b"})
  void refusesAnEntryThatReadingCouldNotHaveGiven(String path, String link) throws IOException {
    Entry good = Archives.read("").entries().get(0);
    Report forged = AlteredEntry.report(good, new AlteredEntry(good, path, link));
    SafeShar safeShar = SafeShar.create();
    assertThrows(
        IllegalArgumentException.class, () -> safeShar.write(forged, scratch.resolve("t")));
    assertThrows(
        IllegalArgumentException.class,
        () -> safeShar.writeTar(forged, OutputStream.nullOutputStream()));
    assertEquals(Map.of(), Disk.contents(scratch));
  }

  @Test
  void aTarStreamHoldsTheEntriesAndNothingOfThisHostOrMoment() throws IOException {
    String name = "d/" + "é".repeat(100);
    String commands =
        "mkdir d; cp good "
            + Latin1.encode(name)
            + "; ln -s "
            + Latin1.encode(name)
            + " l;"
            + "chmod 6777 good; touch -t 199102030405 good";
    List<String> members = new ArrayList<>();
    byte[] bytes = tar(SafeShar.create(), commands);
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new ByteArrayInputStream(bytes), "UTF-8")) {
      for (TarArchiveEntry member = tar.getNextEntry();
          member != null;
          member = tar.getNextEntry()) {
        assertEquals(
            "0:0",
            member.getUserName()
                + member.getLongUserId()
                + ":"
                + member.getGroupName()
                + member.getLongGroupId());
        members.add(
            String.join(
                " ",
                member.getName(),
                Integer.toOctalString(member.getMode()),
                member.getLastModifiedTime().toString(),
                member.getLinkName() + new String(tar.readAllBytes(), StandardCharsets.UTF_8)));
      }
    }
    assertEquals(
        List.of(
            "d/ 755 1970-01-01T00:00:00Z ",
            name + " 644 1970-01-01T00:00:00Z good\n",
            "good 755 1991-02-03T04:05:00Z good\n",
            "l 777 1970-01-01T00:00:00Z " + name),
        members);
    assertArrayEquals(bytes, tar(SafeShar.create(), commands));
    assertEquals(0, tar(SafeShar.builder().strict(true).build(), "make").length);
  }

  private static byte[] tar(SafeShar safeShar, String commands) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    safeShar.writeTar(safeShar.read(inputs(commands)), out);
    return out.toByteArray();
  }
}
