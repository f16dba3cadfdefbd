package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.BytesChannel;
import org.safeshar.bytes.Chunks;
import org.safeshar.codec.Ending;

/**
 * Reads a zip archive through Commons Compress, by its central directory. Without one, it gives
 * what the members' own headers tell, which is neither modes nor links.
 */
final class ZipReader {
  private static final int HEAP_PER_DIRECTORY_BYTE = 8;
  private static final int LOCAL_HEADER = 30;

  private final Bytes bytes;
  private final Budget budget;
  private final MemberList list;

  private ZipReader(Bytes bytes, Budget budget) {
    this.bytes = bytes;
    this.budget = budget;
    this.list = new MemberList(Format.ZIP, budget);
  }

  static Listing read(Bytes bytes, Budget budget) {
    ZipReader reader = new ZipReader(bytes, budget);
    ZipDirectory directory = ZipDirectory.find(bytes, budget);
    if (directory == null) {
      reader.list.fault(Ending.CUT_SHORT, null, "");
    }
    if (directory == null || !reader.readDirectory(directory)) {
      reader.salvage();
    }
    return reader.list.finish(directory == null ? bytes.length() : directory.end(), true);
  }

  private boolean readDirectory(ZipDirectory directory) {
    budget.hold(HEAP_PER_DIRECTORY_BYTE * directory.size());
    BytesChannel channel =
        new BytesChannel(
            -directory.origin(),
            bytes.slice(0, directory.end()),
            count -> budget.step(10L + count));
    try (ZipFile zip =
        MemberList.guarded(
            () ->
                ZipFile.builder()
                    .setSeekableByteChannel(channel)
                    .setCharset(StandardCharsets.ISO_8859_1)
                    .setIgnoreLocalFileHeader(true)
                    .get())) {
      long count = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        readMember(zip, entry, entry.getLocalHeaderOffset() + directory.origin());
        count++;
      }
      if ((count & 0xFFFF) != directory.count() && directory.count() != 0xFFFF) {
        list.fault(Ending.CORRUPT, null, "its directory lacks members");
      }
      return true;
    } catch (IOException e) {
      list.fault(Ending.CORRUPT, null, "its directory is not valid");
      return false;
    } finally {
      budget.release(HEAP_PER_DIRECTORY_BYTE * directory.size());
    }
  }

  private void readMember(ZipFile zip, ZipArchiveEntry entry, long header) {
    String name = new String(entry.getRawName(), StandardCharsets.ISO_8859_1);
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      list.fault(Ending.UNSUPPORTED, name, "it is encrypted");
      return;
    }
    if (!bytes.startsWith("PK\3\4", header) || !bytes.startsWith(name, header + LOCAL_HEADER)) {
      list.fault(Ending.CORRUPT, name, "its header differs from the directory");
      return;
    }
    long start =
        Math.min(
            bytes.length(),
            header + LOCAL_HEADER + name.length() + bytes.littleEndian(header + 28, 2));
    Bytes stored =
        bytes.slice(start, start + Math.min(entry.getCompressedSize(), bytes.length() - start));
    ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
    Bytes content;
    if (method == ZipMethod.STORED) {
      content = stored;
      // Members may overlap, so even a slice is charged.
      budget.produce(stored.length());
    } else if (isStream(method)) {
      content =
          (method == ZipMethod.XZ ? Format.XZ : Format.ZSTD).decompress(stored, budget).bytes();
    } else if (zip.canReadEntryData(entry)) {
      BytesBuilder out = new BytesBuilder(budget);
      try (InputStream in = MemberList.guarded(() -> zip.getInputStream(entry))) {
        list.copy(in, out, costOf(entry));
      } catch (IOException e) {
        list.fault(Ending.CORRUPT, name, String.valueOf(e.getMessage()));
      }
      content = out.build();
    } else {
      list.fault(Ending.UNSUPPORTED, name, "it is packed by method " + entry.getMethod());
      return;
    }
    boolean verified = crcOf(content) == entry.getCrc();
    if (!verified) {
      list.fault(Ending.CORRUPT, name, "CRC error");
    }
    add(entry, name, modified(entry, header), content, verified);
  }

  // The library would need native code for one, and for the other as much memory as it asks for.
  private static boolean isStream(@Nullable ZipMethod method) {
    return method == ZipMethod.XZ
        || method == ZipMethod.ZSTD
        || method == ZipMethod.ZSTD_DEPRECATED;
  }

  // Inflating is cheap for each byte; the old methods and bzip2 are not.
  private static int costOf(ZipArchiveEntry entry) {
    return entry.getMethod() == ZipMethod.DEFLATED.getCode() ? 3 : 64;
  }

  private void add(
      ZipArchiveEntry entry,
      String name,
      @Nullable Instant modified,
      Bytes content,
      boolean verified) {
    boolean unix = entry.getPlatform() == ZipArchiveEntry.PLATFORM_UNIX;
    String path = unix || name.contains("/") ? name : name.replace('\\', '/');
    int mode = entry.getUnixMode();
    if ((mode & 0777) == 0) {
      mode |= path.endsWith("/") ? 0755 : 0644;
    }
    list.add(Member.ofMode(path, mode, modified, content, verified));
  }

  /** A time without a zone is read as UTC, since the host's zone must not show. */
  private @Nullable Instant modified(ZipArchiveEntry entry, long header) {
    if (entry.getExtraField(X5455_ExtendedTimestamp.HEADER_ID)
            instanceof X5455_ExtendedTimestamp stamp
        && stamp.getModifyTime() != null) {
      return Instant.ofEpochSecond(stamp.getModifyTime().getIntValue());
    }
    int time = (int) bytes.littleEndian(header + 10, 2);
    int date = (int) bytes.littleEndian(header + 12, 2);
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

  private long crcOf(Bytes content) {
    CRC32 crc = new CRC32();
    budget.scan(content.length());
    for (Chunks chunks = content.chunks(); chunks.next(); ) {
      crc.update(chunks.array(), chunks.start(), chunks.end() - chunks.start());
    }
    return crc.getValue();
  }

  /** Reads from the front for as long as that works. The fault has been recorded. */
  private void salvage() {
    // The library buffers a stored member whose size comes after it.
    boolean mayBuffer = bytes.length() < budget.freeMemory() / 4;
    String name = null;
    try (ZipArchiveInputStream zip =
        new ZipArchiveInputStream(bytes.open(), "ISO-8859-1", false, mayBuffer)) {
      ZipArchiveEntry entry;
      while ((entry = MemberList.guarded(zip::getNextEntry)) != null
          && !isStream(ZipMethod.getMethodByCode(entry.getMethod()))
          && zip.canReadEntryData(entry)) {
        name = new String(entry.getRawName(), StandardCharsets.ISO_8859_1);
        BytesBuilder out = new BytesBuilder(budget);
        try {
          list.copy(zip, out, costOf(entry));
        } finally {
          add(entry, name, null, out.build(), false);
        }
        name = null;
      }
    } catch (IOException e) {
      if (name != null) {
        list.fault(Ending.CUT_SHORT, name, "");
      }
    }
  }
}
