package org.safeshar.create;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.ArchiveWriter;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.RealTools;

/** What a written script does under sh, and in safeshar, when things go wrong. */
class ScriptBehaviourTest {
  @TempDir Path folder;

  @Test
  void aChangedByteFailsBothReaders() throws Exception {
    String damaged = twoFiles().replace("Xfirst", "Xfirzt");
    assertEquals(Verdict.DAMAGED, read(damaged).verdict());
    assertEquals(1, dash(damaged));
    assertEquals("second\n", Files.readString(folder.resolve("b")));
  }

  @Test
  void aCutAtAnyLineIsNoticed() throws Exception {
    String script = twoFiles();
    int end = script.length() - 1;
    for (int cut = script.indexOf("\nstart '"); cut < end; cut = script.indexOf('\n', cut + 1)) {
      String beginning = script.substring(0, cut + 1);
      assertFalse(read(beginning).verdict().isSound(), beginning);
      assertNotEquals(0, dash("set -- -c\n" + beginning), beginning);
    }
  }

  @Test
  void existingFilesAreKeptUnlessAsked() throws Exception {
    Files.writeString(folder.resolve("mine"), "mine\n");
    Files.createSymbolicLink(folder.resolve("a"), Path.of("mine"));
    assertEquals(1, dash(twoFiles()));
    assertTrue(Files.isSymbolicLink(folder.resolve("a")));

    assertEquals(0, dash("set -- -c\n" + twoFiles()));
    assertEquals("first\n", Files.readString(folder.resolve("a")));
    assertEquals("mine\n", Files.readString(folder.resolve("mine")));

    assertEquals(0, dash(twoFiles()), "identical files are no failure");
  }

  @Test
  void aFolderIsNeverReplaced() throws Exception {
    Files.createDirectory(folder.resolve("a"));
    assertEquals(1, dash("set -- -c\n" + twoFiles()));
    assertTrue(Files.isDirectory(folder.resolve("a")));
  }

  @Test
  void withoutSha256sumTheSizeIsStillChecked() throws Exception {
    String absent = "sha256sum() { return 127; }\nset -- -c\n";
    assertEquals(0, dash(absent + twoFiles()));
    assertEquals(1, dash(absent + twoFiles().replace("Xfirst", "Xfirs")));
  }

  @Test
  void base64NeedsEitherDecoder() throws Exception {
    RealTools.require("uudecode", "base64");
    String script = pack(ArchiveWriter.builder().base64(true), writer -> file(writer, "a", "\0x"));
    for (String missing : List.of("base64", "uudecode")) {
      assertEquals(0, dash(missing + "() { return 127; }\nset -- -c\n" + script));
      assertEquals("\0x", Files.readString(folder.resolve("a")));
    }
  }

  @Test
  void aReadOnlyFolderGetsItsModeLast() throws Exception {
    String script =
        pack(
            ArchiveWriter.builder(),
            writer -> {
              writer.addFolder("fixed", 0555, null);
              file(writer, "fixed/a", "a\n");
              file(writer, "late/a", "a\n");
              writer.addFolder("late", 0700, null);
            });
    assertEquals(0, dash(script));
    assertEquals(0555, FileModes.of(folder.resolve("fixed")));
    assertEquals(0700, FileModes.of(folder.resolve("late")));
    Files.setPosixFilePermissions(
        folder.resolve("fixed"), PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void aNameThatOnlyShAcceptsIsAnnouncedAndNeverPrintedRaw() throws Exception {
    RealTools.require("dash");
    List<String> warnings = new ArrayList<>();
    String script =
        pack(
            ArchiveWriter.builder().onWarning(warnings::add),
            writer -> file(writer, "a\033[2J", "x\n"));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).startsWith("a\\x1b[2J: sh will unpack it, but"), warnings.get(0));
    assertEquals(
        new RealTools.Result("x - a?[2J\nEnd of shell archive.\n", 0),
        RealTools.shell("dash", HereDocument.ascii(script), folder));
    assertEquals("x\n", Files.readString(folder.resolve("a\033[2J")));
  }

  @Test
  void aLargeFileMayTurnFromTextToBinary() throws Exception {
    RealTools.require("uudecode");
    String content = "a line of text\n".repeat(FileStream.WINDOW / 14) + "\0 and no line end";
    String script = pack(ArchiveWriter.builder(), writer -> file(writer, "a", content));
    assertTrue(script.contains("Xa line of text\n") && script.contains("Xbegin 600"));
    assertEquals(Verdict.VERIFIED, read(script).verdict());
    assertEquals(0, dash(script));
    assertEquals(content, Files.readString(folder.resolve("a")));
  }

  @Test
  void anArchiveWithoutFilesIsStillAnArchive() throws Exception {
    String script = pack(ArchiveWriter.builder(), writer -> writer.addFolder("empty", 0755, null));
    Report report = read(script);
    assertTrue(report.verdict().isSound());
    assertEquals(List.of("empty"), report.entries().stream().map(Entry::path).toList());
    assertEquals(0, dash(script));
  }

  @Test
  void aDamagedPartCanBeSentAgain(@TempDir Path mail) throws Exception {
    String content = "a line of text\n".repeat(400);
    List<Path> parts;
    try (ArchiveWriter writer = ArchiveWriter.builder().openParts(mail.resolve("p"), 6000)) {
      file(writer, "big", content);
      parts = writer.finish();
    }
    for (Path part : parts.subList(1, parts.size())) {
      assertEquals(0, dash(Files.readString(part)));
    }
    String first = Files.readString(parts.get(0));
    assertEquals(1, dash(first.replaceFirst("Xa line", "Xa lime")));
    assertFalse(Files.exists(folder.resolve("big")));

    assertEquals(0, dash(first));
    assertEquals(content, Files.readString(folder.resolve("big")));
    assertEquals(Set.of("big"), Trees.describe(folder).keySet());
  }

  private interface Filling {
    void fill(ArchiveWriter writer) throws IOException;
  }

  private static String twoFiles() throws IOException {
    return pack(
        ArchiveWriter.builder(),
        writer -> {
          file(writer, "a", "first\n");
          file(writer, "b", "second\n");
        });
  }

  private static String pack(ArchiveWriter.Builder builder, Filling filling) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ArchiveWriter writer = builder.open(out)) {
      filling.fill(writer);
      writer.finish();
    }
    return out.toString(StandardCharsets.US_ASCII);
  }

  private static void file(ArchiveWriter writer, String name, String text) throws IOException {
    try (OutputStream file = writer.addFile(name, 0644, null)) {
      file.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static Report read(String script) throws IOException {
    return SafeShar.create().read(HereDocument.ascii(script));
  }

  private int dash(String script) throws IOException, InterruptedException {
    RealTools.require("dash", "sha256sum");
    return RealTools.shell("dash", HereDocument.ascii(script), folder).status();
  }
}
