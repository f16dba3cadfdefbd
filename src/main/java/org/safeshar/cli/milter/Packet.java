package org.safeshar.cli.milter;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** One packet of the milter protocol: a length, a command's letter, and data to take in turn. */
final class Packet {
  /** Mail servers send a body in pieces of 64 KiB, and cut a header field at about 100 KiB. */
  static final int LONGEST = 256 << 10;

  /** The peer does not speak the protocol. */
  static final class MalformedException extends IOException {
    private static final long serialVersionUID = 1L;

    MalformedException(String problem) {
      super(problem);
    }
  }

  private final byte[] bytes;
  private int position = 1;

  private Packet(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the next packet, or null if the stream ends before one begins. */
  static @Nullable Packet read(InputStream in) throws IOException {
    byte[] prefix = in.readNBytes(Integer.BYTES);
    if (prefix.length == 0) {
      return null;
    }
    int length = ByteBuffer.wrap(whole(prefix, Integer.BYTES)).getInt();
    if (length < 1 || length > LONGEST) {
      throw new MalformedException("a packet of " + Integer.toUnsignedString(length) + " bytes");
    }
    return new Packet(whole(in.readNBytes(length), length));
  }

  private static byte[] whole(byte[] read, int wanted) throws MalformedException {
    if (read.length < wanted) {
      throw new MalformedException("a packet that is cut short");
    }
    return read;
  }

  /** Writes a packet of numbers followed by strings, which hold one byte in each character. */
  static void write(OutputStream out, char command, int[] numbers, String... strings)
      throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    data.write(command);
    for (int number : numbers) {
      data.write(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
    }
    for (String string : strings) {
      data.write(string.getBytes(StandardCharsets.ISO_8859_1));
      data.write(0);
    }
    out.write(ByteBuffer.allocate(Integer.BYTES).putInt(data.size()).array());
    data.writeTo(out);
  }

  static void write(OutputStream out, char command, String... strings) throws IOException {
    write(out, command, new int[0], strings);
  }

  char command() {
    return (char) (bytes[0] & 0xFF);
  }

  boolean hasMore() {
    return position < bytes.length;
  }

  void skipByte() throws MalformedException {
    advance(1);
  }

  int number() throws MalformedException {
    return ByteBuffer.wrap(bytes).getInt(advance(Integer.BYTES));
  }

  String string() throws MalformedException {
    int length = 0;
    while (position + length < bytes.length && bytes[position + length] != 0) {
      length++;
    }
    return new String(bytes, advance(length + 1), length, StandardCharsets.ISO_8859_1);
  }

  ByteBuffer rest() {
    return ByteBuffer.wrap(bytes, position, bytes.length - position);
  }

  private int advance(int count) throws MalformedException {
    if (count > bytes.length - position) {
      throw new MalformedException("too little data after the command '" + command() + "'");
    }
    position += count;
    return position - count;
  }
}
