package org.safeshar.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.model.Limits;
import org.safeshar.syntax.Dialect;
import org.safeshar.testing.RealTools;
import org.safeshar.testing.ScriptRun;

/** Generated words, with braces, patterns, arrays and arithmetic, expand as they do in bash. */
class ExpansionDifferentialTest {
  private static final String SETUP =
      """
      shopt -s extglob
      touch ab .a c.b abc; show() { printf '<%s>' $# "$@"; echo; }
      s='ab c:abc' t=aabbc. p='a*' n=1 w='n+2' r=s i=(1 2 3) a=(ab 'c a:b' [5]=bca) none=()
      declare -A m=([k]='a b' [j]=c); declare -n ref=a; set -- ab 'c d'
      """;

  private final Random random = new Random(1);

  @Test
  void generatedWordsAgree(@TempDir Path scratch) throws IOException, InterruptedException {
    RealTools.require("bash");
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Integer.getInteger("words", 600); i++) {
      lines.add(pick("", "", "IFS=:; ") + pick("show %s", "v=%s; show \"$v\"").formatted(word()));
    }
    String script = SETUP + "(" + String.join(") || echo failed\n(", lines) + ") || echo failed\n";

    List<String> ours =
        ScriptRun.of(script, Dialect.BASH, Limits.defaults()).stdout().lines().toList();
    List<String> theirs =
        RealTools.shell("bash", script.getBytes(StandardCharsets.ISO_8859_1), scratch)
            .stdout()
            .lines()
            .toList();

    assertEquals(lines.size(), theirs.size());
    for (int i = 0; i < lines.size(); i++) {
      assertEquals(theirs.get(i), ours.get(i), lines.get(i));
    }
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String word() {
    return switch (random.nextInt(8)) {
      case 0 -> "$(( " + expression(0) + " ))";
      case 1 -> braces(0);
      case 2 -> pattern(0);
      default -> pick("%s", "\"%s\"", "x%sy").formatted("${" + parameter() + "}");
    };
  }

  private String parameter() {
    String name =
        pick("s", "t", "unset", "a", "a[@]", "a[*]", "a[-1]", "none[@]", "m[k]", "@", "!r", "ref");
    String operand = pick("", "x y", "\"x y\"", "$s", "&", "\\&");
    return name
        + switch (random.nextInt(7)) {
          case 0 -> pick("-", ":-", "+", ":+") + operand;
          case 1 -> pick("#", "##", "%", "%%") + pattern(0);
          case 2 -> pick("/", "//", "/#", "/%") + "[ab]" + pattern(0) + "/" + operand;
          case 3 -> ":" + pick("1", "n+1", " -1", "9") + pick("", ":0", ":2", ": -1");
          case 4 -> pick("^", "^^", ",,", "^^[ab]");
          case 5 -> pick("@Q", "@U", "@u");
          default -> "";
        };
  }

  private String pattern(int depth) {
    String first =
        depth < 2 && random.nextInt(4) == 0
            ? pick("?(", "*(", "+(", "@(") + pattern(depth + 1) + "|" + pattern(depth + 1) + ")"
            : pick("a", "b", "c", "?", "[ab]", "[!a]", "\"*\"", "!(a)c", "*b", "\"$p\"");
    return random.nextBoolean() ? first : first + pattern(depth + 1);
  }

  private String braces(int depth) {
    String first =
        depth == 0 && random.nextInt(4) == 0
            ? "{" + braces(1) + "," + braces(1) + "}"
            : pick("a", "{", "}", ",", "{a,b}", "{1..3}", "{,}", "\"{\"", "1");
    return random.nextInt(3) == 0 ? first : first + braces(1);
  }

  private String expression(int depth) {
    return switch (depth > 2 ? 0 : random.nextInt(4)) {
      case 0 -> pick("0", "1", "7", "-3", "n", "n++", "--n", "i[1]", "i[n]++", "2#11", "3**2", "w");
      case 1 ->
          pick("(%s)", "!%s", "~%s", "(n=%s)", "(n+=%s)", "n?%s:3")
              .formatted(expression(depth + 1));
      default ->
          expression(depth + 1)
              + pick(" + ", " - ", "*", "/", "%", "<<", "<", "==", "&", "^", "&&", "||", ",")
              + expression(depth + 1);
    };
  }
}
