package org.safeshar.cli.standin;

import org.safeshar.bytes.Bytes;
import org.safeshar.model.Location;

/**
 * A decoded block.
 *
 * @param location where its begin line stands
 * @param name the name on that line, with one byte in each character, and not yet judged
 * @param mode the mode on that line
 * @param content what could be decoded
 */
record FoundBlock(Location location, String name, int mode, Bytes content) {
  static boolean meansStandardOutput(String name) {
    return name.equals("-") || name.equals("/dev/stdout");
  }
}
