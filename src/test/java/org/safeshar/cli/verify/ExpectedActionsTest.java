package org.safeshar.cli.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.Sandbox;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.testing.Installers;

/** {@code explain --actions} and {@code verify --expect-actions}, on scripts of our own. */
class ExpectedActionsTest extends CommandTest {
  private static final String SCRIPT =
      """
      #!/bin/sh
      mkdir /opt/caf\u00e9
      [ -n "$FAST" ] && curl -s https://example.org/a
      systemctl enable app
      systemctl enable app
      """;
  private static final String LIST =
      "run curl -s https://example.org/a\nrun systemctl enable app\nwrite /opt/caf\u00e9 folder\n";

  private Sandbox.Result gate(String script, String list, String options) throws IOException {
    return box.file("s.sh", script)
        .file("ok", list)
        .run("verify --expect-actions ok s.sh" + options);
  }

  private String actionsOf(String script) throws IOException {
    return box.file("s.sh", script).run("explain --actions s.sh").out();
  }

  @Test
  void aPlainScriptIsListedAndPasses() throws IOException {
    box.file("s.sh", SCRIPT).run("explain --actions s.sh").is(0, LIST, "");
    box.stdin("#!/bin/sh\n\n\n" + SCRIPT).run("explain --actions").is(0, LIST, "");
    gate(SCRIPT, LIST, " --strict").is(0, "unchecked: no files; no unexpected action\n", "");
    gate("#!/bin/sh\necho hello\n", "", " -q").is(0, "", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<html><body>404 Not Found</body></html>\n"})
  void aFailedDownloadIsNoScript(String text) throws IOException {
    box.file("ok", LIST);
    for (String name : List.of("download", "install.sh")) {
      box.file(name, text);
      assertEquals(6, box.run("verify --expect-actions ok " + name).exitCode(), name);
      assertEquals(6, box.run("explain --actions " + name).exitCode(), name);
    }
  }

  @Test
  void eachUnexpectedActionIsNamedWithItsPlace() throws IOException {
    String err =
        """
        s.sh:2: error: unexpected action: write /opt/caf\u00e9 folder
        s.sh:3: error: unexpected possible action: run curl -s https://example.org/a
        """;
    gate(SCRIPT, "run systemctl *", " --junit r.xml")
        .is(9, "failed: no files; 2 unexpected actions\n", err);
    gate(SCRIPT, "run systemctl *", " -q").is(9, "", err);
    String xml = box.read("r.xml");
    assertTrue(xml.contains("name=\"unexpected action: write /opt/caf\u00e9 folder\""), xml);
    assertTrue(xml.contains("tests=\"3\" failures=\"3\""), xml);
    String json = gate(SCRIPT, "run *", " --json").out();
    assertTrue(json.contains("\"exitCode\":9"), json);
    assertTrue(json.contains("\"action-unexpected\",\"severity\":\"error\""), json);
    assertEquals(1, gate(SCRIPT, "", " --allow action-unexpected").exitCode());
    String batch = gate(SCRIPT, "", " --each verified.shar").out();
    assertTrue(batch.endsWith("; the gate refuses 1\n"), batch);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          run get http://h/*        | get http://h/a/b c  | 0
          run get http://h/*        | get http://i/a      | 9
          run get v?.[0-9]          | get v1.2            | 0
          run get v?.[!0-9]         | get v1.2            | 9
          run get *a*b*a            | get aba             | 0
          run get *ab*ba            | get aba             | 9
          run get a*a               | get a               | 9
          * a                       | get a               | 0
          run get [a                | get [a              | 0
          run get a # why           | get a               | 0
          run get a#b               | get a               | 9
          run get \\*               | get a               | 9
          run get                   | get a               | 9
          run get 'a b'             | get a b             | 9
          run get 'a b'             | get \\'a b\\'       | 9
          """)
  void globs(String line, String command, int exitCode) throws IOException {
    assertEquals(exitCode, gate("#!/bin/sh\n" + command + "\n", line, "").exitCode());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          awk 'BEGIN { system("get a") }'           | run sh -c 'get a'
          echo get > f; sed e f                     | run sh -c get
          tar -I get -cf t.tar .                    | run sh -c get
          find /srv -name a -delete                 | run find /srv -name a -delete
          cd /srv; find -exec ls {} +               | run find -exec ls {} +
          ln -s /srv l; find -L l/ -name a          | run find -L l/ -name a
          $LATER                                    | run $LATER
          eval "$LATER"                             | run eval $LATER
          eval "$(cat /tmp/later)"                  | run eval ''
          [ -f /tmp/later ] && . /tmp/later         | run . /tmp/later
          cp beside /etc/a                          | run cp beside /etc/a
          tar xf beside.tar --directory=/opt        | run tar xf beside.tar --directory=/opt
          mkfifo /opt/p                             | run mkfifo /opt/p
          cp beside here                            |
          trap get USR1                             | run get
          mkdir d; find d /tmp -name a -delete      |
          later=; $later; eval "$later"; trap 1 2   |
          echo a=1 > /tmp/own; . /tmp/own; trap - 2 |
          """)
  void codeThatCannotBeFollowedIsAnAction(String command, String action) throws IOException {
    assertEquals(action == null ? "" : action + "\n", actionsOf("#!/bin/sh\n" + command + "\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "........"})
  void aProgressMeterLeavesNoTrace(String dots) throws IOException {
    String script = "#!/bin/sh\nprintf 'Unpacking%s'; read a\nprintf '%d\\b'; read b\n";
    assertEquals("ask\nask Unpacking...\n", actionsOf(script.formatted(dots, dots.length())));
  }

  @Test
  void manyStarsEnd() throws IOException {
    String script = "#!/bin/sh\nget " + "a".repeat(3000) + "\n";
    assertEquals(9, gate(script, "run get " + "*a".repeat(200) + "*b*", "").exitCode());
  }

  @Test
  void aLineMatchesItsOwnActionAndNoOther() throws IOException {
    Random random = new Random(1);
    String alphabet = "*?[]#\\\\'\" \t\n!-an\u3000";
    for (int round = 0; round < 150; round++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(1 + random.nextInt(5), 0, alphabet.length())
          .forEach(i -> text.append(alphabet.charAt(i)));
      String word = "'" + text.toString().replace("'", "'\\''") + "'";
      String script = "#!/bin/sh\nget " + word + "\nprintf %s " + word + "; read answer\n";
      String list = actionsOf(script);
      assertEquals(2, list.lines().count(), script);
      assertEquals(0, gate(script, list, "").exitCode(), list);
      String other = word.replaceAll("[*?]", "z");
      if (!other.equals(word)) {
        assertEquals(9, gate("#!/bin/sh\nget " + other + "\n", list, "").exitCode(), list);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
  void theFileMayBeSavedOnWindows(String charset, boolean marked) throws IOException {
    String text = (marked ? "\ufeff" : "") + LIST.replace("\n", " \r\n") + "\r\n  # the end";
    Files.write(box.path("ok"), text.getBytes(Charset.forName(charset)));
    assertEquals(0, box.file("s.sh", SCRIPT).run("verify --expect-actions ok s.sh").exitCode());
    String sums = (marked ? "\ufeff" : "") + box.run("list --sha256 verified.shar").out();
    Files.write(box.path("sums"), sums.getBytes(Charset.forName(charset)));
    assertEquals(0, box.run("verify --manifest sums verified.shar").exitCode());
  }

  @Test
  void aBadFileIsNamed() throws IOException {
    gate(SCRIPT, "# mine\ncurl *\n", "")
        .is(
            66,
            "",
            "safeshar: ok is no list of actions: line 2 does not start with run, write, change, delete, read or ask\n");
    Sandbox.Result missing = box.run("verify --expect-actions none s.sh");
    assertEquals(66, missing.exitCode());
    assertTrue(missing.err().contains("none: no such file"), missing.err());
    assertEquals(1, gate(SCRIPT, LIST, " --junit ok").exitCode());
    assertEquals(LIST, box.read("ok"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"while :; do :; done\nreboot\n", "echo a ;; reboot\n"})
  void anIncompleteRecordPassesOnlyByName(String commands) throws IOException {
    Sandbox.Result result = gate("#!/bin/sh\n" + commands, "*", "");
    assertEquals(9, result.exitCode());
    assertTrue(result.out().endsWith("given the warning actions-incomplete\n"), result.out());
    assertEquals(9, box.run("explain --actions s.sh").exitCode());
    assertEquals(0, gate(box.read("s.sh"), "*", " --allow actions-incomplete").exitCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# This is a shell archive.\n"})
  void aScriptThatWritesFilesPassesWithItsRefusalsListed(String mark) throws IOException {
    String script =
        "#!/bin/sh\n"
            + mark
            + "cat > note <<E\ntext\nE\nmake\necho a > /etc/app\ntest -f x && cc\n";
    String list = actionsOf(script);
    assertEquals("run cc\nrun make\nwrite /etc/app\n", list);
    assertEquals(9, box.run("verify s.sh").exitCode());
    assertEquals(0, gate(script, list, " --strict").exitCode());
    assertEquals(10, gate(script, list, " --require-checks").exitCode());
    assertEquals(9, gate(script + "rm /etc/passwd\n", list, "").exitCode());
  }

  @Test
  void workAboveTheScriptsFolderCanBeApproved() throws IOException {
    String script = "#!/bin/sh\ncd ../server\ncat > conf <<E\ntext\nE\n";
    assertEquals(0, gate(script, actionsOf(script), " --strict").exitCode());
    assertEquals(9, gate(script, "", "").exitCode());
  }

  @Test
  void noListExcusesDamageOrAHostileMember() throws IOException {
    box.file("ok", "*");
    assertEquals(7, box.run("verify --expect-actions ok damaged.shar").exitCode());
    Files.write(box.path("x.run"), Installers.behind(Installers.pack("tar", "../../../up=text")));
    assertEquals(9, box.run("verify --expect-actions ok x.run").exitCode());
    String script = "#!/bin/sh\nmkdir .git; make; cat > .git/config <<E\ntext\nE\n";
    assertEquals(9, gate(script, "*", "").exitCode());
    String preloads = "#!/bin/sh\nexport LD_PRELOAD=./a; make; cat > a <<E\ntext\nE\n";
    assertEquals(9, gate(preloads, "*", "").exitCode());
  }

  @Test
  void theLibraryGatesReadingAndExtracting() throws IOException {
    Files.write(box.path("x.run"), Installers.checked(Installers.pack("tar", "a=text")));
    List<Input> inputs = List.of(Input.of(box.path("x.run")));
    List<String> lines =
        SafeShar.create().inspect(inputs).actions().stream().map(it -> it.toPattern()).toList();
    SafeShar approving = SafeShar.builder().strict(true).expectActions(lines).build();
    assertEquals(0, approving.exitCode(approving.read(inputs)));

    SafeShar wary =
        SafeShar.builder().strict(true).expectActions(List.of("write *", "ask *")).build();
    Report report = wary.read(inputs);
    Finding objection =
        report.findings().stream().filter(wary::objectsTo).findFirst().orElseThrow();
    assertEquals(FindingCode.ACTION_UNEXPECTED, objection.code());
    assertEquals("unexpected action: run /opt/demo/setup --now", objection.message());
    assertEquals(9, wary.extract(inputs, box.path("out")).exitCode());
    assertFalse(Files.exists(box.path("out/a")));
    assertThrows(
        IllegalArgumentException.class, () -> SafeShar.builder().expectActions(List.of("x")));
  }
}
