package org.safeshar.formats;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;

/** What a zip archive says of one member, in its directory or in the member's own header. */
final class ZipRecord {
  private static final int LOCAL_HEADER = 30;
  private static final int CENTRAL_HEADER = 46;
  private static final int ENCRYPTED = 1;
  private static final int DESCRIPTOR = 8;
  private static final int UTF_8 = 0x800;
  private static final int DOS = 0;
  private static final int UNIX = 3;
  private static final Set<Integer> LIKE_UNIX = Set.of(2, UNIX, 5, 16, 30);
  private static final int READ_ONLY = 1;
  private static final int ZIP64 = 1;
  private static final int UNIX_TIMES = 0x5455;
  private static final int UNICODE_PATH = 0x7075;
  private static final int UNIX_OWNER = 0x7875;
  private static final long SEE_ZIP64 = 0xFFFFFFFFL;

  final String rawName;
  final int method;
  final long crc;
  final long size;
  final long packedSize;

  /** Where the member's own header is, as the directory counts. */
  final long headerOffset;

  /** The offset after this record. */
  final long end;

  private final int flags;
  private final long dosTime;
  private final int host;
  private final long attributes;
  private final Bytes extra;

  private ZipRecord(Bytes bytes, long at, boolean central, long end) {
    // Both kinds have these fields in a row.
    long shared = at + (central ? 8 : 6);
    long nameStart = at + (central ? CENTRAL_HEADER : LOCAL_HEADER);
    long nameEnd = nameStart + bytes.littleEndian(shared + 20, 2);
    this.end = end;
    this.flags = (int) bytes.littleEndian(shared, 2);
    this.method = (int) bytes.littleEndian(shared + 2, 2);
    this.dosTime = bytes.littleEndian(shared + 4, 4);
    this.crc = bytes.littleEndian(shared + 8, 4);
    this.rawName = bytes.slice(nameStart, nameEnd).toLatin1();
    this.extra = bytes.slice(nameEnd, nameEnd + bytes.littleEndian(shared + 22, 2));
    this.host = central ? bytes.at(at + 5) : UNIX;
    this.attributes = central ? bytes.littleEndian(at + 38, 4) : 0;
    long[] numbers = {
      bytes.littleEndian(shared + 16, 4),
      bytes.littleEndian(shared + 12, 4),
      central ? bytes.littleEndian(at + 42, 4) : 0
    };
    Bytes wide = field(ZIP64);
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == SEE_ZIP64 && wide.length() >= 8) {
        numbers[i] = wide.littleEndian(0, 8) & (-1L >>> 4);
        wide = wide.slice(8);
      }
    }
    this.size = numbers[0];
    this.packedSize = numbers[1];
    this.headerOffset = numbers[2];
  }

  /** Returns the directory's record at an offset, or null. */
  static @Nullable ZipRecord central(Bytes bytes, long at, Budget budget) {
    return bytes.startsWith("PK\1\2", at) ? read(bytes, at, true, budget) : null;
  }

  /** Returns the member's header at an offset, or null. */
  static @Nullable ZipRecord local(Bytes bytes, long at, Budget budget) {
    return bytes.startsWith(Zip.LOCAL, at) ? read(bytes, at, false, budget) : null;
  }

  private static @Nullable ZipRecord read(Bytes bytes, long at, boolean central, Budget budget) {
    long end = at + (central ? CENTRAL_HEADER : LOCAL_HEADER);
    if (end > bytes.length()) {
      return null;
    }
    for (long length = at + (central ? 28 : 26), left = central ? 3 : 2;
        left > 0;
        left--, length += 2) {
      end += bytes.littleEndian(length, 2);
    }
    budget.visit(100 + 2 * (end - at));
    return end > bytes.length() ? null : new ZipRecord(bytes, at, central, end);
  }

  /** Returns the data of an extra field, which is empty if there is none. */
  private Bytes field(int id) {
    for (long at = 0; at + 4 <= extra.length(); ) {
      long next = at + 4 + extra.littleEndian(at + 2, 2);
      if (extra.littleEndian(at, 2) == id && next <= extra.length()) {
        return extra.slice(at + 4, next);
      }
      at = next;
    }
    return Bytes.EMPTY;
  }

  boolean isEncrypted() {
    return (flags & ENCRYPTED) != 0;
  }

  /** Returns whether the CRC and the sizes come after the data. */
  boolean hasDescriptor() {
    return (flags & DESCRIPTOR) != 0;
  }

  /** Returns the path, in UTF-8 wherever the archive tells its character set. */
  String name() {
    String name = PaxHeader.untilNul(rawName);
    Bytes unicode = field(UNICODE_PATH);
    if ((flags & UTF_8) == 0
        && unicode.length() > 5
        && unicode.at(0) == 1
        && unicode.littleEndian(1, 4) == nameCrc()) {
      name = PaxHeader.untilNul(unicode.slice(5).toLatin1());
    } else if (Latin1.decodeUtf8(name) == null
        && (host != UNIX || name.chars().anyMatch(c -> c >> 5 == 4))) {
      // A Unix name may be in Latin-1, unless it has bytes that are controls there.
      name =
          Latin1.encode(
              new String(name.getBytes(StandardCharsets.ISO_8859_1), Charset.forName("IBM437")));
    }
    return host == DOS && !name.contains("/") ? name.replace('\\', '/') : name;
  }

  private long nameCrc() {
    CRC32 sum = new CRC32();
    sum.update(rawName.getBytes(StandardCharsets.ISO_8859_1));
    return sum.getValue();
  }

  /** Returns the mode with its type. Some writers for DOS add one, which counts if it agrees. */
  private int unixMode(boolean folder) {
    int stated = (int) (attributes >> 16);
    int owner = 0400 | ((attributes & READ_ONLY) == 0 ? 0200 : 0) | (folder ? 0100 : 0);
    if (LIKE_UNIX.contains(host) ? stated != 0 : host == DOS && (stated & 0700) == owner) {
      return stated;
    }
    return owner | (folder ? 0055 : 0044);
  }

  int mode(boolean folder) {
    int mode = unixMode(folder) & 07777;
    return (mode & 0777) != 0 ? mode : mode | (folder ? 0755 : 0644);
  }

  /** Any other type is a file: zip gives what it reads from a pipe that of a FIFO. */
  boolean isLink() {
    return (unixMode(false) & 0170000) == 0120000;
  }

  /** A time without a zone is read as UTC, since the host's zone must not show. */
  @Nullable Instant modified() {
    Bytes times = field(UNIX_TIMES);
    if (times.length() >= 5 && (times.at(0) & 1) != 0) {
      int signedSeconds = (int) times.littleEndian(1, 4);
      return Instant.ofEpochSecond(signedSeconds);
    }
    int time = (int) dosTime & 0xFFFF;
    int date = (int) (dosTime >> 16);
    try {
      return LocalDateTime.of(
              1980 + (date >> 9),
              date >> 5 & 15,
              date & 31,
              time >> 11,
              time >> 5 & 63,
              2 * (time & 31))
          .toInstant(ZoneOffset.UTC);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns the numbers of the user and the group, or nothing. */
  String owner(MemberList list) {
    Bytes ids = field(UNIX_OWNER);
    int user = ids.at(1);
    int group = ids.at(2L + user);
    return user < 1 || user > 4 || group < 1 || group > 4 || ids.length() < 3 + user + group
        ? ""
        : list.owner(
            Long.toString(ids.littleEndian(2, user)),
            Long.toString(ids.littleEndian(3L + user, group)));
  }
}
