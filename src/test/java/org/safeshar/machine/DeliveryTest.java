package org.safeshar.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Sha256;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Layout;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Installers;

/** What the run on the machine means for the files and the verdict. */
class DeliveryTest {
  private static final String DATA = "sed '1,/^__DATA__$/d' \"$0\"";
  private static final String UNPACK = DATA + " | tar xf -";
  private static final String WRONG = "1".repeat(64);
  private static final String FILE = "cat > a <<'E'\nx\nE\n";

  private static byte[] tar() throws IOException {
    return Installers.pack(
        "tar", "README=read me\n", "setup.sh=#!/bin/sh\n\nx 1\ncp README /opt\n");
  }

  private static byte[] installer(String script, byte[]... data) {
    return Installers.after("#!/bin/bash\n" + script + "\nexit 0\n__DATA__\n", data);
  }

  private static Report read(byte[] input, Layout layout) throws IOException {
    return SafeShar.builder().layout(layout).build().read(input);
  }

  private static Report run(String script) throws IOException {
    return read(installer(script, tar()), Layout.UNPACKED);
  }

  private static Report script(String text, Layout layout) throws IOException {
    return read(("#!/bin/bash\n" + text).getBytes(StandardCharsets.UTF_8), layout);
  }

  private static String digest(byte[] bytes) throws IOException {
    return Sha256.of(new ByteArrayInputStream(bytes));
  }

