package org.safeshar.cli.frame;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlobAutomatonTest {
  private static final List<String> ELEMENTS =
      List.of(
          "a", "b", "-", "/", "*", "**", "?", "[ab]", "[!a]", "[a-b]", "[a-]", "[^a]", "{a,b*}",
          "{,a/}", "\\*", ",", "}");
  private static final List<String> NAMES = List.of("a", "b", "ab", "a-b", "*", "^", ",", "bba");

  @Test
  void agreesWithTheJdk() {
    Random random = new Random(1);
    int matched = 0;
    for (int i = 0; i < 5000; i++) {
      String glob = joined(ELEMENTS, "", random);
      Path path = Path.of(joined(NAMES, "/", random));
      PathMatcher jdk = FileSystems.getDefault().getPathMatcher("glob:" + glob);
      boolean atEnd = false;
      for (int from = 0; from < path.getNameCount(); from++) {
        atEnd |= jdk.matches(path.subpath(from, path.getNameCount()));
      }
      GlobAutomaton ours = new GlobAutomaton(glob);
      assertEquals(jdk.matches(path), ours.matches(path.toString(), true), glob + " " + path);
      assertEquals(atEnd, ours.matches(path.toString(), false), glob + " " + path);
      matched += atEnd ? 1 : 0;
    }
    assertTrue(matched > 500, "matched " + matched);
  }

  private static String joined(List<String> choices, String separator, Random random) {
    return String.join(
        separator,
        random.ints(1 + random.nextInt(3), 0, choices.size()).mapToObj(choices::get).toList());
  }

  @Test
  void manyStarsEndOnANameFullOfDashes() {
    GlobAutomaton glob = new GlobAutomaton("*-".repeat(30) + "*.jar");
    assertFalse(glob.matches("-".repeat(4000), false));
    assertTrue(glob.matches("-".repeat(4000) + ".jar", false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[a", "[]", "[b-a]", "{a,b", "{a,{b}}", "a\\"})
  void refusesWhatIsNoGlob(String glob) {
    assertThrows(IllegalArgumentException.class, () -> new GlobAutomaton(glob));
  }
}
