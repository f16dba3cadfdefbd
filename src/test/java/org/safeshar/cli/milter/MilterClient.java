package org.safeshar.cli.milter;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The mail server's side of the milter protocol, written apart from the code under test. */
public final class MilterClient implements AutoCloseable {
  private static final int ALL_ACTIONS = 0x1ff;
  private static final int ALL_STEPS = 0x1fffff;

  private final SocketChannel channel;
  private final DataInputStream in;
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

  /** Connects and negotiates. */
  public MilterClient(SocketAddress address) throws IOException {
    channel = SocketChannel.open(address);
    in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
    raw(offer());
    flush();
    in.skipNBytes(in.readInt());
  }

  /** Returns the first packet of a server that speaks version 6. */
  public static byte[] offer() {
    return packet(
        'O', ByteBuffer.allocate(12).putInt(6).putInt(ALL_ACTIONS).putInt(ALL_STEPS).array());
  }

  /** Returns a packet whose data has one byte in each character. */
  public static byte[] packet(char command, String data) {
    return packet(command, data.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static byte[] packet(char command, byte[] data) {
    return ByteBuffer.allocate(5 + data.length)
        .putInt(data.length + 1)
        .put((byte) command)
        .put(data)
        .array();
  }

  /** Returns the packets of a message up to its end, which is left out. */
  public static byte[] packetsOf(String message) {
    ByteArrayOutputStream packets = new ByteArrayOutputStream();
    packets.writeBytes(packet('M', "<a@example.org>\0"));
    int blank = message.indexOf("\n\n");
    for (String field : message.substring(0, blank).split("\n")) {
      packets.writeBytes(packet('L', field.replaceFirst(": ", "\0") + "\0"));
    }
    packets.writeBytes(packet('N', ""));
    String body = message.substring(blank + 2).replace("\n", "\r\n");
    for (int at = 0; at < body.length(); at += 65_535) {
      packets.writeBytes(packet('B', body.substring(at, Math.min(body.length(), at + 65_535))));
    }
    return packets.toByteArray();
  }

  /** Queues bytes as they are. */
  public void raw(byte[] bytes) {
    pending.writeBytes(bytes);
  }

  /** Sends what is queued. */
  public void flush() throws IOException {
    pending.writeTo(Channels.newOutputStream(channel));
    pending.reset();
  }

  /** Waits until the milter has taken all that is queued, by asking about a recipient. */
  public void awaitReceipt() throws IOException {
    raw(packet('R', "<b@example.org>\0"));
    flush();
    in.skipNBytes(in.readInt());
  }

  /** Ends the message, and returns each answer as its letter, its number and its strings. */
  public List<String> end() throws IOException {
    raw(packet('E', ""));
    flush();
    List<String> answers = new ArrayList<>();
    char command;
    do {
      ByteBuffer data = ByteBuffer.wrap(in.readNBytes(in.readInt()));
      command = (char) data.get();
      String number = command == 'i' || command == 'm' ? data.getInt() + " " : "";
      String text = StandardCharsets.ISO_8859_1.decode(data).toString().replace('\0', ' ');
      answers.add((command + " " + number + text).strip());
    } while ("imhq".indexOf(command) >= 0);
    return answers;
  }

  /** Sends a whole message, and returns the answers. */
  public List<String> send(String message) throws IOException {
    raw(packetsOf(message));
    return end();
  }

  /** Waits until the milter closes the connection or says something, and returns which. */
  public boolean isDropped() throws IOException {
    flush();
    return in.read() < 0;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
