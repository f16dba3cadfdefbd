package org.safeshar.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.model.Limits;
import org.safeshar.outline.data.Span;
import org.safeshar.testing.Outlines;

class SpansTest {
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

  private static List<Span> leaves(String text) {
    Document document = new Document("input", Bytes.ofLatin1(text), 1, "", "");
    List<Span> leaves = new ArrayList<>();
    for (Span top : Outlines.of(document, new Budget(Limits.defaults())).spans()) {
      top.children().forEach(child -> leaves.add(child.from(-top.start())));
      if (top.children().isEmpty()) {
        leaves.add(top);
      }
    }
    return leaves;
  }

  @Test
  void eachKindOfLineIsNamed() {
    String text =
        "Hello.\n#!/bin/sh\ncat >f <<E\ntext\nE\nfi\ncat >g <<E\nE\nexit\nBye.\nbegin 644 u\n#86)C\n`\nend\n";

    assertEquals(
        "1 PROSE, 2 SCRIPT, 4 PAYLOAD, 6 UNPARSED, 7 SCRIPT, 8 PAYLOAD, 9 SCRIPT, 10 PROSE, 11 PAYLOAD",
        String.join(", ", leaves(text).stream().map(s -> s.line() + " " + s.kind()).toList()));
  }

  @Test
  void spansTileAnyTextInWholeLines() {
    Random random = new Random(11);
    for (int round = 0; round < 1500; round++) {
      StringBuilder built = new StringBuilder();
      for (int count = random.nextInt(14); count > 0; count--) {
        built.append(PIECES.get(random.nextInt(PIECES.size())));
      }
      String text = built.toString();
      long covered = 0;
      for (Span span : leaves(text)) {
        String above = text.substring(0, (int) covered);
        assertEquals(covered, span.start(), text);
        assertTrue(span.end() > covered, text);
        assertTrue(above.isEmpty() || above.endsWith("\n"), text);
        assertEquals(above.lines().count() + 1, span.line(), text);
        covered = span.end();
      }
      assertEquals(text.length(), covered, text);
    }
  }
}
