package org.safeshar.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.safeshar.testing.Archives.paths;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Entry;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Disk;

/** The commit where there is no {@code SecureDirectoryStream}, as on macOS and Windows. */
class FallbackCommitTest extends CommitTest {
  /** Stands in for a file system that keeps letter case and ignores it. */
  private static final class CaseIgnoringFolder extends CheckedFolder {
    CaseIgnoringFolder(Path path) {
      super(path);
    }

    @Override
    Path nameOf(String name) throws IOException {
      return super.nameOf(list().stream().filter(name::equalsIgnoreCase).findAny().orElse(name));
    }

    @Override
    Folder openFolder(Path name) {
      return new CaseIgnoringFolder(path.resolve(name));
    }
  }

  @Override
  Folder open(Path folder) {
    return new CheckedFolder(folder);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void namesThatTheFileSystemCannotHoldApartAreNeverMerged(boolean overwrite) throws IOException {
    Files.writeString(target.resolve("GOOD"), "mine");
    String twins = "echo 1 > F; echo 2 > f; mkdir D d; : > d/x; ln -s F L; ln -s D l;";
    List<Entry> entries = Archives.read(twins + "mkdir new; cd new;" + twins).entries();
    CommitResult outcome =
        new Commit(overwrite, false, Map.of(), false)
            .run(PlannedEntry.tree(entries, false), new CaseIgnoringFolder(target));
    assertEquals(
        "{D=/, F=1\n, GOOD=mine, L=-> F, new=/, new/D=/, new/F=1\n, new/L=-> F}",
        Disk.contents(target).toString());
    assertEquals(
        List.of("D", "F", "L", "new", "new/D", "new/F", "new/L"), paths(outcome.written()));
    assertEquals(7, outcome.findings().size());
    assertTrue(
        outcome.findings().stream().allMatch(f -> f.message().contains("hold the name apart")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CON", "nul.txt", "aux .c", "Com1", "LPT²", "C:x", "a\\b", "a.", "a ", "a?", "a\nb"
      })
  void knowsTheNamesThatWindowsWouldMisread(String name) {
    assertFalse(NativeNames.suitsWindows(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"console", "auxiliary.c", "com10", ".nul", "a b", "é"})
  void knowsTheNamesThatWindowsCanStore(String name) {
    assertTrue(NativeNames.suitsWindows(name));
  }
}
