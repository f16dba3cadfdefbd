package org.safeshar.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.safeshar.testing.Archives.codes;
import static org.safeshar.testing.Archives.paths;
import static org.safeshar.testing.Archives.read;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

class FinalTreeTest {
  private static SafeShar stripping(int count) {
    return SafeShar.builder().stripComponents(count).build();
  }

  private static String linkText(Report report, String path) {
    return report.entry(path).orElseThrow().linkTarget().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ln -s .. l",
        "ln -s /elsewhere/file l",
        "ln -s /tmp/x l",
        "ln -s /dev/null l",
        "ln -s `pwd`/../x l",
        "ln -s missing/../../x l",
        "ln -s ../safeshar-workspace/good l",
        "mkdir d; ln -s .. d/up; ln -s d/up/.. l",
        "ln -s /elsewhere a; ln -s a/file l",
        "mkdir d; ln -s ../good d/l; mv d/l l",
        "mkdir d; ln -s ../good d/x; ln d/x l",
        "ln -s loop loop; ln -s loop/../x l"
      })
  void refusesALinkThatFinallyLeadsOutside(String commands) {
    Report report = read(commands);
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertTrue(codes(report.findings()).contains(FindingCode.OUTSIDE_LINK));
    assertTrue(report.entry("l").isEmpty());
    assertTrue(report.entry("good").isPresent());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ln -s good l | l | good",
        "ln -s ./missing l | l | ./missing",
        "ln -s ../good l; mkdir d; mv l d | d/l | ../good",
        "ln -s l m; ln -s m l | l | m",
        "mkdir d; ln -s .. d/up; ln -s d/up/good l | l | d/up/good",
        "mkdir d; ln -s `pwd`/good d/l | d/l | ../good",
        "mkdir d; ln -s d/../good l | l | good",
        "ln -s later/.. l | l | .",
        "mkdir -p a/b; ln -s a/b m; ln -s m/../x l | l | a/x"
      })
  void keepsALinkThatStaysInsideInAFormThatClimbsOnlyAtItsStart(
      String commands, String path, String text) {
    Report report = read(commands);
    assertEquals(Verdict.UNCHECKED, report.verdict());
    assertEquals(text, linkText(report, path));
  }

  @Test
  void judgesLinksAfterStripping() {
    String commands = "mkdir -p t/d; ln -s ../good t/out; ln -s ../f t/d/in; ln -s `pwd`/t/f t/abs";
    Report report = read(stripping(1), commands);
    assertEquals(List.of("abs", "d", "d/in"), paths(report.entries()));
    assertEquals("f", linkText(report, "abs"));
    assertEquals(
        List.of(FindingCode.NAME_STRIPPED, FindingCode.OUTSIDE_LINK), codes(report.findings()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".git",
        ".GiT",
        ".hg",
        ".svn",
        ".SSH",
        ".git.",
        ".git . ",
        ".git::$INDEX_ALLOCATION",
        "GIT~1",
        "ssh~2",
        ".g\u200cit",
        ".git\ufeff",
        ".\u017f\u017fh",
        ".\u00dfh",
        ".g\u0131t",
        "\uff0egit",
        "a\\.git\\b"
      })
  void refusesSensitiveNamesAndTheirLookAlikesUnlessAllowed(String name) {
    String word = "'" + Latin1.encode(name) + "'";
    String commands = "mkdir d; echo x > d/config; mv d " + word + "; ln -s " + word + "/config l";
    Report refused = read(commands);
    assertEquals(List.of("good"), paths(refused.entries()));
    assertEquals(
        List.of(FindingCode.SENSITIVE_PATH, FindingCode.SENSITIVE_PATH), codes(refused.findings()));
    Report allowed = read(SafeShar.builder().allowSensitive(true).build(), commands);
    assertEquals(Set.of("good", "l", name, name + "/config"), Set.copyOf(paths(allowed.entries())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {".safeshar", "d/.SafeShar.", "SAFESH~1", ".safeshar-stage-1", ".SAFESHAR-STAGE-"})
  void neverAllowsItsOwnNames(String name) {
    Report report = read(SafeShar.builder().allowSensitive(true).build(), "mkdir -p " + name);
    assertEquals(List.of(FindingCode.SENSITIVE_PATH), codes(report.findings()));
    assertTrue(report.entry(name).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".gitignore",
        "git",
        "a.git",
        ".safesharrc",
        "a\nb",
        "a\tb",
        "a\\b",
        "می\u200cرود",
        "..."
      })
  void keepsNamesThatAreOnlyUnusual(String name) {
    Report report = read("echo x > '" + Latin1.encode(name) + "'");
    assertEquals(List.of(), report.findings());
    assertTrue(report.entry(name).isPresent());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\033[2J", "a\rb", "a\177", "a\u009b", "a\u202etxt", "a\u2066", "..\\x"})
  void refusesDeceptiveNamesAndLinkTexts(String name) {
    String word = "'" + Latin1.encode(name) + "'";
    Report report = read("echo x > " + word + "; ln -s " + word + " l");
    assertEquals(List.of("good"), paths(report.entries()));
    assertEquals(
        List.of(FindingCode.UNSAFE_NAME, FindingCode.UNSAFE_NAME), codes(report.findings()));
  }

  @Test
  void aSensitiveNameThatIsGoneAgainDoesNoHarm() {
    assertEquals(Verdict.UNCHECKED, read("mkdir .git; echo x > .git/f; mv .git plain").verdict());
  }

  @Test
  void readsEachNameThatIsNotUtf8AsLatin1() {
    String folder = Latin1.encode("é");
    Report report =
        read("mkdir " + folder + "; echo x > " + folder + "/ü; ln -s " + folder + "/ü l");
    assertEquals(List.of("good", "l", "é", "é/ü"), paths(report.entries()));
    assertEquals("é/ü", linkText(report, "l"));
    assertEquals(List.of(FindingCode.NAME_LATIN1), codes(report.findings()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"é", "£"})
  void theUtf8NameWinsOverALatin1NameThatReadsTheSame(String name) throws IOException {
    Report report = read("echo latin > " + name + "; echo utf > " + Latin1.encode(name));
    assertEquals(List.of(FindingCode.UNSAFE_NAME), codes(report.findings()));
    assertEquals('u', report.entry(name).orElseThrow().open().read());
  }

  @Test
  void strippingMergesFoldersAndEqualFilesAndRefusesOtherCollisions() {
    String commands =
        """
        mkdir -p a/d b/d b/clash; rm good
        echo 1 > a/d/one; echo 2 > b/d/two; echo s > a/same; echo s > b/same
        echo a > a/differs; echo b > b/differs; echo f > a/clash
        """;
    Report report = read(stripping(1), commands);
    assertEquals(
        List.of("clash", "d", "d/one", "d/two", "differs", "same"), paths(report.entries()));
    assertEquals(
        List.of("b/clash", "b/differs"), report.findings().stream().map(Finding::path).toList());
    assertEquals(Verdict.BLOCKED, report.verdict());
  }

  @Test
  void modesLoseSpecialBitsAndLetTheOwnerRead() {
    Report report = read("chmod 6711 good; : > none; chmod 0 none; mkdir d; chmod 1000 d");
    assertEquals(List.of(0500, 0711, 0400), report.entries().stream().map(Entry::mode).toList());
    assertEquals(
        List.of(FindingCode.MODE_REDUCED, FindingCode.MODE_REDUCED), codes(report.findings()));
  }

  @Test
  void reportsFilesLeftInTmp() {
    Report report = read("mkdir /tmp/d; cp good /tmp/d/left; cp good /tmp/gone; rm /tmp/gone");
    assertEquals(List.of("good"), paths(report.entries()));
    assertEquals(List.of("/tmp/d/left"), report.findings().stream().map(Finding::path).toList());
  }

  @Test
  void eachNameOfAHardLinkCountsAsProduced() {
    Limits limits = Limits.defaults().with(Limit.RATIO, 0).with(Limit.OUTPUT, 10_000);
    SafeShar safeShar = SafeShar.builder().limits(limits).build();
    String big = "cat > f <<E\n" + "x".repeat(2999) + "\nE\nln f g; ln f h";
    assertEquals(3000, read(safeShar, big).entry("h").orElseThrow().size());
    assertEquals(Verdict.OVER_LIMIT, read(safeShar, big + "; ln f i").verdict());
  }

  @Test
  void refusesAPathThatNoProgramCouldOpen() {
    String level = "mkdir $n; cd $n; ";
    Report report = read("n=" + "n".repeat(255) + "; " + level.repeat(17));
    assertEquals(List.of(FindingCode.UNSAFE_NAME), codes(report.findings()));
    assertEquals(17, report.entries().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {".git/config", ".safeshar", "a\033b"})
  void aLoopHidesNoRefusedName(String rest) {
    Report report = read("ln -s loop loop; ln -s 'loop/" + rest + "' l; ln -s loop/plain k");
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertTrue(report.entry("l").isEmpty());
    assertEquals("loop/plain", linkText(report, "k"));
  }
}
