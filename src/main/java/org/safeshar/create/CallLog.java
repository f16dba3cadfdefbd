package org.safeshar.create;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Checksums;
import org.safeshar.model.Limits;

/**
 * Keeps the log that a script will keep of its calls, and writes the seals that check it. A digest
 * covers a file's content; the seals cover names, modes, times, links and the order of the calls.
 */
final class CallLog {
  /** As long as any checksum: a CRC and a length. */
  static final String LONGEST_CHECKSUM = "0".repeat(10 + 7);

  // The script copies its log at each call, and starts two programs for each seal.
  private static final int BYTES_PER_SEAL = 2000;

  private final StringBuilder log = new StringBuilder("0");

  /** Returns the digits that {@code cksum} prints for a text of one byte in each character. */
  static String checksum(String text) {
    long crc = Checksums.cksum(Bytes.ofLatin1(text), new Budget(Limits.defaults()));
    return Long.toString(crc) + text.length();
  }

  /** Notes calls that are written next, and returns their text. */
  byte[] add(Calls calls) {
    log.append(calls.logged());
    return HereDocument.ascii(calls.text());
  }

  /** Returns the line that seals the log if one is due and has room, and otherwise nothing. */
  byte[] sealIfDue(long room) {
    boolean due = log.length() >= BYTES_PER_SEAL && room >= sealLine(LONGEST_CHECKSUM).length();
    return HereDocument.ascii(due ? sealLine(seal()) : "");
  }

  private static String sealLine(String checksum) {
    return "seal " + checksum + "\n";
  }

  /** Returns the log's checksum, with which the next stretch of the log starts. */
  String seal() {
    String checksum = checksum(log.toString());
    log.setLength(0);
    log.append(checksum);
    return checksum;
  }
}
