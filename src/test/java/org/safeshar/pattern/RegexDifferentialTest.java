package org.safeshar.pattern;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.testing.RealTools;
import org.safeshar.testing.ScriptRun;

/** Gives random patterns to our sed and grep and to the real ones. */
class RegexDifferentialTest {
  private static final int PATTERNS = Integer.getInteger("patterns", 120);
  private static final String[] ATOMS = {"a", "a", "b", "b", "c", ".", "[ab]", "[^a]", "\\w", " "};
  private static final String[] REPEATS = {"*", "*", "+", "?", "{2}", "{1,2}", "{2,}", "{0,2}"};

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matchesWhatTheRealToolsMatch(boolean extended, @TempDir Path folder) throws Exception {
    RealTools.require("dash", "sed", "grep");
    StringBuilder input = new StringBuilder("cat >f <<E\n");
    for (int line = 0; line < 30; line++) {
      random.ints(random.nextInt(10), 0, 6).forEach(i -> input.append("aabbc ".charAt(i)));
      input.append('\n');
    }
    input.append("E\n");
    for (int i = 0; i < PATTERNS; i++) {
      String pattern = extended ? pattern() : pattern().replaceAll("[(){}|+?]", "\\\\$0");
      String script =
          input
              + "sed %1$s 's/%2$s/<&>/g' f; grep -n %1$s '%2$s' f"
                  .formatted(extended ? "-E" : "", pattern);
      RealTools.Result real =
          RealTools.shell("dash", script.getBytes(StandardCharsets.ISO_8859_1), folder);
      assertEquals(real.stdout(), ScriptRun.of(script).stdout(), pattern);
    }
  }

  // glibc is itself unreliable with anchors inside repeats, and references to repeated groups.
  private String pattern() {
    String body =
        random.nextInt(5) == 0 ? "(" + sequence(0) + ")" + sequence(0) + "\\1" : choice(2);
    return pick("", "", "", "^", "\\<") + body + pick("", "", "", "$", "\\>");
  }

  private String choice(int depth) {
    return random.nextInt(3) == 0 ? sequence(depth) + "|" + choice(depth) : sequence(depth);
  }

  private String sequence(int depth) {
    StringBuilder terms = new StringBuilder();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      terms.append(
          depth > 0 && random.nextInt(4) == 0 ? "(" + choice(depth - 1) + ")" : pick(ATOMS));
      terms.append(random.nextInt(3) == 0 ? pick(REPEATS) : "");
    }
    return terms.toString();
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
