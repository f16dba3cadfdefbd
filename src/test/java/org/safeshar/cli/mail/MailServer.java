package org.safeshar.cli.mail;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.SocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A real mail server in a folder of its own, which speaks SMTP or LMTP and relays nowhere. */
final class MailServer implements AutoCloseable {
  private final Process master;
  private final SocketAddress address;

  /** Starts a server that stays in the foreground, and waits until it listens. */
  MailServer(List<String> command, SocketAddress address, Path log) throws Exception {
    this.address = address;
    this.master =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile()))
            .start();
    while (true) {
      try {
        SocketChannel.open(address).close();
        return;
      } catch (IOException e) {
        if (master.waitFor(50, TimeUnit.MILLISECONDS)) {
          throw new IOException(Files.readString(log), e);
        }
      }
    }
  }

  /**
   * Offers a message, does something just before its last line, and returns the last reply's code.
   */
  int send(String greeting, String message, Runnable beforeEnd) throws IOException {
    try (SocketChannel channel = SocketChannel.open(address)) {
      BufferedReader in =
          new BufferedReader(Channels.newReader(channel, StandardCharsets.ISO_8859_1));
      int code = reply(in);
      for (String line :
          List.of(
              greeting + " client.invalid",
              "MAIL FROM:<a@client.invalid>",
              "RCPT TO:<user@server.invalid>",
              "DATA",
              message + ".")) {
        if (code >= 400) {
          return code;
        }
        if (line.endsWith("\n.")) {
          beforeEnd.run();
        }
        Channels.newOutputStream(channel)
            .write((line + "\n").replace("\n", "\r\n").getBytes(StandardCharsets.ISO_8859_1));
        code = reply(in);
      }
      return code;
    }
  }

  private static int reply(BufferedReader in) throws IOException {
    String line = in.readLine();
    while (line.charAt(3) == '-') {
      line = in.readLine();
    }
    return Integer.parseInt(line.substring(0, 3));
  }

  @Override
  public void close() {
    List<ProcessHandle> children = master.descendants().toList();
    master.destroy();
    master.onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
