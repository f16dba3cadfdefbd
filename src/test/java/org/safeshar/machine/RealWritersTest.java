package org.safeshar.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Disk;
import org.safeshar.testing.RealTools;

/** Has the real tools pack a tree of our own. No installer is run, except by makeself to append. */
class RealWritersTest {
  private static final String TREE =
      """
      set -e
      mkdir -p src/doc src/empty more
      seq 20000 > src/doc/numbers
      printf '\\0\\1\\377' > 'src/odd name'
      printf '#!/bin/sh\\necho set up\\n' > src/setup
      chmod 755 src/setup
      ln -s doc/numbers src/link
      ln src/setup src/twin
      echo later > more/added
      """;

  @TempDir Path folder;

  private void run(String commands, String... tools) throws Exception {
    RealTools.require(tools);
    assertEquals(
        0,
        RealTools.shell("sh", (TREE + commands).getBytes(StandardCharsets.UTF_8), folder).status());
  }

  private Report extract() throws IOException {
    return SafeShar.create()
        .extract(List.of(Input.of(folder.resolve("x.run"))), folder.resolve("out"))
        .report();
  }

  private Map<String, String> tree(String name) throws IOException {
    return Disk.contents(folder.resolve(name));
  }

  private void assertDamageShows() throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve("x.run"));
    byte[] cut = Arrays.copyOf(whole, whole.length - 3000);
    whole[whole.length - 3000] ^= 1;
    assertEquals(Verdict.DAMAGED, SafeShar.create().read(whole).verdict());
    assertEquals(Verdict.DAMAGED, SafeShar.create().read(cut).verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "--gzip,gzip",
    "--bzip2,bzip2",
    "--xz,xz",
    "--zstd,zstd",
    "--lz4,lz4",
    "--compress,compress",
    "--base64,base64",
    "--nocomp,tar",
    "--nocomp --sha256 --nomd5 --nocrc,sha256sum",
    "--nocomp --nomd5,cksum",
    "--nomd5 --nocrc,gzip",
    "--needroot --notemp --license src/setup,gzip"
  })
  void makeself(String options, String tool) throws Exception {
    run("makeself " + options + " src x.run Demo ./setup", "makeself", tool);
    assertEquals(Verdict.VERIFIED, extract().verdict());
    assertEquals(tree("src"), tree("out"));
    assertEquals("rwxr-xr-x", Disk.mode(folder.resolve("out/setup")));
    assertDamageShows();
  }

  @Test
  void makeselfWithAnAppendedArchive() throws Exception {
    run("makeself src x.run Demo ./setup; makeself --append more x.run", "makeself");
    assertEquals(Verdict.VERIFIED, extract().verdict());
    // Some versions write one payload, and some a second.
    Map<String, String> out = new TreeMap<>();
    tree("out").forEach((path, text) -> out.put(path.replaceFirst("^payload-\\d/?", ""), text));
    out.remove("");
    assertEquals("later\n", out.remove("added"));
    assertEquals(tree("src"), out);
    assertDamageShows();
  }

  @ParameterizedTest
  @CsvSource({"--ssl-encrypt --ssl-passwd secret,openssl,encrypted", "--lzo,lzop,lzop"})
  void makeselfInAModeThatCannotBeOpened(String options, String tool, String word)
      throws Exception {
    run("makeself " + options + " src x.run Demo ./setup", "makeself", tool);
    List<Finding> findings = extract().findings();
    assertTrue(
        findings.stream()
            .anyMatch(it -> it.code() == FindingCode.UNSUPPORTED && it.message().contains(word)),
        findings.toString());
  }

  @Test
  void cpack() throws Exception {
    run(
        """
        echo 'set(CPACK_INSTALLED_DIRECTORIES "'$PWD'/src;.")
        set(CPACK_RESOURCE_FILE_LICENSE "'$PWD'/more/added")
        set(CPACK_PACKAGE_FILE_NAME x)
        set(CPACK_PACKAGE_DESCRIPTION Demo)' > config.cmake
        cpack -G STGZ -P demo -R 1 --config config.cmake
        mv x.sh x.run
        """,
        "cpack");
    assertEquals(Verdict.VERIFIED, extract().verdict());
    Map<String, String> out = tree("out");
    out.put("empty", "/");
    assertEquals(tree("src"), out);
    assertDamageShows();
  }

  @Test
  void gzexe() throws Exception {
    run("cp src/doc/numbers x.run; chmod 755 x.run; gzexe x.run", "gzexe");
    assertEquals(Verdict.VERIFIED, extract().verdict());
    assertEquals(List.of(tree("src").get("doc/numbers")), List.copyOf(tree("out").values()));
    assertDamageShows();
  }

  @ParameterizedTest
  @CsvSource({
    "tar --format=pax -cf - . | lzip,lzip",
    "tar --format=v7 -cf - . | base64,tar",
    "tar czf - . | uuencode x.tgz,uuencode",
    "truncate -s 1M holes; tar --sparse -cf - .,tar",
    "truncate -s 1M holes; tar --sparse --format=pax -cf - .,tar",
    "find . | cpio -o -H newc,cpio",
    "find . | cpio -o -H odc,cpio",
    "zip -qry ../z.zip .; cat ../z.zip,zip"
  })
  void homeMade(String packer, String tool) throws Exception {
    run(
        "(printf '#!/bin/sh\\ntail -n +4 \"$0\" | unpack -C /opt\\nexit\\n'; cd src; "
            + packer
            + ") > x.run",
        tool);
    Report report = extract();
    assertTrue(report.verdict().isSound(), report.findings().toString());
    assertEquals(tree("src"), tree("out"));
  }
}
