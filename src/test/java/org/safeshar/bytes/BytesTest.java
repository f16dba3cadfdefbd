package org.safeshar.bytes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

class BytesTest {
  private static final Limits LIMITS = Limits.defaults();

  /** Builds content from pieces of every kind and size, beside a plain copy. */
  private static Bytes randomContent(Random random, Budget budget, ByteArrayOutputStream plain) {
    BytesBuilder builder = new BytesBuilder(budget);
    for (int i = random.nextInt(12); i > 0; i--) {
      byte[] piece = new byte[random.nextInt(1 << random.nextInt(20))];
      int lineLength = 1 << random.nextInt(18);
      for (int j = 0; j < piece.length; j++) {
        piece[j] = (byte) (random.nextInt(lineLength) == 0 ? '\n' : 11 + random.nextInt(245));
      }
      plain.writeBytes(piece);
      switch (random.nextInt(3)) {
        case 0 -> builder.append(piece, 0, piece.length);
        case 1 -> builder.append(Bytes.of(piece));
        default ->
            Arrays.stream(Bytes.of(piece).toLatin1().chars().toArray()).forEach(builder::append);
      }
    }
    return builder.build();
  }

  @Test
  void everyViewAgreesWithAPlainArray() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Budget budget = new Budget(LIMITS);
      // Half of the rounds find the heap allowance used up, and so spill.
      while (seed % 2 == 0 && budget.storage().reserveHeap(1 << 12)) {
        budget.step(1);
      }
      ByteArrayOutputStream plain = new ByteArrayOutputStream();
      Bytes whole = randomContent(random, budget, plain);
      budget.close();
      int from = random.nextInt(plain.size() + 1);
      int to = from + random.nextInt(plain.size() - from + 1);
      Bytes slice = whole.slice(from, to);
      String text = plain.toString(StandardCharsets.ISO_8859_1).substring(from, to);

      assertEquals(text, slice.toLatin1());
      assertEquals(text, new String(slice.open().readAllBytes(), StandardCharsets.ISO_8859_1));
      assertEquals(text.indexOf('\n', 3), slice.indexOf('\n', 3));
      assertEquals(text.chars().filter(c -> c == '\n').count(), slice.count('\n'));
      assertEquals(-1, slice.mismatch(Bytes.ofLatin1(text)));
      assertEquals(text.length(), slice.mismatch(Bytes.ofLatin1(text + "x")));
      assertEquals(text, rejoin(LineReader.whole(slice, budget)));
      assertEquals(
          text.replaceAll("([^\n]{5})[^\n]+", "$1"), rejoin(LineReader.heads(slice, budget, 5)));
    }
  }

  private static String rejoin(LineReader lines) {
    StringBuilder text = new StringBuilder();
    while (lines.next()) {
      text.append(lines.text()).append(lines.terminated() ? "\n" : "");
    }
    return text.toString();
  }

  @Test
  void searchesAgreeWithAByteByByteLoop() {
    Random random = new Random(1);
    byte[] values = {0, 1, '\n', 0x0B, 0x7F, (byte) 0x80, (byte) 0x8A, (byte) 0xFF};
    for (int round = 0; round < 20_000; round++) {
      byte[] array = new byte[random.nextInt(70)];
      for (int i = 0; i < array.length; i++) {
        array[i] = values[random.nextInt(1 + round % values.length)];
      }
      int from = random.nextInt(array.length + 1);
      int to = from + random.nextInt(array.length - from + 1);
      byte value = values[random.nextInt(values.length)];
      int[] matches = IntStream.range(from, to).filter(i -> array[i] == value).toArray();

      assertEquals(
          matches.length == 0 ? -1 : matches[0], ByteSearch.indexOf(array, from, to, value));
      byte next = values[random.nextInt(values.length)];
      int pair =
          Arrays.stream(matches)
              .filter(i -> i + 1 < to && array[i + 1] == next)
              .findFirst()
              .orElse(-1);
      assertEquals(pair, ByteSearch.indexOfPair(array, from, to, value, next));
      assertEquals(matches.length, ByteSearch.count(array, from, to, value));
    }
  }

  @Test
  void contentIsChargedOnceWhenBuiltAndAgainWhenRepeated() {
    Budget budget = new Budget(LIMITS.with(Limit.OUTPUT, 10));
    BytesBuilder builder = new BytesBuilder(budget);
    builder.append("0123456789");
    Bytes bytes = builder.build();
    budget.produce(bytes);

    LimitException error = assertThrows(LimitException.class, () -> budget.produce(bytes));

    assertEquals(
        "passed the limit of 10 bytes produced; raise it with --max-output", error.getMessage());
  }
}
