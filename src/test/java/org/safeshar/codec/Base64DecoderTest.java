package org.safeshar.codec;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.bytes.Bytes;

class Base64DecoderTest {
  @Test
  void decodesWhatTheJdkEncodesWhereverLinesBreak() {
    Random random = new Random(5);
    for (int round = 0; round < 200; round++) {
      byte[] data = CodecSamples.data(random, round < 3 ? 100_000 + round : random.nextInt(200));
      StringBuilder text = new StringBuilder();
      for (char digit : Base64.getEncoder().encodeToString(data).toCharArray()) {
        text.append(digit).append(random.nextInt(30) == 0 ? "\n" : "");
      }
      Decoded decoded =
          Base64Decoder.decode(Bytes.ofLatin1(text.toString()), false, CodecSamples.budget());
      assertEquals(Ending.COMPLETE, decoded.ending());
      assertArrayEquals(data, decoded.bytes().toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'YWJj\nYW*j', CORRUPT, abca, 7, 1",
    "YWJj=, CORRUPT, abc, 4, 0",
    "YQ=Q, CORRUPT, a, 3, 0",
    "'YWJj\nYWI\n', CUT_SHORT, abcab, 9, 2",
    "YQ=, CUT_SHORT, a, 3, 0"
  })
  void keepsWhatCameBeforeAFault(String text, Ending ending, String kept, long end, long lines) {
    Decoded decoded = Base64Decoder.decode(Bytes.ofLatin1(text), false, CodecSamples.budget());
    assertEquals(new Decoded(decoded.bytes(), ending, end, lines), decoded);
    assertEquals(kept, decoded.bytes().toLatin1());
  }
}
