package org.safeshar.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Coverage;
import org.safeshar.model.Limits;

class ContentBufferTest {
  @Test
  void aMillionAppendsFitTheDefaultBudgetAndKeepTheirCoverage() {
    try (Budget budget = new Budget(Limits.defaults())) {
      Content piece = Content.of(Bytes.ofLatin1("0123456789"));
      piece.lineage().pass(Coverage.SIZE);
      ContentBuffer buffer = new ContentBuffer(budget);
      for (int i = 0; i < 1_000_000; i++) {
        buffer.write(piece);
      }
      assertEquals("0123456789".repeat(1_000_000), buffer.content().bytes().toLatin1());
      assertEquals(Coverage.SIZE, buffer.content().coverage());
    }
  }

  @Test
  void appendsStayInOrderBetweenReads() {
    Random random = new Random(3);
    try (Budget budget = new Budget(Limits.defaults())) {
      ContentBuffer buffer = new ContentBuffer(budget);
      StringBuilder expected = new StringBuilder();
      for (int i = 0; i < 5000; i++) {
        String piece = (i + " ").repeat(random.nextInt(3));
        expected.append(piece);
        buffer.write(Content.of(Bytes.ofLatin1(piece)));
        if (random.nextInt(200) == 0) {
          assertEquals(expected.toString(), buffer.content().bytes().toLatin1());
        }
      }
    }
  }

  @Test
  void lineageThatDoublesStaysSmall() {
    Bytes bytes = Bytes.ofLatin1("x");
    Content content = Content.of(bytes);
    content.lineage().pass(Coverage.DIGEST);
    for (int i = 0; i < 100_000; i++) {
      content = Content.derived(bytes, List.of(content, content));
    }
    assertEquals(Coverage.DIGEST, content.coverage());
  }
}
