package org.safeshar.codec;

/** How encoded or compressed data ended. What was decoded up to there is always kept. */
public enum Ending {
  /** It ended as its format says. */
  COMPLETE,
  /** It was sound as far as it went, but its end is missing. */
  CUT_SHORT,
  /** It holds something that its format does not allow. */
  CORRUPT,
  /** It may be sound, but uses something that is not implemented. */
  UNSUPPORTED
}
