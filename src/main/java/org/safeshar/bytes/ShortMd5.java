package org.safeshar.bytes;

import java.util.Arrays;

/**
 * MD5 (RFC 1321) of a short text. The JDK's is faster, but finding it among the security providers
 * takes longer than checking all the files of a small archive.
 */
public final class ShortMd5 {
  private static final int BLOCK = 64;
  private static final int[] SHIFTS = {7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  private static final int[] SINES = new int[BLOCK];

  static {
    for (int i = 0; i < BLOCK; i++) {
      SINES[i] = (int) (long) (Math.abs(StrictMath.sin(i + 1)) * 0x1p32);
    }
  }

  private ShortMd5() {}

  /** Returns the digest's 16 bytes. */
  public static byte[] of(byte[] text) {
    byte[] padded = Arrays.copyOf(text, ((text.length + Long.BYTES) / BLOCK + 1) * BLOCK);
    padded[text.length] = (byte) 0x80;
    for (int i = 0; i < Long.BYTES; i++) {
      padded[padded.length - Long.BYTES + i] = (byte) ((8L * text.length) >>> (8 * i));
    }
    int[] state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
    int[] words = new int[BLOCK / Integer.BYTES];
    for (int at = 0; at < padded.length; ) {
      for (int i = 0; i < words.length; i++, at += Integer.BYTES) {
        words[i] =
            (padded[at] & 0xFF)
                | (padded[at + 1] & 0xFF) << 8
                | (padded[at + 2] & 0xFF) << 16
                | padded[at + 3] << 24;
      }
      mix(words, state);
    }
    byte[] digest = new byte[state.length * Integer.BYTES];
    for (int i = 0; i < digest.length; i++) {
      digest[i] = (byte) (state[i / Integer.BYTES] >>> (8 * (i % Integer.BYTES)));
    }
    return digest;
  }

  private static void mix(int[] words, int[] state) {
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    for (int i = 0; i < BLOCK; i++) {
      int round = i >> 4;
      int term =
          switch (round) {
            case 0 -> ((b & c) | (~b & d)) + words[i];
            case 1 -> ((b & d) | (c & ~d)) + words[(5 * i + 1) & 15];
            case 2 -> (b ^ c ^ d) + words[(3 * i + 5) & 15];
            default -> (c ^ (b | ~d)) + words[(7 * i) & 15];
          };
      int next = b + Integer.rotateLeft(a + term + SINES[i], SHIFTS[4 * round + (i & 3)]);
      a = d;
      d = c;
      c = b;
      b = next;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
  }
}
