package org.safeshar.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * A report with the digests of what was read for it, as a bill of materials needs them. Those of
 * its files come from {@link Entry#sha256}.
 *
 * @param report what reading the inputs showed
 * @param inputs each file and stream that was read, in order; none if a limit was passed
 */
public record Inventory(Report report, List<Item> inputs) {
  /**
   * One input, as it was before any wrapper was taken off.
   *
   * @param name the name that findings use for it
   * @param size its length in bytes
   * @param sha256 its digest, in lower-case hexadecimal
   */
  public record Item(String name, long size, String sha256) {
    /**
     * Measures what a stream holds, and closes it.
     *
     * @throws IOException if the stream can't be read
     */
    public static Item of(String name, InputStream content) throws IOException {
      try (content) {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        long size =
            content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return new Item(name, size, HexFormat.of().formatHex(digest.digest()));
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("every Java platform has SHA-256", e);
      }
    }
  }

  /** Copies the list, so that an inventory never changes. */
  public Inventory {
    inputs = List.copyOf(inputs);
  }
}
