package org.safeshar.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

class KeptStatementsTest {
  private static final int COUNT = 1000;
  private static final String FILE = "cat > f%d <<E\ntext\nE\n";
  private static final Limits SMALL =
      Limits.defaults().with(Limit.MEMORY, 200_000).with(Limit.STEPS, 5_000_000);

  private static Program read(String statement, Budget budget) {
    String script =
        IntStream.range(0, COUNT).mapToObj(statement::formatted).collect(Collectors.joining());
    return Program.read(Bytes.ofLatin1(script), 1, budget);
  }

  private static boolean isKept(Program program) {
    return program.kept().statements() != null;
  }

  private static void passOften(Program program) {
    for (int pass = 0; pass < 50; pass++) {
      int[] count = {0};
      program.forEach(statement -> count[0]++);
      assertEquals(COUNT, count[0]);
    }
  }

  @Test
  void onlyFilesPayForKeepingALongScript() {
    try (Budget budget = new Budget(SMALL)) {
      assertFalse(isKept(read("echo a b c\n", budget)));
      assertFalse(isKept(read("cat > same <<E\n%d\nE\n", budget)));
      assertTrue(isKept(read(FILE, budget)));
    }
    try (Budget budget = new Budget(SMALL.withAllWorkCounted(true))) {
      Program program = read(FILE, budget);
      assertThrows(LimitException.class, () -> passOften(program));
    }
  }

  @Test
  void aFullHeapCostsNoSteps() {
    try (Budget other = new Budget(SMALL);
        Budget budget = new Budget(SMALL)) {
      for (long size = 1L << 50; size > 0; size /= 2) {
        other.spareHeap().take(size);
      }
      Program program = read(FILE, budget);
      assertFalse(isKept(program));
      passOften(program);
    }
  }
}
