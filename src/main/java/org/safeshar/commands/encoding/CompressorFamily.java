package org.safeshar.commands.encoding;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.formats.Format;

/** What the families of compression programs do differently: formats, suffixes and statuses. */
enum CompressorFamily {
  GZIP(Format.GZIP, ".gz .z .Z -gz -z _z", ".tgz .taz"),
  COMPRESS(Format.COMPRESS, ".Z", ""),
  BZIP2(Format.BZIP2, ".bz2 .bz", ".tbz2 .tbz"),
  XZ(Format.XZ, ".xz .lzma", ".txz .tlz"),
  LZIP(Format.LZIP, ".lz", ".tlz"),
  LZ4(Format.LZ4, ".lz4", ""),
  ZSTD(Format.ZSTD, ".zst", ".tzst");

  private final Format format;
  private final String suffixes;
  private final String tarSuffixes;

  CompressorFamily(Format format, String suffixes, String tarSuffixes) {
    this.format = format;
    this.suffixes = suffixes;
    this.tarSuffixes = tarSuffixes;
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  /** As on GNU systems, uncompress and zcat are gzip's. */
  static CompressorFamily of(String program) {
    return switch (program) {
      case "compress" -> COMPRESS;
      case "bzip2", "bunzip2", "bzcat", "pbzip2", "lbzip2" -> BZIP2;
      case "xz", "unxz", "xzcat", "lzma", "unlzma", "lzcat" -> XZ;
      case "lzip", "plzip" -> LZIP;
      case "lz4", "unlz4", "lz4cat" -> LZ4;
      case "zstd", "unzstd", "zstdcat", "pzstd" -> ZSTD;
      default -> GZIP;
    };
  }

  Format format() {
    return format;
  }

  /** Scripts look for the program's name, or compare the number. */
  String version() {
    return switch (this) {
      case GZIP -> "gzip 1.12";
      case COMPRESS -> "Compress version: (N)compress 4.2.4.6";
      case BZIP2 -> "bzip2, a block-sorting file compressor.  Version 1.0.8";
      case XZ -> "xz (XZ Utils) 5.4.1";
      case LZIP -> "lzip 1.23";
      case LZ4 -> "*** LZ4 command line interface 64-bits v1.9.4 ***";
      case ZSTD -> "*** Zstandard CLI (64-bit) v1.5.4 ***";
    };
  }

  boolean reads(Format found) {
    return found == format
        || (this == GZIP && found == Format.COMPRESS)
        || (this == XZ && found == Format.LZMA)
        || (this == XZ && found == Format.LZIP)
        || (this == ZSTD
            && List.of(Format.GZIP, Format.XZ, Format.LZMA, Format.LZ4).contains(found));
  }

  /** Returns the suffixes that are tried on the name of a file that is not there. */
  List<String> impliedSuffixes() {
    return this == GZIP || this == COMPRESS ? words(suffixes) : List.of();
  }

  /** Returns the name of the decompressed file, or null if the suffix is not the family's. */
  @Nullable String withoutSuffix(String path) {
    for (String suffix : words(suffixes)) {
      if (hasSuffix(path, suffix)) {
        return path.substring(0, path.length() - suffix.length());
      }
    }
    for (String suffix : words(tarSuffixes)) {
      if (hasSuffix(path, suffix)) {
        return path.substring(0, path.length() - suffix.length()) + ".tar";
      }
    }
    return null;
  }

  private boolean hasSuffix(String path, String suffix) {
    int start = path.length() - suffix.length();
    return start > path.lastIndexOf('/') + 1
        && path.regionMatches(this == GZIP, start, suffix, 0, suffix.length());
  }

  int statusForDamage() {
    return this == BZIP2 || this == LZIP ? 2 : 1;
  }

  boolean keepsInput() {
    return this == LZ4 || this == ZSTD;
  }

  int statusForExistingOutput() {
    return this == GZIP ? 2 : 1;
  }

  int statusForSkippedInput() {
    return this == BZIP2 ? 1 : 2;
  }
}
