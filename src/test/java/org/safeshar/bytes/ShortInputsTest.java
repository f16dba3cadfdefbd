package org.safeshar.bytes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Short inputs take paths of their own, which must agree with those of long ones. */
class ShortInputsTest {
  private final Random random = new Random(1);

  @Test
  void md5IsThatOfTheJdk() throws Exception {
    for (int length = 0; length < 70_000; length += length < 200 ? 1 : 9973) {
      byte[] text = new byte[length];
      random.nextBytes(text);
      assertArrayEquals(MessageDigest.getInstance("MD5").digest(text), ShortMd5.of(text));
    }
  }

  @Test
  void searchesFindTheSameInShortArraysAndInLongOnes() {
    byte[] few = new byte[200];
    for (int i = 0; i < few.length; i++) {
      few[i] = (byte) (random.nextInt(6) - 2);
    }
    byte[] many = Arrays.copyOf(few, 1 << 20);
    for (int round = 0; round < 5000; round++) {
      int from = random.nextInt(few.length);
      int to = from + random.nextInt(few.length - from + 1);
      byte one = (byte) (random.nextInt(7) - 2);
      byte two = (byte) (random.nextInt(7) - 2);
      assertEquals(ByteSearch.indexOf(few, from, to, one), ByteSearch.indexOf(many, from, to, one));
      assertEquals(ByteSearch.count(few, from, to, one), ByteSearch.count(many, from, to, one));
      assertEquals(
          ByteSearch.indexOfPair(few, from, to, one, two),
          ByteSearch.indexOfPair(many, from, to, one, two));
    }
  }
}
