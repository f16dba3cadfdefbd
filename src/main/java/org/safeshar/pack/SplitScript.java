package org.safeshar.pack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Spreads an archive over parts of bounded size that can run in any order.
 *
 * <p>A file that fits in a part is written there whole. Any other goes as checked pieces into a
 * work folder. Each part also leaves there the commands that must wait, such as joining those
 * pieces, and whichever part finds all the others present runs them.
 */
final class SplitScript implements Layout {
  private static final int SMALLEST_ROOM = 512;
  private static final int LONGEST_NAME_IN_COMMENT = 100;
  private static final int LONGEST_CHECK = "check 1048576 \n".length() + 64;
  private static final int HOPED_FOR_COMPRESSION = 8;

  private final PackOptions options;
  private final PackedNames contents;
  private final FrameCalls calls;
  private final PartFiles parts;
  private Folders folders;
  private int filesInPieces;
  private int pieces;

  SplitScript(Path prefix, long partSize, PackOptions options, PackedNames contents) {
    this.options = options;
    this.contents = contents;
    this.calls = new FrameCalls(options);
    this.parts = new PartFiles(prefix, partSize, options);
    this.folders = new Folders(contents, calls);
    if (parts.capacity() < SMALLEST_ROOM) {
      long least = partSize - parts.capacity() + SMALLEST_ROOM;
      throw new IllegalArgumentException(
          "a part needs at least " + least + " bytes, most of them for its own commands");
    }
  }

  @Override
  public void folders(Member member) throws IOException {
    if (folders.commandsFor(member).length() > parts.room()) {
      nextPart();
    }
    String commands = folders.make(member);
    requireRoom(commands.length());
    parts.write(HereDocument.ascii(commands));
  }

  @Override
  public void partOfFile(Member file, byte[] data, int length) throws IOException {
    if (pieces == 0) {
      filesInPieces++;
      folders(file);
    }
    int from = 0;
    do {
      if (parts.room() < SMALLEST_ROOM) {
        nextPart();
      }
      from = writePiece(file, data, from, length);
    } while (from < length);
  }

  @Override
  public void endOfFile(Member file, byte[] data, int length, Tally tally) throws IOException {
    String finish = calls.finish(file, tally);
    if (pieces > 0 || !writeInOnePart(file, data, length, finish)) {
      partOfFile(file, data, length);
      afterFiles(calls.start(file) + "gather " + filesInPieces + " " + pieces + "\n" + finish);
      pieces = 0;
    }
  }

  private boolean writeInOnePart(Member file, byte[] data, int length, String finish)
      throws IOException {
    byte[] payload = HereDocument.payload(data, 0, length, options);
    String start = calls.start(file);
    long size = (long) start.length() + payload.length + finish.length();
    if (size + folders.commandsFor(file).length() > parts.room()) {
      if (size + new Folders(contents, calls).commandsFor(file).length() > parts.capacity()) {
        return false;
      }
      nextPart();
    }
    parts.write(HereDocument.ascii(folders.make(file) + start));
    parts.write(payload);
    parts.write(HereDocument.ascii(finish));
    return true;
  }

  /** Writes as many of the bytes as fit in this part, and returns where it stopped. */
  private int writePiece(Member file, byte[] data, int from, int length) throws IOException {
    pieces++;
    String opening = remark(file) + "piece " + filesInPieces + "." + pieces + "\n";
    long room = parts.room() - opening.length() - LONGEST_CHECK;
    long count = Math.min(length - from, room);
    if (options.compress()) {
      count = Math.min(length - from, count * HOPED_FOR_COMPRESSION);
    }
    while (true) {
      int end = from + (int) count;
      int to = end == length ? end : MailText.lineBoundary(data, from, end);
      byte[] payload = HereDocument.payload(data, from, to, options);
      if (payload.length <= room) {
        parts.write(HereDocument.ascii(opening));
        parts.write(payload);
        parts.write(HereDocument.ascii(check(data, from, to)));
        return to;
      }
      count = Math.max(1, (long) (0.99 * (to - from) * room / payload.length));
    }
  }

  // Tells a reader, and safeshar when parts are missing, which file the piece belongs to.
  private static String remark(Member file) {
    String name = file.shown().replaceAll("[^ -~]|'", "?");
    int start = Math.max(0, name.length() - LONGEST_NAME_IN_COMMENT);
    return "# File '" + name.substring(start) + "' is continued in other parts.\n";
  }

  private static String check(byte[] data, int from, int to) {
    return "check " + new Tally().add(data, from, to).words() + "\n";
  }

  @Override
  public void afterFiles(String command) throws IOException {
    if (PartFiles.sizeWhenWaiting(command) > parts.room()) {
      nextPart();
    }
    requireRoom(PartFiles.sizeWhenWaiting(command));
    parts.addWaiting(command);
  }

  private void requireRoom(long size) {
    if (size > parts.room()) {
      throw new IllegalArgumentException(
          "the parts are too small for the longest name, by " + (size - parts.room()) + " bytes");
    }
  }

  private void nextPart() throws IOException {
    parts.endPart();
    folders = new Folders(contents, calls);
  }

  @Override
  public List<Path> finish() throws IOException {
    return parts.publish();
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }
}
