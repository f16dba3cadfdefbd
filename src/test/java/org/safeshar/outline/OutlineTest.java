package org.safeshar.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.testing.Outlines;

class OutlineTest {
  private static final String PAYLOAD = "cat >f <<'E'\ntext\nE\n";

  private static List<Long> starts(String text) {
    Document document = new Document("input", Bytes.ofLatin1(text), 1, "", "");
    return Outlines.of(document, new Budget(Limits.defaults())).scripts().stream()
        .map(Script::firstLine)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if it fails, tell me.\n",
        "cat and dog\n",
        "make sure you have room\n",
        "for those of you who asked:\n",
        "[ In case it's unclear ]\n",
        "int main() {\n  return 1 << 2;\n}\n",
        "#include <stdio.h>\nstd::cout << x;\n",
        "> quoted text\n",
        "---- cut here ----\n",
        "set up isn't hard (really)\n"
      })
  void proseAboveTheScriptIsLeftOut(String prose) {
    long next = prose.lines().count() + 1;

    assertEquals(List.of(next), starts(prose + PAYLOAD));
    assertEquals(List.of(next), starts(prose + "#!/bin/sh\n" + PAYLOAD));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mkdir d\ncd d\n",
        "name=f\n\n# a comment\n",
        "put() {\n  cat >$1\n}\n",
        "for d in a b\ndo mkdir $d\ndone\n",
        "mkdir in\ncd in\n",
        "say() { echo $1; }\ncd d\nsay hello\n",
        "cd d\nsay=echo\n$say hello\n",
        "make install\n"
      })
  void commandsAboveThePayloadNeedNoBanner(String commands) {
    assertEquals(List.of(2L), starts("Hello.\n" + commands + PAYLOAD));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sed 's/^X//' <<E | uudecode\nE\n",
        "cat <<E | sed 's/^X//' >f\nE\n",
        "{ cat <<E\nE\n} >f\n",
        "( cat >f ) <<E\nE\n",
        "exec >f\ncat <<E\nE\n",
        "put() { cat >$1; }\nput f <<E\nE\n",
        "CAT=cat\n\"$CAT\" >f <<E\nE\n",
        "\\cat >f <<E\nE\n",
        "exec 3>f\ncat >&3 <<E\nE\n",
        "exec 3<<E\nE\ncat <&3 >f\n",
        "text=$(cat <<E\nE\n)\necho \"$text\" >f\n",
        "text() { cat <<E\nE\n}\ntext >f\n",
        "sed -n 'w f' <<E\nE\n",
        "awk '{print >\"f\"}' <<E\nE\n",
        "sort -o f <<E\nE\n",
        "cp /dev/stdin f <<E\nE\n",
        "$CAT >f <<E\nE\n",
        "#!/bin/sh\nif true; then\n  sed 's/^X//' <<E >f &&\nE\n",
        "#!/bin/sh\nif true; then\n  cat <<E | uudecode &&\nE\n  (touch f\n",
        "cat >f <<E\nnever ended\n"
      })
  void aHereDocumentThatIsWrittenOutMakesAnArchive(String script) {
    assertEquals(List.of(1L), starts(script));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#!/bin/sh\nmake install\necho done >log\n",
        "#!/bin/sh\ncat <<E\nusage\nE\ncat >&2 <<E\nE\n",
        "#!/bin/sh\nusage() { cat <<E\nE\n}\nusage >&2\necho done >log\n",
        "#!/bin/sh\nexec 3>&1\ncat >&3 <<E\nE\n",
        "#!/bin/sh\ned file >log <<E\nw\nE\n",
        "*** old\n--- new\n  cat >f <<E\n! text\n  E\n",
        "*** 1,3 ****\n! cat >f <<E\n! text\n! E\n",
        "  if true; then\n! cat <<! >f\n!\n  fi\n",
        "> ! cat >f <<E\n> ! E\n",
        "@@ -1 +1,3 @@\n+cat >f <<E\n+text\n+E\n"
      })
  void patchesAndOrdinaryScriptsAreNoArchives(String text) {
    assertEquals(List.of(), starts(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = y << z",
        "x=y<<z",
        "echo <<z",
        "M4=ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789ABCDEF<<Z"
      })
  void operatorsThatOpenNothingCostLinearSteps(String line) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 20_000; i++) {
      text.append(line).append(i).append('\n');
    }
    Document document = new Document("input", Bytes.ofLatin1(text + PAYLOAD), 1, "", "");
    Budget budget = new Budget(Limits.defaults().with(Limit.STEPS, 5_000_000));

    assertEquals(20_001, Outlines.of(document, budget).scripts().get(0).firstLine());
  }

  @Test
  void anExampleScriptInTheProseIsNotTheStart() {
    String text = "#!/bin/sh\nrm *.o\nThat is how I use it.\n#!/bin/sh\n" + PAYLOAD;

    assertEquals(List.of(4L), starts(text));
  }

  @Test
  void archivesAreFoundAfterAnExitAndAfterAnother() {
    String text = PAYLOAD + "exit 0\nAnd here's another:\n" + PAYLOAD + "#!/bin/sh\n" + PAYLOAD;

    assertEquals(List.of(1L, 6L, 9L), starts(text));
  }

  @Test
  void anArchiveInsideAPayloadIsNotFound() {
    assertEquals(
        List.of(1L), starts("cat >inner <<'OUTER'\n#!/bin/sh\n" + PAYLOAD + "exit\nOUTER\n"));
  }
}
