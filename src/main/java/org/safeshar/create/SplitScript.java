package org.safeshar.create;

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
final class SplitScript implements PartLayout {
  private static final int SMALLEST_ROOM = 512;
  private static final int LONGEST_NAME_IN_COMMENT = 100;
  private static final int LONGEST_SIZE = "1048576".length();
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
  public void expect(SourceFile file, long size) {
    // Each part lists the files that it completes.
  }

  @Override
  public void folders(SourceFile member) throws IOException {
    if (folders.commandsFor(member).length() > parts.room()) {
      nextPart();
    }
    Calls commands = folders.make(member);
    requireRoom(commands.length());
    parts.write(commands, new byte[0], Calls.NONE);
  }

  @Override
  public void partOfFile(SourceFile file, byte[] data, int length) throws IOException {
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
  public void endOfFile(SourceFile file, byte[] data, int length, Tally tally) throws IOException {
    Calls finish = calls.finish(file, tally);
    String row = ContentsTable.row(file, tally.size());
    if (pieces > 0 || !writeInOnePart(file, data, length, finish, row)) {
      partOfFile(file, data, length);
      addWaiting(
          calls.start(file).then(FrameCalls.gather(filesInPieces, pieces)).then(finish), row);
      pieces = 0;
    }
  }

  private boolean writeInOnePart(SourceFile file, byte[] data, int length, Calls finish, String row)
      throws IOException {
    byte[] payload = HereDocument.payload(data, 0, length, options);
    Calls start = calls.start(file);
    long size = (long) start.length() + payload.length + finish.length() + row.length();
    if (size + folders.commandsFor(file).length() > parts.room()) {
      if (size + new Folders(contents, calls).commandsFor(file).length() > parts.capacity()) {
        return false;
      }
      nextPart();
    }
    parts.list(row);
    parts.write(folders.make(file).then(start), payload, finish);
    return true;
  }

  /** Writes as many of the bytes as fit in this part, and returns where it stopped. */
  private int writePiece(SourceFile file, byte[] data, int from, int length) throws IOException {
    String piece = filesInPieces + "." + ++pieces;
    Calls opening = new Calls(remark(file), "").then(FrameCalls.piece(piece));
    int longestCheck = FrameCalls.check(piece, new Tally()).length() + LONGEST_SIZE;
    long room = parts.room() - opening.length() - longestCheck;
    long count = Math.min(length - from, room);
    if (options.compress()) {
      count = Math.min(length - from, count * HOPED_FOR_COMPRESSION);
    }
    while (true) {
      int end = from + (int) count;
      int to = end == length ? end : MailText.lineBoundary(data, from, end);
      byte[] payload = HereDocument.payload(data, from, to, options);
      if (payload.length <= room) {
        parts.write(opening, payload, FrameCalls.check(piece, new Tally().add(data, from, to)));
        return to;
      }
      count = Math.max(1, (long) (0.99 * (to - from) * room / payload.length));
    }
  }

  // Tells a reader, and safeshar when parts are missing, which file the piece belongs to.
  private static String remark(SourceFile file) {
    String name = ContentsTable.inComment(file.name(), LONGEST_NAME_IN_COMMENT);
    return "# File '" + name + "' is continued in other parts.\n";
  }

  @Override
  public void afterFiles(Calls command) throws IOException {
    addWaiting(command, "");
  }

  private void addWaiting(Calls command, String row) throws IOException {
    long size = PartFiles.sizeWhenWaiting(command.text()) + row.length();
    if (size > parts.room()) {
      nextPart();
    }
    requireRoom(size);
    parts.list(row);
    parts.addWaiting(command.text());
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
