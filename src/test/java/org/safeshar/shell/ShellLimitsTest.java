package org.safeshar.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.testing.ScriptRun;

/** Whatever a script does with the shell's own features, it ends at a limit and not in an Error. */
class ShellLimitsTest {
  private static final Limits SMALL =
      Limits.defaults()
          .with(Limit.STEPS, 4_000_000)
          .with(Limit.MEMORY, 4 << 20)
          .with(Limit.VARIABLE, 1 << 18)
          .with(Limit.OUTPUT, 1 << 22);
  private static final String BIG =
      "x='a '; for i in 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6; do x=$x$x; done\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '^',
      textBlock =
          """
          while :; do :; done                                  ~ STEPS
          until false; do continue; done                       ~ STEPS
          f() { f; }; f                                        ~ DEPTH
          f() { f | f & }; f                                   ~ DEPTH
          y='eval "$y"'; eval "$y"                             ~ DEPTH
          echo '. ./s' >s; . ./s                               ~ DEPTH
          echo 'sh s' >s; sh s                                 ~ DEPTH
          f() { trap f 0; (f); }; f                            ~ DEPTH
          y=$(echo $(printf %999s | tr ' ' '('));  : $(($y))   ~ DEPTH
          y=$(printf %999s | tr ' ' '!');  : $(($y 1))         ~ DEPTH
          $(printf %999s | sed 's/ /command /g') :             ~ DEPTH
          while :; do x=$x$x; done                             ~ VARIABLE
          i=0; while :; do eval v$((i+=1))='$x'; done          ~ MEMORY
          set -- $x                                            ~ MEMORY
          f() { local y="$x"; f; }; f                          ~ MEMORY
          while :; do echo "$x"; done                          ~ OUTPUT
          : "${x##*b*c}"                                       ~ STEPS
          """)
  void endsAtALimit(String script, Limit limit) {
    Finding last = lastFinding(ScriptRun.of(BIG + script + "\n", SMALL));

    assertEquals(FindingCode.LIMIT_EXCEEDED, last.code());
    assertTrue(last.message().endsWith(limit.flag()), last.message());
  }

  @Test
  void memoryIsGivenBackAfterEachCommand() {
    String script =
        BIG
            + "f() { local y=\"$x\"; set -- \"$x\"; }\ni=0; while [ $((i+=1)) -lt 16 ]; do (z=$x; f); f; done; echo $i\n";

    assertEquals("16\n", ScriptRun.of(script, SMALL.with(Limit.STEPS, 50_000_000)).stdout());
  }

  @Test
  void aScriptTooLargeToKeepIsParsedAsItRuns() {
    String script = "i=$((i+1))\n".repeat(20_000) + "echo $i\n";

    assertEquals("20000\n", ScriptRun.of(script, SMALL.with(Limit.STEPS, 100_000_000)).stdout());
  }

  private static Finding lastFinding(ScriptRun run) {
    List<Finding> findings = run.report().findings();
    return findings.get(findings.size() - 1);
  }
}
