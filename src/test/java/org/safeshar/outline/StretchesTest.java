package org.safeshar.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.model.Limits;
import org.safeshar.testing.Outlines;

class StretchesTest {
  private static final List<String> PIECES =
      List.of(
          "Hello, it's (mostly) here.\n",
          "#!/bin/sh\n",
          "# a comment\n",
          "\n",
          "echo x - f\n",
          "cat >f <<'E'\ntext\nE\n",
          "cat <<A >a; cat <<B >b\n1\nA\n2\nB\n",
          "cat >g <<E\n",
          "E\n",
          "if test -f f; then\n",
          "fi\n",
          "echo 'open\n",
          "sed ) <<E >h\nlost\nE\n",
          "exit 0\n",
          "begin 644 u\n#86)C\n`\nend\n",
          "M" + "86)C".repeat(15) + "\n",
          "x=$(cat <<E\nv\nE\n)\n",
          "no line feed");

  private static List<Stretch> stretches(String text) {
    Document document = new Document("input", Bytes.ofLatin1(text), 1, "", "");
    return Outlines.of(document, new Budget(Limits.defaults())).stretches();
  }

  @Test
  void eachKindOfLineIsNamed() {
    String text =
        "Hello.\n#!/bin/sh\ncat >f <<E\ntext\nE\nfi\ncat >g <<E\nE\nexit\nBye.\nbegin 644 u\n#86)C\n`\nend\n";

    assertEquals(
        "1 PROSE, 2 COMMANDS, 4 PAYLOAD, 6 BROKEN, 7 COMMANDS, 8 PAYLOAD, 9 COMMANDS, 10 PROSE, 11 ENCODED",
        String.join(
            ", ", stretches(text).stream().map(s -> s.firstLine() + " " + s.kind()).toList()));
  }

  @Test
  void stretchesTileAnyTextInWholeLines() {
    Random random = new Random(11);
    for (int round = 0; round < 1500; round++) {
      StringBuilder built = new StringBuilder();
      for (int count = random.nextInt(14); count > 0; count--) {
        built.append(PIECES.get(random.nextInt(PIECES.size())));
      }
      String text = built.toString();
      long covered = 0;
      for (Stretch stretch : stretches(text)) {
        String above = text.substring(0, (int) covered);
        assertEquals(covered, stretch.start(), text);
        assertTrue(stretch.end() > covered, text);
        assertTrue(above.isEmpty() || above.endsWith("\n"), text);
        assertEquals(above.lines().count() + 1, stretch.firstLine(), text);
        covered = stretch.end();
      }
      assertEquals(text.length(), covered, text);
    }
  }
}
