package org.safeshar.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.model.Finding;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.syntax.Dialect;
import org.safeshar.testing.ScriptRun;

/** Whatever a script does with bash's words and variables, it ends at a limit. */
class BashLimitsTest {
  private static final Limits SMALL =
      Limits.defaults()
          .with(Limit.STEPS, 20_000_000)
          .with(Limit.MEMORY, 4 << 20)
          .with(Limit.VARIABLE, 1 << 18);
  private static final String BIG = "shopt -s extglob; x=a; for i in {1..16}; do x+=$x; done\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '^',
      textBlock =
          """
          : {1..9223372036854775807}                              ~ MEMORY
          : {-9223372036854775807..9223372036854775807}           ~ MEMORY
          : {a..z}{a..z}{a..z}{a..z}{a..z}{a..z}{a..z}            ~ MEMORY
          eval ": ${x//a/{,\\}}"                                  ~ MEMORY
          y=${x::999}; eval ": ${y//a/{a,}${y//a/\\}}"            ~ DEPTH
          eval ": ${x//a/{}"                                      ~ STEPS
          a=(1); while :; do a+=("${a[@]}"); done                 ~ MEMORY
          while :; do a[i++ << 40]=; done                         ~ MEMORY
          declare -A m; while :; do m[$x$((i++))]=; done          ~ MEMORY
          f() { local a=("$x" "$x"); f; }; f                      ~ MEMORY
          echo "${x//a/$'\\n'}" > f; mapfile a < f                ~ MEMORY
          while :; do x+=$x; done                                 ~ VARIABLE
          : ${x//a/$x}                                            ~ VARIABLE
          : ${x/*/&&&&&}                                          ~ VARIABLE
          a=("$x" "$x" "$x" "$x" "$x"); y=${a[*]}                 ~ VARIABLE
          y=y; : $((y))                                           ~ DEPTH
          y='a[y]'; : ${a[y]}                                     ~ DEPTH
          y='a[${!y}]'; : ${!y}                                   ~ DEPTH
          declare -n r='a[r]'; : $r                               ~ DEPTH
          declare -i n; y='n = y'; n=y                            ~ DEPTH
          y=${x::999}; p=${y//a/@(}${y//a/)}; : ${y#$p}           ~ DEPTH
          : ${x##*!(b)c}                                          ~ STEPS
          """)
  void endsAtALimit(String script, Limit limit) {
    List<Finding> findings =
        ScriptRun.of(BIG + script + "\n", Dialect.BASH, SMALL).report().findings();

    assertTrue(
        findings.stream().anyMatch(finding -> finding.message().endsWith(limit.flag())),
        findings.toString());
  }

  @Test
  void memoryIsGivenBackAfterEachCommand() {
    String script =
        BIG
            + "f() { local a=(\"$x\" {1..500}); (a+=(\"$x\")); b=(\"${a[@]}\"); unset 'b[0]'; }\n"
            + "for i in {1..80}; do f; y=$x f; done; echo $i\n";

    assertEquals(
        "80\n", ScriptRun.of(script, Dialect.BASH, SMALL.with(Limit.STEPS, 200_000_000)).stdout());
  }
}
