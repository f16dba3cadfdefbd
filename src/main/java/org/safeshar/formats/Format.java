package org.safeshar.formats;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The table of binary formats. Recognising one loads no library. */
@SuppressWarnings("ImmutableEnumChecker") // Handlers have no state but their magic numbers.
public enum Format {
  // A tar starts with a member's name, which may look like any magic number, so it comes first.
  TAR(Kind.ARCHIVE, "tar", "a tar archive", new Tar()),
  ZIP(Kind.ARCHIVE, "zip", "a zip archive", new Zip()),
  CPIO(Kind.ARCHIVE, "cpio", "a cpio archive", new Cpio()),

  GZIP(Kind.COMPRESSION, "gzip", "compressed with gzip", new Gzip()),
  BZIP2(Kind.COMPRESSION, "bzip2", "compressed with bzip2", new Bzip2()),
  XZ(Kind.COMPRESSION, "xz", "compressed with xz", new Xz()),
  COMPRESS(Kind.COMPRESSION, "compress", "compressed with compress", new Lzw()),
  LZMA(Kind.COMPRESSION, "lzma", "compressed with lzma", new Lzma()),
  LZIP(Kind.COMPRESSION, "lzip", "compressed with lzip", new Lzip()),
  LZ4(Kind.COMPRESSION, "lz4", "compressed with lz4", new Lz4()),
  ZSTD(Kind.COMPRESSION, "zstd", "compressed with zstd", new Zstd()),

  ELF(Kind.PROGRAM, "elf", "a program", new Elf()),
  MACH_O(Kind.PROGRAM, "mach-o", "a program for macOS", new MachO()),
  PE(Kind.PROGRAM, "pe", "a program for Windows", new Pe()),

  AR(Kind.FOREIGN, "ar", "an ar archive or a Debian package", new Ar()),
  RPM(Kind.FOREIGN, "rpm", "an RPM package", new Rpm()),
  SQUASHFS(Kind.FOREIGN, "squashfs", "a SquashFS image", new SquashFs()),
  SEVEN_ZIP(Kind.FOREIGN, "7z", "a 7-Zip archive", new SevenZip()),
  CAB(Kind.FOREIGN, "cab", "a cabinet file", new Cab()),
  RAR(Kind.FOREIGN, "rar", "a RAR archive", new Opaque("Rar!\032\7")),
  XAR(Kind.FOREIGN, "xar", "a xar archive", new Opaque("xar!\0\034")),
  LZOP(Kind.FOREIGN, "lzop", "compressed with lzop", new Opaque("\211LZO\0")),
  BZIP3(Kind.FOREIGN, "bzip3", "compressed with bzip3", new Opaque("BZ3v1")),
  OPENSSL(Kind.FOREIGN, "openssl", "encrypted with OpenSSL", new Opaque("Salted__")),
  OPENPGP(Kind.FOREIGN, "openpgp", "encrypted with OpenPGP", new Opaque("-----BEGIN PGP MESSAGE")),
  AGE(Kind.FOREIGN, "age", "encrypted with age", new Opaque("age-encryption.org/"));

  /** What reading a format gives. */
  public enum Kind {
    /** Other bytes, as {@link Decompressed}. */
    COMPRESSION,
    /** Members, as a {@link Listing}. */
    ARCHIVE,
    /** Machine code, which stays {@link Unopened}. */
    PROGRAM,
    /** Packed or encrypted data that stays {@link Unopened}. */
    FOREIGN
  }

  static final List<Format> ALL = List.of(values());
  private static final Format[][] BY_FIRST_BYTE = byFirstByte();

  private final Kind kind;
  private final String label;
  private final String description;
  final Handler handler;

  Format(Kind kind, String label, String description, Handler handler) {
    this.kind = kind;
    this.label = label;
    this.description = description;
    this.handler = handler;
  }

  private static Format[][] byFirstByte() {
    Format[][] table = new Format[256][];
    // Its magic number is not at its start.
    Arrays.fill(table, new Format[] {TAR});
    for (Format format : ALL) {
      for (String magic : format.handler.magics()) {
        Format[] row = table[magic.charAt(0)];
        if (row[row.length - 1] != format) {
          table[magic.charAt(0)] = Arrays.copyOf(row, row.length + 1);
          table[magic.charAt(0)][row.length] = format;
        }
      }
    }
    return table;
  }

  /** Returns the format of what starts at an offset, or null. */
  public static @Nullable Format at(Bytes bytes, long offset) {
    for (Format format : BY_FIRST_BYTE[bytes.at(offset) & 0xFF]) {
      if (format.startsAt(bytes, offset)) {
        return format;
      }
    }
    return null;
  }

  /** Returns the format of what starts at an offset if it is of this kind, or null. */
  public static @Nullable Format at(Bytes bytes, long offset, Kind kind) {
    Format format = at(bytes, offset);
    return format != null && format.kind == kind ? format : null;
  }

  /**
   * Returns the first offset from here on at which a format is recognised, or -1. Amid other data
   * that may be chance: see {@link Reading#provesItself}. The oldest kind of tar has no magic
   * number to be found by.
   */
  public static long next(Bytes bytes, long from, Budget budget) {
    Meter meter = new Meter(budget, 0);
    long start = MagicSearch.next(bytes, from, meter);
    meter.settle();
    return start;
  }

  /** Returns whether data in this format starts at an offset. */
  public boolean startsAt(Bytes bytes, long offset) {
    return handler.startsAt(bytes, offset);
  }

  /** Returns what reading this format gives. */
  public Kind kind() {
    return kind;
  }

  /** Returns whether this is compressed data or an archive that can be opened. */
  public boolean isOpened() {
    return kind == Kind.COMPRESSION || kind == Kind.ARCHIVE;
  }

  /** Returns the format's usual name, such as "gzip". */
  public String label() {
    return label;
  }

  /** Returns words that follow "it is", such as "an RPM package". */
  public String description() {
    return description;
  }

  /**
   * Reads what starts the bytes; anything may follow it. Bad data is a result, not an exception. A
   * job pays once for each stretch of its storage. Large content may be decoded again whenever it
   * is read, so a caller should not look through it without need.
   */
  public Reading read(Bytes bytes, Budget budget) {
    return handler.read(this, bytes, budget);
  }

  /** Reads a compression format: all its streams that follow one another. */
  public Decompressed decompress(Bytes bytes, Budget budget) {
    return (Decompressed) read(bytes, budget);
  }

  /** Does the same for a reader of all the content, which is therefore never decoded again. */
  public Decompressed decompressWhole(Bytes bytes, Budget budget) {
    return new Decompression(this, budget).read(bytes, false);
  }

  /** Reads an archive format, and shows each member before a later one can pass a limit. */
  public Listing list(Bytes bytes, Budget budget, Consumer<Member> visitor) {
    return ((Archive) handler).list(bytes, new MemberList(this, budget, visitor));
  }

  /** Reads an archive format. */
  public Listing list(Bytes bytes, Budget budget) {
    return (Listing) read(bytes, budget);
  }
}
