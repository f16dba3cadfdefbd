package org.safeshar.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.apache.commons.compress.archivers.examples.Archiver;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.SafeShar;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

class CommonsCompressTest {
  private final ArchiveStreamFactory factory = new ArchiveStreamFactory();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  @Test
  void theFactoryReadsEntries() throws IOException {
    try (ArchiveInputStream<SharArchiveEntry> in =
        factory.createArchiveInputStream("shar", AdapterSamples.stream(AdapterSamples.sound()))) {
      assertTrue(in.getNextEntry().isDirectory());
      SharArchiveEntry file = in.getNextEntry();
      assertEquals(
          List.of("doc/a.txt", 6L, 0600, AdapterSamples.TIME),
          List.of(file.getName(), file.getSize(), file.mode(), file.modified().orElseThrow()));
      assertEquals('h', in.read());
      assertEquals(1, in.skip(1));
      assertEquals("llo\n", new String(in.readAllBytes(), StandardCharsets.UTF_8));
      assertEquals("doc/page.html", in.getNextEntry().getName());
      assertNull(in.getNextEntry());
      assertEquals(-1, in.read());
    }
  }

  @Test
  void anArchiveThatIsNotSoundGivesNoEntries() throws IOException {
    assertRefused(AdapterSamples.damaged(), SafeShar.create(), Verdict.DAMAGED);
    assertRefused(AdapterSamples.sound(), AdapterSamples.withRoomForOneEntry(), Verdict.OVER_LIMIT);
    assertRefused("Only prose.\n", SafeShar.create(), Verdict.NO_ARCHIVE);
    assertRefused("cat > ../a << E\na\nE\n", SafeShar.create(), Verdict.BLOCKED);
    SafeShar demanding = SafeShar.builder().requireChecks(true).build();
    assertRefused("cat > a << E\na\nE\n", demanding, Verdict.UNCHECKED);
  }

  private static void assertRefused(String archive, SafeShar reader, Verdict verdict)
      throws IOException {
    try (SharArchiveInputStream in =
        new SharArchiveInputStream(AdapterSamples.stream(archive), reader)) {
      String message = assertThrows(IOException.class, in::getNextEntry).getMessage();
      assertTrue(message.contains(verdict.label()), message);
      assertThrows(IOException.class, in::getNextEntry);
      assertEquals(verdict, in.report().verdict());
    }
  }

  @Test
  void theArchiverAndExpanderMakeARoundTrip(@TempDir Path folder) throws IOException {
    Files.createDirectories(folder.resolve("in/sub"));
    Files.write(folder.resolve("in/sub/data"), new byte[] {0, 1, 2});
    new Archiver().create("shar", folder.resolve("a.shar"), folder.resolve("in"));
    new Expander().expand("shar", folder.resolve("a.shar"), folder.resolve("out"));
    assertArrayEquals(new byte[] {0, 1, 2}, Files.readAllBytes(folder.resolve("out/sub/data")));
  }

  @Test
  void tarEntriesKeepTheirModesAndLinks() throws IOException {
    TarArchiveEntry program = new TarArchiveEntry("./run");
    program.setMode(0100755);
    TarArchiveEntry link = new TarArchiveEntry("alias", TarConstants.LF_SYMLINK);
    link.setLinkName("run");
    try (ArchiveOutputStream<ArchiveEntry> out = factory.createArchiveOutputStream("shar", bytes)) {
      assertFalse(out.canWriteEntryData(new TarArchiveEntry("pipe", TarConstants.LF_FIFO)));
      for (ArchiveEntry entry : List.of(new TarArchiveEntry("./"), program, link)) {
        out.putArchiveEntry(entry);
        out.closeArchiveEntry();
      }
    }
    Report report = SafeShar.create().read(bytes.toByteArray());
    assertEquals(Verdict.VERIFIED, report.verdict());
    assertEquals(0755, report.entry("run").orElseThrow().mode());
    assertEquals(Optional.of("run"), report.entry("alias").orElseThrow().linkTarget());
  }

  @Test
  void closingAfterAFailureDoesNotCompleteTheArchive() throws IOException {
    SharArchiveOutputStream out = new SharArchiveOutputStream(bytes);
    out.putArchiveEntry(new SharArchiveEntry("a"));
    out.write(new byte[100_000]);
    out.closeArchiveEntry();
    assertThrows(IOException.class, () -> out.putArchiveEntry(new SharArchiveEntry("../b")));
    assertThrows(IOException.class, out::close);
    assertEquals(Verdict.DAMAGED, SafeShar.create().read(bytes.toByteArray()).verdict());
  }
}
