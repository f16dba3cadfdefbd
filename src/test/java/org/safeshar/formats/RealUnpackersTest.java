package org.safeshar.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.testing.Installers;
import org.safeshar.testing.RealTools;

/**
 * Holds the files of odd but legal archives to those that GNU tar, unzip and cpio leave. Try more
 * with {@code -Darchives=2000}.
 */
class RealUnpackersTest {
  private static final int ARCHIVES = Integer.getInteger("archives", 60);

  @TempDir Path scratch;

  @Test
  void tar() throws Exception {
    RealTools.require("tar");
    for (int seed = 0; seed < ARCHIVES; seed++) {
      compare(
          "tar seed " + seed,
          OddTars.generate(new Random(31L * seed)),
          "tar xf ../in --no-same-owner");
    }
  }

  @Test
  void zip() throws Exception {
    RealTools.require("unzip");
    for (int seed = 0; seed < ARCHIVES; seed++) {
      // Its status is 1 after a warning, as of backslashes in a name.
      compare(
          "zip seed " + seed,
          OddZips.generate(new Random(31L * seed)),
          "unzip -qo ../in || [ $? = 1 ]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tar -cSf - --format=gnu *; tar xf ../in",
        "tar -cSf - --format=posix --sparse-version=0.0 *; tar xf ../in",
        "tar -cSf - --format=posix --sparse-version=0.1 *; tar xf ../in",
        "tar -cSf - --format=posix *; tar xf ../in",
        "tar -cf - --format=v7 *; tar xf ../in",
        "tar -cf - -g ../snapshot *; tar xf ../in",
        "bsdtar -cf - --format=pax *; tar xf ../in",
        "find * | cpio -o -H bin; cpio -idm < ../in",
        "find * | cpio -o -H odc; cpio -idm < ../in",
        "find * | cpio -o -H newc; cpio -idm < ../in",
        "find * | cpio -o -H crc; cpio -idm < ../in",
        "zip -qr - * | cat; unzip -q ../in",
        "zip -qry -fz -Z bzip2 ../z.zip * && cat ../z.zip; unzip -q ../in",
        "cat d/f | zip -q ../z.zip - && cat ../z.zip; unzip -q ../in"
      })
  void whatRealProgramsWrite(String packer, String unpacker) throws Exception {
    RealTools.require("tar", "bsdtar", "cpio", "zip", "unzip");
    String tree =
        "mkdir -p d/e; seq 999 > d/f; : > empty; ln d/f hard; ln -s d/f soft; echo x > run; chmod 755 run;"
            + " truncate -s 70000 holes; echo middle >> holes; truncate -s 200000 holes;"
            + " touch -d @1000000000 d/f empty run holes\n";
    String archive = shell(tree + packer, Files.createDirectory(scratch.resolve("source")));
    compare(packer, archive.getBytes(StandardCharsets.ISO_8859_1), unpacker);
  }

  private void compare(String what, byte[] archive, String command) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "case");
    Files.write(folder.resolve("in"), archive);
    Path theirs = Files.createDirectory(folder.resolve("theirs"));
    shell("export LC_ALL=C.UTF-8; exec 2>&1; " + command, theirs);
    String script =
        "#!/bin/sh\ntail -n +5 \"$0\" > /tmp/in\n"
            + command.replace("../in", "/tmp/in")
            + "\nexit\n";
    Input installer = Input.of("installer", Installers.after(script, archive));
    Extraction ours = SafeShar.create().extract(List.of(installer), folder.resolve("ours"));
    assertEquals(0, ours.exitCode(), what + ": " + ours.report().findings());
    assertEquals(describe(theirs), describe(folder.resolve("ours")), what);
  }

  private static String shell(String script, Path folder) throws Exception {
    RealTools.Result result =
        RealTools.shell("sh", script.getBytes(StandardCharsets.UTF_8), folder);
    assertEquals(0, result.status(), script + ": " + result.stdout());
    return result.stdout();
  }

  /** Real programs describe the trees, so that names need not pass through the JVM's locale. */
  private static String describe(Path top) throws Exception {
    return shell(
        "{ find . -type f -printf '%p %M %Ts\\n' -exec md5sum {} + -o -mindepth 1 -printf '%p %y %l\\n'; }"
            + " | sed 's/ -\\(...\\)...... / \\1 /' | sort",
        Files.createDirectories(top));
  }
}
