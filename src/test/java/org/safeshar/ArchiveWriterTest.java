package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveWriterTest {
  private final ArchiveWriter writer = ArchiveWriter.builder().open(new ByteArrayOutputStream());

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "/etc/x", "../x", "a/../../x", "a\0b", ".git/config", ".safeshar"})
  void refusesNamesThatExtractionWould(String name) {
    assertThrows(FileSystemException.class, () -> writer.addFile(name, 0644, null));
    assertThrows(IllegalStateException.class, writer::finish);
  }

  @ParameterizedTest
  @CsvSource({"a, a", "a, ./a", "a, a/b", "a/b, a"})
  void refusesNamesThatClash(String first, String second) throws IOException {
    writer.addFile(first, 0644, null).close();
    assertThrows(FileSystemException.class, () -> writer.addFile(second, 0644, null));
  }

  @Test
  void followsLinksThroughEachOther() throws IOException {
    writer.addLink("out", "sub/top/..");
    writer.addLink("sub/top", "..");
    FileSystemException refusal = assertThrows(FileSystemException.class, writer::finish);
    assertEquals("out", refusal.getFile());
  }

  @Test
  void anUnclosedFileIsNeverCompleted() throws IOException {
    writer.addFile("a", 0644, null).write('x');
    assertThrows(IllegalStateException.class, writer::finish);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "longer than before\n"})
  void aFileThatChangesIsAnError(String later, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "before\n");
    writer.add(file, "a");
    Files.writeString(file, later);
    assertEquals(
        "its size changed while it was being packed",
        assertThrows(FileSystemException.class, writer::finish).getReason());
  }

  @Test
  void unfinishedPartsLeaveNothing(@TempDir Path folder) throws IOException {
    try (ArchiveWriter parts = ArchiveWriter.builder().openParts(folder.resolve("p"), 6000);
        OutputStream file = parts.addFile("a", 0644, null)) {
      file.write(new byte[20_000]);
    }
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(), left.toList());
    }
  }
}
