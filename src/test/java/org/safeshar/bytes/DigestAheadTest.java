package org.safeshar.bytes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.safeshar.model.Limits;

/** A digest that was computed ahead is handed out only for the very bytes it was computed of. */
class DigestAheadTest {
  private final Budget budget = new Budget(Limits.defaults());
  private final DigestAhead digests = budget.digests();
  private final byte[] data = new byte[(int) DigestAhead.SMALLEST + 300_000];

  @BeforeEach
  void expectMd5() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    new Random(1).nextBytes(data);
    budget.addInput(data.length);
    digests.expect("MD5");
  }

  @AfterEach
  void close() {
    budget.close();
  }

  @Test
  void coversCopiedAndSharedSegments() {
    BytesBuilder builder = filled();
    builder.append(Bytes.of(data).slice(0, 10_000));
    Bytes bytes = builder.build();
    assertArrayEquals(DigestAhead.start("MD5").digest(bytes.toArray()), digests.take("MD5", bytes));
    assertNull(digests.take("SHA-1", bytes));
    assertNull(digests.take("MD5", bytes.slice(1)));
  }

  @Test
  void whatIsAppendedAfterBuildingIsAnotherText() {
    BytesBuilder builder = filled();
    Bytes first = builder.build();
    builder.append("more");
    assertNull(digests.take("MD5", builder.build()));
    assertArrayEquals(DigestAhead.start("MD5").digest(data), digests.take("MD5", first));
  }

  @Test
  void onlyTheLatestOutputIsFollowed() {
    Bytes first = filled().build();
    data[0]++;
    Bytes second = filled().build();
    assertNull(digests.take("MD5", first));
    assertArrayEquals(DigestAhead.start("MD5").digest(data), digests.take("MD5", second));
  }

  private BytesBuilder filled() {
    BytesBuilder builder = new BytesBuilder(budget);
    builder.append(data, 0, data.length);
    return builder;
  }
}
