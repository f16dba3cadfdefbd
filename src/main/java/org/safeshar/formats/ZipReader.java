package org.safeshar.formats;

import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.codec.Ending;

/**
 * Reads a zip archive by its central directory. Without one, it gives what the members' own headers
 * tell, which is neither modes nor links.
 */
final class ZipReader {
  private static final String DESCRIPTOR = "PK\7\010";

  /** A member's content, and how many packed bytes gave it if its stream marks its end. */
  private record Unpacked(
      Bytes content, long crc, long packedLength, Ending ending, String problem) {}

  private final Bytes bytes;
  private final Budget budget;
  private final MemberList list;

  ZipReader(Bytes bytes, MemberList list) {
    this.bytes = bytes;
    this.budget = list.budget;
    this.list = list;
  }

  Listing readAll() {
    ZipDirectory directory = ZipDirectory.find(bytes, budget);
    if (directory == null) {
      salvage();
      list.fault(Ending.CUT_SHORT, null, "");
      return list.finish(bytes.length(), true, true);
    }
    if (isSound(directory)) {
      ZipRecord record = ZipRecord.central(bytes, directory.start(), budget);
      for (;
          record != null && record.end <= directory.limit();
          record = ZipRecord.central(bytes, record.end, budget)) {
        readMember(record, record.headerOffset + directory.origin());
      }
    } else {
      list.fault(Ending.CORRUPT, null, "its directory is not valid");
      salvage();
    }
    return list.finish(directory.withComment(bytes, budget), true, true);
  }

  private boolean isSound(ZipDirectory directory) {
    long count = 0;
    long at = directory.start();
    for (; at < directory.limit(); count++) {
      ZipRecord record = ZipRecord.central(bytes, at, budget);
      // A digital signature may end the directory.
      if (record == null) {
        at = bytes.startsWith("PK\5\5", at) ? directory.limit() : -1;
        break;
      }
      budget.requireEntries(count + 1);
      at = record.end;
    }
    return at == directory.limit()
        && ((count & 0xFFFF) == directory.count() || directory.count() == 0xFFFF);
  }

  private void readMember(ZipRecord record, long headerStart) {
    ZipRecord header = ZipRecord.local(bytes, headerStart, budget);
    if (header == null
        || !header.rawName.equals(record.rawName)
        || header.method != record.method
        || (header.crc != record.crc && !header.hasDescriptor())) {
      list.fault(Ending.CORRUPT, record.name(), "its header differs from the directory");
    }
    Unpacked data = header == null ? null : unpack(record, header, headerStart, record.packedSize);
    if (data != null) {
      add(record, data, record.crc, Ending.CORRUPT);
    }
  }

  /** Returns a member's content, or null after saying why it can't be had. */
  private @Nullable Unpacked unpack(
      ZipRecord record, ZipRecord header, long headerStart, long packedSize) {
    Bytes packed =
        bytes.slice(header.end, header.end + Math.min(packedSize, bytes.length() - header.end));
    Compression codec = ZipMethod.of(header.method, bytes.slice(headerStart, header.end));
    if (record.isEncrypted() || (codec == null && header.method != ZipMethod.STORED)) {
      String why =
          record.isEncrypted() ? "it is encrypted" : "it is packed by method " + header.method;
      list.fault(Ending.UNSUPPORTED, record.name(), why);
      return null;
    }
    CRC32 crc = new CRC32();
    if (codec == null || (packed.isEmpty() && record.size == 0 && packedSize == 0)) {
      budget.scan(packed.length());
      for (Chunks chunks = packed.chunks(); chunks.next(); ) {
        crc.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
      }
      Ending ending = packed.length() < packedSize ? Ending.CUT_SHORT : Ending.COMPLETE;
      return new Unpacked(packed, crc.getValue(), packed.length(), ending, "");
    }
    try (StreamRun run = new StreamRun(codec, packed, budget, StreamRun.coresFor(budget))) {
      DecodingTape tape = new DecodingTape(run, new Replay(codec, packed, run), crc, budget);
      Bytes content =
          !list.isVisited() && !record.isLink() && tape.isLarge()
              ? tape.finish(tape.file(0, record.size).length())
              : tape.keepWhole();
      long length =
          run.seams.isEmpty() ? packed.length() : run.seams.get(run.seams.size() - 1).input();
      return new Unpacked(content, crc.getValue(), length, run.ending, run.problem);
    }
  }

  /** The last argument is what it means if the packed data ends too soon. */
  private void add(ZipRecord record, Unpacked data, long crc, Ending ifShort) {
    String name = record.name();
    Ending ending = data.ending() == Ending.CUT_SHORT ? ifShort : data.ending();
    if (ending != Ending.COMPLETE) {
      list.fault(ending, name, data.problem());
    } else if (crc >= 0 && crc != data.crc()) {
      ending = Ending.CORRUPT;
      list.fault(ending, name, "CRC error");
    }
    if (ending == Ending.UNSUPPORTED) {
      return;
    }
    Bytes content = data.content();
    Member.Type type =
        name.endsWith("/")
            ? Member.Type.FOLDER
            : record.isLink() && !content.isEmpty() ? Member.Type.SYMLINK : Member.Type.FILE;
    list.add(
        new Member(
            name,
            type,
            record.mode(type == Member.Type.FOLDER),
            record.modified(),
            type == Member.Type.SYMLINK
                ? content.slice(0, Math.min(content.length(), Member.LONGEST_NAME)).toLatin1()
                : "",
            type == Member.Type.FILE ? content : Bytes.EMPTY,
            crc >= 0 && ending == Ending.COMPLETE,
            record.owner(list),
            ending));
  }

  /** Reads from the front for as long as that works. */
  private void salvage() {
    long at = 0;
    for (ZipRecord header; (header = ZipRecord.local(bytes, at, budget)) != null; ) {
      boolean sized = !header.hasDescriptor();
      long packedSize =
          sized
              ? header.packedSize
              : header.method == ZipMethod.STORED ? storedSize(header.end) : bytes.length();
      Unpacked data = unpack(header, header, at, packedSize);
      at = header.end + (sized || data == null ? packedSize : data.packedLength());
      at += !sized && bytes.startsWith(DESCRIPTOR, at) ? 4 : 0;
      if (data != null) {
        long crc = sized ? header.crc : at + 4 <= bytes.length() ? bytes.littleEndian(at, 4) : -1;
        add(header, data, crc, Ending.CUT_SHORT);
      }
      // The descriptor's two sizes have four or eight bytes each.
      at += sized ? 0 : bytes.startsWith("PK", at + 12) ? 12 : 20;
    }
  }

  /** Finds the descriptor behind stored data by the size that it states. */
  private long storedSize(long start) {
    for (long at = start; at + 12 <= bytes.length(); at++) {
      budget.visit(1);
      if (bytes.startsWith(DESCRIPTOR, at)
          && bytes.littleEndian(at + 8, 4) == ((at - start) & 0xFFFFFFFFL)) {
        return at - start;
      }
    }
    return bytes.length();
  }
}
