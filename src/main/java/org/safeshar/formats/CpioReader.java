package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.cpio.CpioArchiveEntry;
import org.apache.commons.compress.archivers.cpio.CpioArchiveInputStream;
import org.apache.commons.compress.archivers.cpio.CpioConstants;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.codec.Ending;

/** Reads a cpio archive through Commons Compress. A member's content is a slice of the archive. */
final class CpioReader {
  private static final int NEW_NAME_SIZE = 94;
  private static final int NEW_NAME_SIZE_END = 102;

  private final Bytes bytes;
  private final Budget budget;
  private final MemberList list;

  /** The members that have several names, by device and inode, as the index of the first. */
  private final Map<List<Long>, Integer> linked = new HashMap<>();

  private long next;

  private CpioReader(Bytes bytes, Budget budget) {
    this.bytes = bytes;
    this.budget = budget;
    this.list = new MemberList(Format.CPIO, budget);
  }

  static Listing read(Bytes bytes, Budget budget) {
    return new CpioReader(bytes, budget).readAll();
  }

  private Listing readAll() {
    while (true) {
      Cursor cursor =
          new Cursor(bytes.slice(Math.min(next, bytes.length())), 2L * MemberList.LONGEST_NAME);
      try {
        requireModestName();
        CpioArchiveEntry entry =
            MemberList.guarded(new CpioArchiveInputStream(cursor, 1, "ISO-8859-1")::getNextEntry);
        next += cursor.position();
        if (entry == null) {
          return list.finish(list.afterZeros(bytes, next), true);
        }
        add(entry);
      } catch (IOException e) {
        boolean cut = cursor.isExhausted() || e instanceof EOFException;
        list.fault(
            cut ? Ending.CUT_SHORT : Ending.CORRUPT,
            null,
            "a header is not valid, at its byte " + next);
        return list.finish(bytes.length(), true);
      }
    }
  }

  private void requireModestName() throws IOException {
    boolean isNew = bytes.at(next + 5) != '7' && next + NEW_NAME_SIZE_END <= bytes.length();
    if (isNew && !bytes.startsWith("0000", next + NEW_NAME_SIZE)) {
      throw new IOException("a name is too long");
    }
  }

  private void add(CpioArchiveEntry entry) {
    Bytes content = bytes.slice(next, next + Math.min(entry.getSize(), bytes.length() - next));
    next += content.length() + entry.getDataPadCount();
    boolean summed = entry.getFormat() == CpioConstants.FORMAT_NEW_CRC && entry.isRegularFile();
    boolean verified = summed && sumOf(content) == entry.getChksum();
    if (content.length() < entry.getSize()) {
      list.fault(Ending.CUT_SHORT, entry.getName(), "");
    } else if (summed && !verified) {
      list.fault(Ending.CORRUPT, entry.getName(), "checksum error");
    }
    Instant modified = Instant.ofEpochSecond(entry.getTime());
    Member member =
        Member.ofMode(entry.getName(), (int) entry.getMode(), modified, content, verified);
    Integer first = null;
    if (member.type() == Member.Type.FILE
        && entry.getNumberOfLinks() > 1
        && entry.getFormat() != CpioConstants.FORMAT_OLD_ASCII) {
      first =
          linked.putIfAbsent(
              List.of(entry.getDeviceMaj(), entry.getDeviceMin(), entry.getInode()),
              list.members().size());
    }
    if (first == null) {
      list.add(member);
      return;
    }
    // The content comes with the last of a file's names.
    String firstName = list.members().get(first).name();
    if (!content.isEmpty()) {
      list.set(first, member.renamed(firstName, ""));
    }
    list.add(
        new Member(
            member.name(),
            Member.Type.HARD_LINK,
            member.mode(),
            modified,
            firstName,
            Bytes.EMPTY,
            false));
  }

  private long sumOf(Bytes content) {
    int sum = 0;
    for (Chunks chunks = content.chunks(); chunks.next(); ) {
      budget.scan(chunks.end() - (long) chunks.start());
      for (int i = chunks.start(); i < chunks.end(); i++) {
        sum += chunks.array()[i] & 0xFF;
      }
    }
    return Integer.toUnsignedLong(sum);
  }
}
