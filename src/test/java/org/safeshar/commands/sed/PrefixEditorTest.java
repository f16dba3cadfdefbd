package org.safeshar.commands.sed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.testing.ScriptRun;

class PrefixEditorTest {
  private final Budget budget = new Budget(Limits.defaults());

  private PrefixEditor shortcut(String script) {
    return SedParser.parse(script, false, false, budget).shortcut();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s/^X//",
        "s/^X//g",
        "s/.//",
        "s/..//",
        "s/^.//",
        "s/^XY//",
        "s,^[XY],,",
        "s/^\\tX//",
        "s/^x//I",
        "s/^[^X]//",
        "s/^//",
        "s/^X\\(.*\\)$/\\1/",
        "s/.\\(.*\\)/\\1/g",
        "/^X/s///",
        "/^XY/s/.//",
        "1,$s/^X//",
        "/^YX/d",
        "/^Y/d;s/^X//;/^X/d",
        "s/^X//;s/^X//",
        "d",
        "",
        "#n\ns/^X//p"
      })
  void agreesWithTheInterpreter(String script) {
    // An empty block changes nothing, but is beyond the shortcut.
    String general = script + "\n{}";
    assertNotNull(shortcut(script));
    assertNull(shortcut(general));
    Random random = new Random(script.hashCode());
    for (int round = 0; round < 12; round++) {
      // Lines meet the edge of a chunk after 64 KiB.
      StringBuilder text = new StringBuilder("X".repeat(round % 2 * (65_530 + round / 2)));
      random.ints(random.nextInt(60), 0, 9).forEach(i -> text.append("XXXY\t\n\n\n\377".charAt(i)));
      String command = "printf %s '" + text + "' | sed ";
      ScriptRun expected = ScriptRun.of(command + "'" + general + "'");
      assertEquals(0, expected.status());
      assertEquals(expected.stdout(), ScriptRun.of(command + "'" + script + "'").stdout());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s/X//",
        "s/.//g",
        "s/^X//2",
        "s/^X//p",
        "s/^X/Y/",
        "s/^X*//",
        "s/^X$//",
        "s/^X//w f",
        "s/^X//e",
        "2s/^X//",
        "/^X/!d",
        "/^X/,/^Y/d",
        "s/^X\\(.*\\)//",
        "s/^X\\(Y*\\)/\\1/",
        "s/^X\\|Y//",
        "s///",
        "#n\ns/^X//"
      })
  void leavesOtherScriptsToTheInterpreter(String script) {
    assertNull(shortcut(script));
  }

  @Test
  void returnsTheInputItselfWhenNoLineChanges() {
    Bytes input = Bytes.ofLatin1("aX\nb\n".repeat(30_000));
    assertSame(input, shortcut("s/^X//").edit(input, budget));
  }

  @Test
  void keepsWhatPrecedesALateFirstChange() {
    String unchanged = "a\n".repeat(70_000);
    Bytes edited = shortcut("s/^X//").edit(Bytes.ofLatin1(unchanged + "Xb\n"), budget);
    assertEquals(unchanged + "b\n", edited.toLatin1());
  }

  @Test
  void takesLinesLongerThanAVariable() {
    String line = "a".repeat(200_000) + "\n";
    Budget small = new Budget(Limits.defaults().with(Limit.VARIABLE, 1000));
    assertEquals(line, shortcut("s/^X//").edit(Bytes.ofLatin1("X" + line), small).toLatin1());
  }
}