  private static Map<String, String> files(Report report) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Entry file : report.files()) {
      files.put(file.path(), new String(file.open().readAllBytes(), StandardCharsets.UTF_8));
    }
    return files;
  }

  private static List<String> paths(Report report, FindingCode code) {
    return report.findings().stream().filter(f -> f.code() == code).map(Finding::path).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ $(%s | sha256sum | cut -c1-64) = %s ] || exit 1",
        "if [ \"$1\" = --check ]; then [[ $(%s | sha256sum) == %s* ]]; fi",
        "[ $(id -u) = 0 ] && exit 1\n%s > /tmp/p; echo '%s  /tmp/p' | sha256sum -c",
        "while pgrep x; do :; done; test x$(%s | openssl dgst -sha256 | sed 's/.* //') = x%s"
      })
  void aCheckCountsInTheRunAndInItsBranches(String check) throws IOException {
    Report sound = run(check.formatted(DATA, digest(tar())) + "\n" + UNPACK);
    assertEquals(Verdict.VERIFIED, sound.verdict());
    assertEquals(Coverage.DIGEST, sound.files().get(0).coverage());
    Report damaged = run(check.formatted(DATA, WRONG) + "\n" + UNPACK);
    assertEquals(Verdict.DAMAGED, damaged.verdict());
    assertEquals(2, damaged.files().size());
  }

  @Test
  void aCheckCoversOnlyWhatItMeasures() throws IOException {
    String start = digest(Arrays.copyOf(tar(), 512));
    Report report =
        run(
            "[ $("
                + DATA
                + " | head -c 512 | sha256sum | cut -c1-64) = "
                + start
                + " ]\n"
                + UNPACK);
    assertEquals(Verdict.UNCHECKED, report.verdict());
    String member = digest("read me\n".getBytes(StandardCharsets.UTF_8));
    report = run(UNPACK + "\necho '" + member + "  README' | sha256sum -c");
    assertEquals(
        List.of(Coverage.DIGEST, Coverage.NONE),
        report.files().stream().map(Entry::coverage).toList());
    assertEquals(
        Verdict.DAMAGED, run(UNPACK + "\necho '" + WRONG + "  README' | sha256sum -c").verdict());
    assertEquals(
        Verdict.DAMAGED, run(UNPACK + "\necho '" + member + "  lost' | sha256sum -c").verdict());
  }

  @Test
  void aScratchFolderIsRoutineAndWhatStaysIsNot() throws IOException {
    String script = "mkdir ~/s; cd ~/s; " + UNPACK + "; cp README /opt; cd; rm -r s";
    assertEquals(
        List.of("write /opt/README"),
        ActionsTest.inspect(installer(script, tar())).actions().stream()
            .filter(action -> !action.routine())
            .map(Object::toString)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ $(uname -m) = aarch64 ] || exit 1",
        "[ $(sha256sum < /etc/hosts | cut -c1-64) = 1111111111111111111111111111111111111111111111111111111111111111 ] || exit 1",
        "curl x | tar xzf - || exit 1",
        "sed '1,/^__DATA__$/d' \"$0\" | gzip -t || true",
        "sed '1,/^__DATA__$/d' \"$0\" | xz -d | tar x",
        "f() { f; }; f"
      })
  void dislikingTheMachineIsNoDamage(String line) throws IOException {
    Report report = run(line + "\n" + UNPACK);
    assertEquals(Verdict.UNCHECKED, report.verdict(), report.findings().toString());
    assertEquals(2, report.files().size());
  }

  @Test
  void aPayloadThatTheScriptUnpacksAndTheFileLacksIsDamage() throws IOException {
    assertEquals(
        Verdict.DAMAGED, run(UNPACK + "\n" + DATA + " | tail -c +99999 | tar xzf -").verdict());
  }

  @Test
  void soIsOneThatOnlyAnotherMachineWouldComeTo() throws IOException {
    String script =
        "[ $(uname) = SunOS ] || exit 1\n" + UNPACK + "\n" + DATA + " | tail -c +99999 | tar xzf -";
    assertEquals(Verdict.DAMAGED, run(script).verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "tail -c +99999 $0, DAMAGED",
    "tail -n +999 $0 | head -c 500, DAMAGED",
    "dd if=$0 bs=1 skip=99999 count=500, DAMAGED",
    "tail -c +99999 $0 | head -c 0, UNCHECKED",
    "dd if=$0 bs=1 skip=99999 count=0, UNCHECKED"
  })
  void soIsOneInABranchUnlessItsSizeIsZero(String cut, Verdict verdict) throws IOException {
    String branch = "if [ $(uname -m) = aarch64 ]; then " + cut + " | tar xzf -; fi";
    assertEquals(verdict, run(UNPACK + "\n" + branch).verdict());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sed '1,/^#2/d' $0", "awk 'f; /^#2/ {f=1}' $0", "grep -a ^#2 $0 | cut -c3-"})
  void soIsOneWhoseMarkerIsLost(String lines) throws IOException {
    String second = lines + " | base64 -d | tar xzf -";
    assertEquals(Verdict.DAMAGED, run(UNPACK + "\n" + second).verdict());
  }

  @Test
  void aDigestFailsByItsFirstDigits() throws IOException {
    String start = "[ $(" + DATA + " | sha256sum | cut -c1-12) = %s ]\n" + UNPACK;
    assertEquals(Verdict.UNCHECKED, run(start.formatted(digest(tar()).substring(0, 12))).verdict());
    assertEquals(Verdict.DAMAGED, run(start.formatted("0123456789ab")).verdict());
  }

  @Test
  void aSoundCrcExcusesNoTarThatEndsInsideAHeader() throws IOException {
    byte[] cut = Installers.gzip(Arrays.copyOf(tar(), 1100));
    assertEquals(Verdict.DAMAGED, read(installer("true", cut), Layout.UNPACKED).verdict());
  }

  @ParameterizedTest
  @ValueSource(strings = {"/tmp/tool", "tool"})
  void aProgramOrAPackageThatIsCutShortIsDamaged(String target) throws IOException {
    ByteBuffer elf = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
    elf.put("\177ELF\2\1\1".getBytes(StandardCharsets.ISO_8859_1));
    elf.putLong(40, 192).putShort(58, (short) 64).putShort(60, (short) 1);
    String ar = "!<arch>\n%-48s%-10d`\n%s".formatted("data", 200, "\1\0".repeat(100));
    String script = "#!/bin/sh\ntail -n +4 $0 > " + target + "\nexit\n";
    for (byte[] whole : List.of(elf.array(), ar.getBytes(StandardCharsets.ISO_8859_1))) {
      Report sound = read(Installers.after(script, whole), Layout.UNPACKED);
      assertEquals(Verdict.UNCHECKED, sound.verdict());
      Report cut = read(Installers.after(script, Arrays.copyOf(whole, 150)), Layout.UNPACKED);
      assertEquals(Verdict.DAMAGED, cut.verdict());
      assertEquals(1, cut.files().size());
    }
  }

  @Test
  void zerosBehindAShortScriptAreNoUtf16() throws IOException {
    String data = "abc\0".repeat(100);
    Report report = script("tail -n +4 $0 > a\nexit\n" + data, Layout.UNPACKED);
    assertEquals(Map.of("a", data), files(report));
  }

  @Test
  void aLimitHidesNoCheck() throws IOException {
    String check = "[ $(" + DATA + " | sha256sum | cut -c1-64) = " + WRONG + " ]";
    assertEquals(Verdict.OVER_LIMIT, run("f() { f; }; f\n" + check + "\n" + UNPACK).verdict());
  }

  @Test
  void aDecoyHidesNothing() throws IOException {
    byte[] real = Installers.gzip(Installers.pack("tar", "real=x"));
    for (int i = 0; i < real.length; i++) {
      real[i]++;
    }
    String hidden =
        DATA + " | tail -c " + real.length + " | tr '\\1-\\377\\0' '\\0-\\377' | tar xzf -";
    Report report = read(installer(hidden, tar(), real), Layout.UNPACKED);
    assertEquals(
        List.of("payload-1/README", "payload-1/setup.sh", "payload-2/real"),
        List.copyOf(files(report).keySet()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo >> README",
        "sed -i s/a/b/ README",
        "ln -sf setup.sh README",
        "echo > /tmp/x; mv /tmp/x README"
      })
  void aMemberThatTheScriptChangesIsNamed(String change) throws IOException {
    Report report = run(UNPACK + "\n" + change);
    assertEquals(List.of("README"), paths(report, FindingCode.MEMBER_CHANGED));
    assertEquals("read me\n", files(report).get("README"));
  }

  @Test
  void aFileThatTheScriptAddsIsNamedAndItsScratchFilesAreNot() throws IOException {
    Report report = run(DATA + " > p; tar xf p; rm p; mv README doc; echo x > kit.ini");
    assertEquals(List.of("kit.ini"), paths(report, FindingCode.MEMBER_CHANGED));
    assertFalse(files(report).containsKey("kit.ini"));
  }

  @Test
  void theSetupScriptIsFollowed() throws IOException {
    Inspection inspection =
        ActionsTest.inspect(installer("cd $(mktemp -d); " + UNPACK + "; sh setup.sh", tar()));
    assertEquals("run setup.sh; run x 1; write /opt/README", ActionsTest.shown(inspection));
    assertEquals("kit(setup.sh):3", inspection.actions().get(1).location().toString());
  }

  @Test
  void installedIsTheTreeThatTheRunLeaves() throws IOException {
    String script = "cd /tmp; " + UNPACK + "; cp README /opt; ln -s /opt/README /etc/doc\n";
    Report report =
        read(
            installer(script + "sed -i 1d /etc/hosts; echo x > /dev/sda", tar()), Layout.INSTALLED);
    assertEquals(
        List.of("etc", "etc/doc", "opt", "opt/README"),
        report.entries().stream().map(Entry::path).toList());
    assertEquals("../opt/README", report.entry("etc/doc").orElseThrow().linkTarget().orElseThrow());
    assertTrue(paths(report, FindingCode.CONTENT_UNKNOWN).contains("etc/hosts"));
    assertEquals(Verdict.UNCHECKED, report.verdict());
    assertEquals(Verdict.BLOCKED, read(installer(script + "x", tar()), Layout.INSTALLED).verdict());
  }

  @Test
  void installedTakesAnyShellScript() throws IOException {
    assertEquals(Map.of("etc/a", "x\n"), files(script("echo x > /etc/a\n", Layout.INSTALLED)));
  }

  @Test
  void aScriptThatWritesFilesGoesOnAndNothingLandsInTheWrongPlace() throws IOException {
    String text = "set -e\ngit init\ncd web\n" + FILE + "cd ~/app\n" + FILE;
    Report report = script(text, Layout.UNPACKED);
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertEquals(Map.of("web/a", "x\n"), files(report));
    assertEquals(
        Map.of("web/a", "x\n", "root/app/a", "x\n"), files(script(text, Layout.INSTALLED)));
  }

  @Test
  void aMissingFolderThatIsCopiedIntoIsMade() throws IOException {
    String text =
        "set -e\n"
            + FILE
            + "cp a b/; cp a z; cp a z two; rm z; install a /etc/x.d; ln a /etc/sites-enabled; mv b d/";
    assertEquals(
        List.of("a", "d/a", "etc/sites-enabled/a", "etc/x.d/a", "two/a", "two/z"),
        List.copyOf(files(script(text, Layout.INSTALLED)).keySet()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ $# = 1 ] || exit 1",
        "name=$1\nif [ -z \"$name\" ]; then exit 2; fi",
        ": ${TOKEN:?}",
        "[ -n \"$TOKEN\" ] || exit 1",
        "[ -f app.py ] || exit 1",
        "set -e\ncp app.py b"
      })
  void stoppingForWantOfInputIsNoDamage(String guard) throws IOException {
    Report report = script(guard + "\n" + FILE, Layout.UNPACKED);
    assertEquals(Verdict.BLOCKED, report.verdict());
    assertEquals(1, paths(report, FindingCode.SCRIPT_NEEDS_INPUT).size());
  }

  @Test
  void stoppingAfterAFileWasWrittenIsStillDamage() throws IOException {
    String text = "[ -f a ] || echo new\n" + FILE + "grep -q y a || exit 1\n" + FILE;
    assertEquals(Verdict.DAMAGED, script(text, Layout.UNPACKED).verdict());
  }

  @Test
  void aProjectThatIsLaidOutWithEchoAndTouchIsDelivered() throws IOException {
    assertEquals(
        Map.of("a", "x\n", "src/b", "", "src/c", ""),
        files(script("mkdir src\necho x > a\ntouch src/b src/c\n", Layout.UNPACKED)));
    assertEquals(
        Verdict.NO_ARCHIVE,
        script("echo x > log\necho y >> log\ntouch /a ~/b $c\n", Layout.UNPACKED).verdict());
  }

  @Test
  void aHandWrittenHereDocumentRunsItsProgramsAndKeepsMakesMacros() throws IOException {
    byte[] text =
        "#!/bin/sh\ncat > a <<E\n$(CC) -$(lsb_release)-\nE\n".getBytes(StandardCharsets.UTF_8);
    assertEquals(Map.of("a", "$(CC) --\n"), files(read(text, Layout.UNPACKED)));
    assertEquals("run lsb_release", ActionsTest.shown(ActionsTest.inspect(text)));
  }

  @Test
  void aHereDocumentForTeeBehindAVariableIsAPayload() throws IOException {
    assertEquals(Map.of("a", "x\n"), files(script("$SUDO tee a <<E\nx\nE\n", Layout.UNPACKED)));
  }

  @Test
  void aCopyOfAFileThatIsNotThereIsNotDelivered() throws IOException {
    Report report = script(FILE + "git clone x\ncp x/b c\n", Layout.UNPACKED);
    assertEquals(Map.of("a", "x\n"), files(report));
    assertEquals(List.of("c"), paths(report, FindingCode.CONTENT_UNKNOWN));
  }
}
