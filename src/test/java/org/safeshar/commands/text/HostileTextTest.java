package org.safeshar.commands.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.ScriptRun;

/**
 * The text utilities at and beyond their limits. Sizes and limits shrink together to keep this
 * quick; {@code -Dshrink=1} runs it under the default limits.
 */
class HostileTextTest {
  private static final int SHRINK = Integer.getInteger("shrink", 64);
  private static final long LONGEST = Limits.defaults().get(Limit.VARIABLE) / SHRINK;
  private static final String PRELUDE =
      """
        fill() {
          printf %b "$1" >/tmp/f
          size=1
          while [ $size -lt $2 ]; do
            cat /tmp/f /tmp/f | head -c $2 >/tmp/g
            mv /tmp/g /tmp/f
            size=$((size * 2))
          done
          cat /tmp/f
        }
        """;

  /**
   * Runs a script in which {@code fill TEXT N} prints N bytes of TEXT and $n is a variable's limit.
   */
  private static ScriptRun run(String script) {
    Limits limits = Limits.defaults();
    for (Limit limit : List.of(Limit.VARIABLE, Limit.MEMORY, Limit.STEPS, Limit.OUTPUT)) {
      limits = limits.with(limit, limits.get(limit) / SHRINK);
    }
    return ScriptRun.of(PRELUDE + "n=" + LONGEST + "\n" + script, limits);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo | sed ':a;ba'",
        "echo a | sed ':a;H;G;ba'",
        "echo a | sed ':a;s/.*/&&/;ba'",
        "echo | sed -e ':a;a x' -e ba",
        "echo | sed ':a;p;ba' >/dev/null",
        "echo | sed -e ':a;w o' -e ba",
        "echo | sed -e ':a;e x' -e ba",
        "echo a | sed 'G;G;D'",
        "echo | sed -e 'r f' -e 'w f' -e 'G;G;D'",
        "fill a 200 | sed 's/\\(a*\\)*\\(a*\\)*\\1\\2b//'",
        "fill a 200 | egrep '((a*){9}){9}b'",
        "echo | egrep '(((a*){32767}){32767}){32767}b'",
        "fill a $n | sed 's/a/&&/g'",
        "fill a $n | sed 's/\\(a\\)*b//'",
        "fill a $n | grep '\\(.*\\)\\1b'",
        "fill a $n | sed -n 'l;l;l'",
        "fill a $((n + 1)) | sed p",
        "fill a $((n + 1)) | grep b",
        "fill a $((n + 1)) | awk 1",
        "fill a $((n + 1)) | cut -c1",
        "fill a $((n + 1)) | sort",
        "fill 'p;' $n >s; sed -f s",
        "fill a $n >p; grep -f p",
        "fill 'a\\n' $n >p; grep -f p",
        "fill '(' 4000 >p; egrep -f p",
        "echo \"a$(fill '*' 4000)\" >p; egrep -f p",
        "fill 'b\\na\\n' $n | sort",
        "printf %999999999999d 1",
        "printf '%.*f' 2000000000 1",
        "printf '%*s' -9223372036854775808 a",
        "while :; do printf \"%${n}s\" a; done >/dev/null",
        "while :; do printf \"%.$((n - 400))e\" 1e-300; done >/dev/null",
        "while :; do printf '%f%g%e' 1e308 1e-308 1e-308; done >/dev/null",
        "expr $(fill '( ' 4000) 1",
        "expr $(fill 9 $((n / 4))) + 1",
        "x=99; while :; do x=$(expr $x \\* $x); done",
        "expr index $(fill a $((n / 8))) $(fill b $((n / 8)))",
        "tr a '[b*99999999999]'",
        "tr \"$(fill '\\001-\\0377' $((n / 2)))\" b",
        "awk 'BEGIN {while (1);}'",
        "awk 'BEGIN {for (s = \"a\";;) s = s s}'",
        "awk 'BEGIN {for (;;) a[i++]}'",
        "awk 'BEGIN {for (;;) x = 1 / ++i \"\"}'",
        "awk 'BEGIN {for (;;) print i++}' >/dev/null",
        "awk 'BEGIN {for (;;) print > i++}'",
        "awk 'BEGIN {for (;;) system(\"x\")}'",
        "awk 'BEGIN {for (;;) getline < \"missing\"}'",
        "awk 'BEGIN {for (;;) \"a\" ~ i++}'",
        "awk 'BEGIN {$1e18 = 1}'",
        "awk 'BEGIN {ARGC = 1e18} 1'",
        "awk 'BEGIN {printf \"%*d\", 1e18, 1}'",
        "awk 'function f() {f()} BEGIN {f()}'",
        "fill a $((n / 2)) | awk 'function f(s) {return f(s \"a\")} {f($0)}'",
        "fill a $((n / 2)) | awk '{for (;;) a[i++] = $0 i}'",
        "fill a $((n / 2)) | awk '{gsub(/a/, $0)}'",
        "fill a $n | awk -v n=$n '{index($0, substr($0, n / 2) \"b\")}'",
        "fill 'a ' $n | awk '{print NF}'",
        "fill 'a ' $n | awk '{split($0, a)}'",
        "awk \"BEGIN {x = $(fill '(' 900)}\"",
        "awk \"BEGIN {x = $(fill '$' 900)}\"",
        "awk \"BEGIN {x = $(fill '+1' 1290)}\"",
        "awk \"BEGIN {$(fill 'x=' 400)}\"",
        "awk \"BEGIN {x = $(fill '1?' 900)}\"",
        "awk \"BEGIN $(fill '{' 900)\""
      })
  void endsAtALimit(String script) {
    Report report = run(script).report();
    assertEquals(Verdict.OVER_LIMIT, report.verdict(), script);
    Finding limit =
        report.findings().stream()
            .filter(finding -> finding.code() == FindingCode.LIMIT_EXCEEDED)
            .findFirst()
            .orElseThrow();
    assertTrue(limit.location().line() > PRELUDE.lines().count(), "the limit was passed in fill");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "fill a $n | sed 's/a*$/b/' => b",
        "fill a $n | sed 'h;y/a/b/;x;s/^\\(a\\).*/\\1/' => a",
        "fill a $n | grep -c 'b' => 0",
        "fill a $((n / 4)) | grep -c 'a*a*b' => 0",
        "fill a $((n / 64)) | egrep -c '(a|aa)*(a*)*b' => 0",
        "fill a $n | cut -c2-3 => aa",
        "fill a 40 | egrep -c $(fill 'a?' 80)$(fill a 40) => 1",
        "fill a $n | tr -s a b => b",
        "fill a $n | sort -k1.2 | tail -c 2 => a",
        "fill a $((n + 1)) | tee f | head -1 | tail -1 | head -c 1 => a",
        "fill a $n | awk '{print substr($1, length)}' => a",
        "printf \"%${n}s\" a | tail -c 1 => a",
        "printf \"%.$((n - 2))f\" 0.1 | head -c 21 => 0.1000000000000000055",
        "echo a | sed \"$(fill '{' 300)p$(fill '}' 300);d\" => a",
        "awk 'function f(n) {return n ? f(n - 1) + 1 : 0} BEGIN {print f(100)}' => 100",
        "awk 'BEGIN {CONVFMT = \"%s\"; print 0.5 \"\"}' => 0.5"
      })
  void worksWithinTheLimits(String script, String expected) {
    assertEquals(expected, run(script).stdout().strip(), script);
  }
}
