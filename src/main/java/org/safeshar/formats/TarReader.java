package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.codec.Ending;

/**
 * Reads a tar archive through Commons Compress. A member's content is a slice of the archive,
 * unless it is sparse. Like GNU tar, this goes on at the next sound header after one that is
 * corrupt.
 */
final class TarReader {
  private static final int BLOCK = Tar.BLOCK;
  private static final int TYPE_FLAG = 156;
  private static final int STEPS_PER_SEARCHED_BLOCK = 50;
  // The library holds long names and extended headers in memory, and recurses on a chain of them.
  private static final int MOST_HEADER_BYTES = 256 << 10;

  private final Bytes bytes;
  private final Budget budget;
  private final MemberList list;
  private long next;

  private TarReader(Bytes bytes, Budget budget) {
    this.bytes = bytes;
    this.budget = budget;
    this.list = new MemberList(Format.TAR, budget);
  }

  static Listing read(Bytes bytes, Budget budget) {
    return new TarReader(bytes, budget).readAll();
  }

  private Listing readAll() {
    while (next < bytes.length()) {
      if (bytes.length() - next < BLOCK) {
        list.fault(Ending.CUT_SHORT, null, "");
        break;
      }
      if (bytes.at(next) == 0 && bytes.slice(next, next + BLOCK).count(0) == BLOCK) {
        return list.finish(list.afterZeros(bytes, next), true);
      }
      long header = next;
      try {
        readMember();
      } catch (IOException e) {
        boolean cut = e instanceof EOFException;
        list.fault(
            cut ? Ending.CUT_SHORT : Ending.CORRUPT,
            null,
            e.getMessage() + ", at its byte " + header);
        next = cut ? bytes.length() : nextHeader(Math.max(next, header + BLOCK));
      }
    }
    return list.finish(bytes.length(), false);
  }

  private long nextHeader(long from) {
    long at = from;
    while (at < bytes.length() && !Format.TAR.startsAt(bytes, at)) {
      budget.step(STEPS_PER_SEARCHED_BLOCK);
      at += BLOCK;
    }
    return at;
  }

  private void readMember() throws IOException {
    if (!Format.TAR.startsAt(bytes, next)) {
      throw new IOException("a header fails its checksum");
    }
    Cursor cursor = new Cursor(bytes.slice(next), MOST_HEADER_BYTES);
    TarArchiveInputStream tar = new TarArchiveInputStream(cursor, BLOCK, BLOCK, "ISO-8859-1", true);
    TarArchiveEntry entry;
    try {
      entry = MemberList.guarded(tar::getNextEntry);
    } catch (IOException e) {
      throw cursor.isExhausted() ? new EOFException() : e;
    } finally {
      budget.visit(cursor.position());
    }
    if (entry == null) {
      // Only a global header may stand last.
      if (bytes.at(next + TYPE_FLAG) != TarConstants.LF_PAX_GLOBAL_EXTENDED_HEADER
          || cursor.isExhausted()) {
        throw cursor.isExhausted()
            ? new EOFException()
            : new IOException("a header describes no member");
      }
      next += cursor.position() - BLOCK;
      return;
    }
    if (!entry.isCheckSumOK()) {
      throw new IOException("a header fails its checksum");
    }
    TarNames names =
        new TarNames(
            bytes.slice(next, next + cursor.position()), entry.getName(), entry.getLinkName());
    Member.Type type = typeOf(entry);
    long start = next + cursor.position();
    Bytes content = Bytes.EMPTY;
    long end = start;
    if (entry.isSparse()) {
      cursor.lift();
      content = expand(tar, names.name());
      end = next + cursor.position();
    } else if (type == Member.Type.FILE || !isStandard(entry)) {
      end = start + Math.min(entry.getSize(), bytes.length() - start);
      content = bytes.slice(start, end);
      if (content.length() < entry.getSize()) {
        list.fault(Ending.CUT_SHORT, names.name(), "");
      }
    }
    next = (end + BLOCK - 1) / BLOCK * BLOCK;
    // A volume label names the tape, and no file.
    if (entry.getLinkFlag() != 'V') {
      list.add(
          new Member(
              names.name(),
              type,
              entry.getMode() & 07777,
              entry.getLastModifiedDate().toInstant(),
              names.target(),
              content,
              false));
    }
  }

  private static boolean isStandard(TarArchiveEntry entry) {
    return entry.getLinkFlag() <= TarConstants.LF_CONTIG;
  }

  private Bytes expand(InputStream sparse, String name) {
    BytesBuilder out = new BytesBuilder(budget);
    try {
      list.copy(sparse, out, 2);
    } catch (IOException e) {
      list.fault(Ending.CORRUPT, name, String.valueOf(e.getMessage()));
    }
    return out.build();
  }

  private static Member.Type typeOf(TarArchiveEntry entry) {
    return switch (entry.getLinkFlag()) {
      case TarConstants.LF_SYMLINK -> Member.Type.SYMLINK;
      case TarConstants.LF_LINK -> Member.Type.HARD_LINK;
      case TarConstants.LF_CHR, TarConstants.LF_BLK, TarConstants.LF_FIFO -> Member.Type.SPECIAL;
      case 'D' -> Member.Type.FOLDER;
      default -> entry.isDirectory() ? Member.Type.FOLDER : Member.Type.FILE;
    };
  }
}
