package org.safeshar.model;

import java.util.Locale;

/** What a check measured. Later releases may add constants. */
public enum Measure {
  /** The length in bytes. */
  BYTES(Coverage.SIZE),
  /** The number of lines. */
  LINES(Coverage.SIZE),
  /** The number of words, on which systems disagree. */
  WORDS(Coverage.NONE),
  /** The 16-bit checksum of {@code sum}, by the BSD or the System V algorithm. */
  SUM(Coverage.CHECKSUM),
  /** The CRC of {@code cksum}. */
  CKSUM(Coverage.CHECKSUM),
  /** The check value inside a compressed payload. */
  CRC(Coverage.CHECKSUM),
  /** The MD5 digest. */
  MD5(Coverage.DIGEST),
  /** The SHA-1 digest. */
  SHA1(Coverage.DIGEST),
  /** The SHA-256 digest. */
  SHA256(Coverage.DIGEST),
  /** The SHA-512 digest. */
  SHA512(Coverage.DIGEST),
  /** The SHA-224 digest. */
  SHA224(Coverage.DIGEST),
  /** The SHA-384 digest. */
  SHA384(Coverage.DIGEST);

  private final Coverage coverage;

  Measure(Coverage coverage) {
    this.coverage = coverage;
  }

  /** Returns the coverage that a passed check of this measure gives. */
  public Coverage coverage() {
    return coverage;
  }

  /** Returns the name used on the command line and in JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
