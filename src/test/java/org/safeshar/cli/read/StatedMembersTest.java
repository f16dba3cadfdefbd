package org.safeshar.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.safeshar.cli.CommandTest;
import org.safeshar.testing.Installers;

/** What list shows of a payload's members beyond what extract would write. */
class StatedMembersTest extends CommandTest {
  @BeforeEach
  void writeInstaller() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      add(tar, "su", TarConstants.LF_NORMAL, 04755, "");
      add(tar, "/etc/x", TarConstants.LF_NORMAL, 02640, "");
      add(tar, "null", TarConstants.LF_CHR, 0666, "");
      add(tar, "a\033b", TarConstants.LF_NORMAL, 0644, "");
      add(tar, "lib", TarConstants.LF_SYMLINK, 0777, "/usr/lib");
    }
    Files.write(box.path("setup.run"), Installers.behind(Installers.gzip(bytes.toByteArray())));
  }

  private static void add(TarArchiveOutputStream tar, String name, byte type, int mode, String link)
      throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(name, type, true);
    entry.setMode(mode);
    entry.setLinkName(link);
    entry.setNames("root", "wheel");
    entry.setModTime(0);
    tar.putArchiveEntry(entry);
    tar.closeArchiveEntry();
  }

  @Test
  void thePlainListHasOnlyWhatWouldBeWritten() {
    assertEquals("-rwxr-xr-x  0  1970-01-01 00:00  su\n", box.run("list setup.run").out());
  }

  @Test
  void theVerboseListHasWhatIsStated() {
    assertEquals(
        """
        -rwsr-xr-x  root/wheel  0  1970-01-01 00:00  su
        -rw-r-S---  root/wheel  0  refused    -      /etc/x
        ?rw-rw-rw-  root/wheel  0  refused    -      null
        -rw-r--r--  root/wheel  0  refused    -      a\\x1bb
        lrwxrwxrwx  root/wheel  0  refused    -      lib -> /usr/lib
        """,
        box.run("list -v setup.run").out());
  }

  @Test
  void soHasJson() {
    String json = box.run("list --json setup.run").out().replace('"', '\'');
    assertTrue(json.contains("'mode':'0755','statedMode':'4755','owner':'root/wheel'"), json);
    assertTrue(
        json.contains(
            "'refused':[{'path':'/etc/x','type':'file','size':0,'statedMode':'2640','owner':'root/wheel','reason':'outside-path'}"),
        json);
  }
}
