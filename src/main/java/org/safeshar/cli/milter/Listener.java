package org.safeshar.cli.milter;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ByteChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** The socket on which the milter listens. No other class knows what a socket is. */
final class Listener implements AutoCloseable {
  private static final int BACKLOG = 128;

  private final ServerSocketChannel channel;
  private final String name;
  private final @Nullable Path file;
  private final @Nullable FileChannel lock;

  private Listener(
      ServerSocketChannel channel, String name, @Nullable Path file, @Nullable FileChannel lock) {
    this.channel = channel;
    this.name = name;
    this.file = file;
    this.lock = lock;
  }

  /** Listens on a port of a host, or of the loopback interface if the host is empty. */
  static Listener onPort(String host, boolean ipv6, int port) throws IOException {
    InetAddress address =
        ipv6 ? ipv6Address(host) : InetAddress.getByName(host.isEmpty() ? "127.0.0.1" : host);
    ServerSocketChannel channel = ServerSocketChannel.open();
    try {
      channel.bind(new InetSocketAddress(address, port), BACKLOG);
      int bound = ((InetSocketAddress) channel.getLocalAddress()).getPort();
      String text = address.getHostAddress();
      String shown = address instanceof Inet6Address ? "[" + text + "]" : text;
      return new Listener(channel, "inet:" + shown + ":" + bound, null, null);
    } catch (UnsupportedAddressTypeException e) {
      channel.close();
      throw new IOException("this system has no IPv6", e);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private static InetAddress ipv6Address(String host) throws IOException {
    for (InetAddress address : InetAddress.getAllByName(host.isEmpty() ? "::1" : host)) {
      if (address instanceof Inet6Address) {
        return address;
      }
    }
    throw new IOException(host + " has no IPv6 address");
  }

  /**
   * Listens on a Unix socket for its owner and group. A lock beside it tells the socket of a milter
   * that was killed from that of one that runs, without connecting to it.
   */
  static Listener onFile(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isSocket(file)) {
      throw new IOException("it exists and is not a socket");
    }
    Path lockFile = lockOf(file);
    if (Files.exists(file) && !Files.exists(lockFile)) {
      throw new IOException("it is the socket of another program");
    }
    FileChannel lock =
        FileChannel.open(
            lockFile,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            LinkOption.NOFOLLOW_LINKS);
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      if (lock.tryLock() == null) {
        throw new IOException("another milter is listening there");
      }
      Files.deleteIfExists(file);
      channel.bind(UnixDomainSocketAddress.of(file), BACKLOG);
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
      }
      return new Listener(channel, "unix:" + file, file, lock);
    } catch (IOException e) {
      channel.close();
      lock.close();
      throw e;
    }
  }

  private static boolean isSocket(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
        .isOther();
  }

  private static Path lockOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".lock");
  }

  /** Returns the address as Postfix writes it. */
  String name() {
    return name;
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  ByteChannel accept() throws IOException {
    SocketChannel peer = channel.accept();
    try {
      return file == null ? peer.setOption(StandardSocketOptions.TCP_NODELAY, true) : peer;
    } catch (IOException e) {
      peer.close();
      throw e;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    channel.close();
    if (file != null && lock != null && lock.isOpen()) {
      try (lock) {
        Files.deleteIfExists(file);
        Files.deleteIfExists(lockOf(file));
      }
    }
  }
}
