package org.safeshar.formats;

import java.util.List;

/** What was found by reading the data that starts some bytes. */
public sealed interface Reading permits Decompressed, Listing, Unopened {
  /** Returns the format that it was read as. */
  Format format();

  /** Returns how many bytes it takes: all that were given, if its end is not known. */
  long length();

  /** Returns false if damage or the format hides its end, so that other data may follow unseen. */
  boolean endKnown();

  /** Returns what is wrong with it. */
  List<Fault> faults();

  /** Returns whether it has too much structure to be chance amid other binary data. */
  boolean provesItself();
}
