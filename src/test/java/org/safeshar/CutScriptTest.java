package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** One script, cut at every line and sent in numbered messages. */
class CutScriptTest {
  private static final String POEM = "the tide\n\n\tcomes in\nand goes\nout again\n";
  private static final String TOOL = "#!/bin/sh\necho hello\n";
  private static final Map<String, String> FILES = Map.of("poem", POEM, "tool", TOOL);
  private static final String CUT = "---- cut here ----\n";

  private static List<String> lines(boolean guarded) {
    StringBuilder script = new StringBuilder("#!/bin/sh\n# This is a shell archive.\n");
    for (String name : List.of("poem", "tool")) {
      String text = FILES.get(name);
      script.append("if test -f " + name + "; then\necho skipping\nelse\n");
      script.append((guarded ? "sed 's/^X//'" : "cat") + " > " + name + " <<'END'\n");
      text.lines().forEach(line -> script.append(guarded ? "X" : "").append(line).append('\n'));
      script.append("END\ntest `wc -c < " + name + "` -eq " + text.length() + " || echo bad\nfi\n");
    }
    return (script + "exit 0\n").lines().map(line -> line + "\n").toList();
  }

  private static List<String> messages(List<String> lines, int... cuts) {
    List<String> messages = new ArrayList<>();
    for (int i = 0; i <= cuts.length; i++) {
      int end = i == cuts.length ? lines.size() : cuts[i];
      String piece = String.join("", lines.subList(i == 0 ? 0 : cuts[i - 1], end));
      String subject = "tides (" + (i + 1) + "/" + (cuts.length + 1) + ")";
      messages.add(Samples.mail(subject, "Hi.\n" + CUT + piece + CUT + "-- \nMe\n"));
    }
    return messages;
  }

  private static void assertWhole(Report report, String what) throws IOException {
    assertEquals(Verdict.VERIFIED, report.verdict(), what + report.findings());
    assertEquals(FILES, Samples.files(report), what);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void isJoinedWhereverItIsCut(boolean guarded) throws IOException {
    List<String> lines = lines(guarded);
    for (int cut = 2; cut < lines.size() - 1; cut++) {
      List<String> messages = messages(lines, cut);
      assertWhole(Samples.read(List.of(messages.get(1), messages.get(0))), "at " + cut);
      String envelope = "From a@example.org Sat May  2 17:53:48 1992\n";
      String mailbox = envelope + String.join("\n" + envelope, messages);
      assertWhole(Samples.read(List.of(mailbox)), "in a mailbox, at " + cut);
    }
  }

  @Test
  void isCollectedOverSeveralRuns(@TempDir Path target) throws IOException {
    List<Integer> codes = new ArrayList<>();
    for (String message : messages(lines(false), 7, 10)) {
      codes.add(SafeShar.create().extract(Samples.inputs(List.of(message)), target).exitCode());
    }
    assertEquals(List.of(8, 8, 0), codes);
    assertEquals(FILES, Samples.files(target));
  }

  @Test
  void aLostMiddleIsMissed() throws IOException {
    List<String> messages = messages(lines(false), 7, 10);
    assertEquals(
        Verdict.INCOMPLETE, Samples.read(List.of(messages.get(0), messages.get(2))).verdict());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fi # end of the check", "fi\t# so", ":;fi", "fi; echo done"})
  void aPartWhoseConditionsAreClosedIsNotJoined(String end) throws IOException {
    String script = "if test ! -f %1$s; then\ncat > %1$s <<'END'\ntext\nEND\n" + end + "\n";
    Report report =
        Samples.read(
            List.of(
                Samples.mail("tides (1/2)", "#!/bin/sh\n" + script.formatted("a")),
                Samples.mail(
                    "tides (2/2)", "Sent by: Me <me@example.org>\n\n" + script.formatted("b"))));

    assertEquals(Map.of("a", "text\n", "b", "text\n"), Samples.files(report));
    assertEquals(List.of(), Samples.messages(report, FindingCode.SYNTAX_SKIPPED));
  }

  @Test
  void aPartThatIsCutShortDoesNotSwallowTheNext() throws IOException {
    String whole = "#!/bin/sh\ncat > other <<'END'\nmore\nEND\nexit 0\n";
    Report report =
        Samples.read(List.of(messages(lines(false), 8).get(0), Samples.mail("tides (2/2)", whole)));
    assertEquals(Verdict.DAMAGED, report.verdict());
    assertEquals("more\n", Samples.files(report).get("other"));
  }
}
