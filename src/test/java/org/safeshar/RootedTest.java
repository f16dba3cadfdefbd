package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Layout;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Installers;

/** What becomes of absolute names when the target stands for the root, and when it does not. */
class RootedTest {
  private static final SafeShar ROOTED = SafeShar.builder().layout(Layout.ROOTED).build();

  private static Report read(SafeShar reader, String... members) throws IOException {
    return reader.read(Installers.checked(Installers.gzip(Installers.pack("tar", members))));
  }

  @Test
  void absoluteMembersLandBelowTheTarget() throws IOException {
    Report report = read(ROOTED, "/etc/a=text", "//tmp/b=text", "/c=>/etc/a");
    assertEquals(List.of("c", "etc/a", "tmp/b"), Archives.paths(report.files()));
    assertEquals(Verdict.VERIFIED, report.verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "usr/lib/l, /lib/real, ../../lib/real",
    "usr/lib/l, /usr/lib/real, real",
    "usr/lib/l, /, ../..",
    "usr/lib/l, /usr/../etc, ../../etc",
    "l, /dev/null, dev/null"
  })
  void absoluteLinksBecomeRelative(String path, String text, String stored) throws IOException {
    Report report = read(ROOTED, "f=text", path + "->" + text);
    assertEquals(stored, report.entry(path).orElseThrow().linkTarget().orElseThrow());
  }

  @Test
  void theRootIsWhatStrippingLeaves() throws IOException {
    SafeShar reader = SafeShar.builder().layout(Layout.ROOTED).stripComponents(1).build();
    Report report = read(reader, "image/lib/real=text", "image/bin/l->/lib/real");
    assertEquals("../lib/real", report.entry("bin/l").orElseThrow().linkTarget().orElseThrow());
  }

  @Test
  void aMemberBehindAnAbsoluteLinkStaysBelowTheTarget() throws IOException {
    Report report = read(ROOTED, "usr/lib/", "lib->/usr/lib", "lib/a=text");
    assertEquals(List.of("usr/lib/a"), Archives.paths(report.files()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/../a=text", "../a=text", "l->/../a", "d/l->/d/../..", "l=>/../f"})
  void nothingClimbsAboveTheTop(String member) throws IOException {
    Report report = read(ROOTED, "f=text", member);
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertTrue(List.of("d", "f").containsAll(Archives.paths(report.entries())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a=text", "l->/f", "l=>/f"})
  void theRefusalNamesTheFlag(String member) throws IOException {
    Report report = read(SafeShar.create(), "f=text", member);
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertTrue(report.findings().toString().contains("--rooted"), report.findings()::toString);
  }
}
