package org.safeshar.model;

import java.util.Locale;

/** The strongest kind of check that passed for a file's bytes, declared from weakest up. */
public enum Coverage {
  /** No check covered the file. */
  NONE,
  /** A count of bytes or lines. */
  SIZE,
  /** A short checksum, such as {@code sum}, {@code cksum} or a compressor's CRC. */
  CHECKSUM,
  /** An MD5 or SHA digest. */
  DIGEST;

  /** Returns the name used on the command line and in JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
