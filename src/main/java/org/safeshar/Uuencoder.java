package org.safeshar;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.safeshar.bytes.Latin1;
import org.safeshar.codec.UuEncoder;
import org.safeshar.codec.UuHeader;
import org.safeshar.create.FileModes;

/** Writes a file as one uuencoded block, with the same bytes as GNU uuencode. Immutable. */
public final class Uuencoder {
  private final boolean base64;
  private final boolean encodedName;

  private Uuencoder(boolean base64, boolean encodedName) {
    this.base64 = base64;
    this.encodedName = encodedName;
  }

  /** Returns an encoder for the traditional alphabet. */
  public static Uuencoder classic() {
    return new Uuencoder(false, false);
  }

  /** Returns an encoder for base64, as {@code uuencode -m}. */
  public static Uuencoder base64() {
    return new Uuencoder(true, false);
  }

  /** Returns a copy that encodes the name too, as {@code uuencode -e}. */
  public Uuencoder withEncodedName() {
    return new Uuencoder(base64, true);
  }

  /**
   * Encodes a stream to its end. Neither stream is closed.
   *
   * @param name what the decoded file will be called
   * @param mode its nine permission bits
   * @throws IllegalArgumentException if the name is empty, or holds a line feed and is not encoded
   */
  public void encode(InputStream in, String name, int mode, OutputStream out) throws IOException {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("the name must not be empty");
    }
    UuEncoder.encode(in, out, new UuHeader(base64, mode, Latin1.encode(name)), encodedName);
  }

  /** Encodes a stream with the mode that uuencode gives standard input: 666 less the umask. */
  public void encode(InputStream in, String name, OutputStream out) throws IOException {
    encode(in, name, FileModes.ofNewFiles(), out);
  }

  /** Encodes a file with its own mode. */
  public void encode(Path file, String name, OutputStream out) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      encode(in, name, FileModes.of(file), out);
    }
  }
}
