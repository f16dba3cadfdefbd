package org.safeshar.create;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The numbered files of a split archive. A part's head names the number of parts and the digest of
 * them all, so the bodies wait in a private folder beside their destination until the last is done.
 */
final class PartFiles implements Closeable {
  private static final int SET_ID_LENGTH = 12;
  // Two checksums and the size of the waiting commands may have more digits than in the sample.
  private static final int ROOM_FOR_NUMBERS = 3 * CallLog.LONGEST_CHECKSUM.length();

  private final Path prefix;
  private final PackOptions options;
  private final long capacity;
  private final Tally set = new Tally();
  private final StringBuilder waiting = new StringBuilder();
  private final StringBuilder rows = new StringBuilder();
  private final List<String> tables = new ArrayList<>();
  private CallLog log = new CallLog();
  private @Nullable Path drafts;
  private @Nullable OutputStream body;
  private int count;
  private long used;
  private boolean closed;

  PartFiles(Path prefix, long partSize, PackOptions options) {
    if (prefix.getFileName() == null) {
      throw new IllegalArgumentException("the prefix of the parts must end in a name");
    }
    this.prefix = prefix;
    this.options = options;
    int most = Integer.MAX_VALUE;
    capacity =
        partSize
            - head(most, most, "0".repeat(SET_ID_LENGTH), ContentsTable.of(" ")).length
            - end(most).length
            - ROOM_FOR_NUMBERS;
  }

  /** Returns how many bytes of commands an empty part can take. */
  long capacity() {
    return capacity;
  }

  /** Returns how many more bytes of commands this part can take. */
  long room() {
    return capacity - used;
  }

  /** Writes a payload between the calls that start and check it. */
  void write(Calls before, byte[] payload, Calls after) throws IOException {
    write(log.add(before));
    write(payload);
    write(log.add(after));
    write(log.sealIfDue(room()));
  }

  /** Adds a row to this part's table of contents. */
  void list(String row) {
    rows.append(row);
    used += row.length();
  }

  private void write(byte[] commands) throws IOException {
    try {
      if (body == null) {
        count++;
        body = new BufferedOutputStream(Files.newOutputStream(draft("body", count)), 1 << 16);
      }
      body.write(commands);
    } catch (FileSystemException e) {
      throw outputFailure(e);
    }
    set.add(commands, 0, commands.length);
    used += commands.length;
  }

  /** Returns the room that {@link #addWaiting} takes: each line gains a prefix. */
  static long sizeWhenWaiting(String command) {
    return command.length() + command.lines().count();
  }

  /** Adds a command that runs when every part has arrived. */
  void addWaiting(String command) {
    waiting.append(command);
    used += sizeWhenWaiting(command);
  }

  void endPart() throws IOException {
    write(end(tables.size() + 1));
    Objects.requireNonNull(body).close();
    body = null;
    tables.add(ContentsTable.of(rows));
    rows.setLength(0);
    waiting.setLength(0);
    used = 0;
  }

  /** Returns the waiting commands, as a piece with a check, and the last line. Ends the log. */
  private byte[] end(int part) {
    String piece = part + ".new";
    byte[] commands = HereDocument.ascii(":\n" + waiting);
    ByteArrayOutputStream end = new ByteArrayOutputStream();
    end.writeBytes(log.add(FrameCalls.piece(piece)));
    end.writeBytes(HereDocument.text(commands));
    end.writeBytes(log.add(FrameCalls.check(piece, new Tally().add(commands, 0, commands.length))));
    end.writeBytes(HereDocument.ascii(ScriptFrame.end(log.seal())));
    log = new CallLog();
    return end.toByteArray();
  }

  /** Ends the last part, and gives all of them their names or none of them. */
  List<Path> publish() throws IOException {
    endPart();
    List<Path> published = new ArrayList<>();
    try {
      for (int part = 1; part <= count; part++) {
        complete(part);
      }
      for (int part = 1; part <= count; part++) {
        published.add(Files.move(draft("part", part), name(part), StandardCopyOption.ATOMIC_MOVE));
      }
    } catch (IOException e) {
      for (Path part : published) {
        Files.deleteIfExists(part);
      }
      throw outputFailure(e);
    }
    return List.copyOf(published);
  }

  private void complete(int part) throws IOException {
    if (Files.isDirectory(name(part), LinkOption.NOFOLLOW_LINKS)) {
      throw new FileSystemException(null, null, "there is a folder called " + name(part));
    }
    try (OutputStream out = Files.newOutputStream(draft("part", part))) {
      out.write(head(part, count, set.hex().substring(0, SET_ID_LENGTH), tables.get(part - 1)));
      Files.copy(draft("body", part), out);
    }
    Files.delete(draft("body", part));
  }

  private byte[] head(int part, int parts, String setId, String table) {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    String position = ", part " + padded(part, parts) + "/" + padded(parts, parts);
    head.writeBytes(MessageHead.of(options, position));
    head.writeBytes(HereDocument.ascii(ScriptFrame.partHead(options, part, parts, setId, table)));
    return head.toByteArray();
  }

  private Path name(int part) {
    return prefix.resolveSibling(prefix.getFileName() + "." + padded(part, count));
  }

  // So that names and subjects sort in order.
  private static String padded(int part, int parts) {
    String digits = Integer.toString(part);
    return "0".repeat(Math.max(2, Integer.toString(parts).length()) - digits.length()) + digits;
  }

  private synchronized Path draft(String kind, int part) throws IOException {
    if (closed) {
      throw new IOException("the archive was closed");
    }
    if (drafts == null) {
      Path folder = Objects.requireNonNull(prefix.toAbsolutePath().getParent());
      drafts = Files.createTempDirectory(folder, ".safeshar-parts-");
    }
    return drafts.resolve(kind + part);
  }

  // Callers take a FileSystemException to be about an input.
  private IOException outputFailure(IOException cause) {
    return new IOException("cannot write the parts " + prefix + ".*", cause);
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      if (body != null) {
        body.close();
      }
    } finally {
      closed = true;
      removeDrafts();
    }
  }

  private void removeDrafts() throws IOException {
    if (drafts != null) {
      for (int part = 1; part <= count; part++) {
        Files.deleteIfExists(drafts.resolve("body" + part));
        Files.deleteIfExists(drafts.resolve("part" + part));
      }
      Files.deleteIfExists(drafts);
      drafts = null;
    }
  }
}
