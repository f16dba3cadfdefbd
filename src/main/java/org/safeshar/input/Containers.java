package org.safeshar.input;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BytesBuilder;

/**
 * Reads zip and tar files, from front to back if one is cut short, so that it gives what it has. A
 * member's name is a label for messages and never a path.
 */
final class Containers {
  private static final int STEPS_PER_MEMBER = 2000;
  // The library holds long names and extended headers in memory, and recurses on a chain of them.
  private static final int MOST_TAR_HEADER_BYTES = 256 << 10;

  private static final byte GNU_DUMP_DIRECTORY = 'D';

  private final Layer layer;
  private final Unwrapper unwrapper;
  private final Budget budget;
  private final byte[] buffer = new byte[32 << 10];
  private final CRC32 crc = new CRC32();
  private String member = "";

  private Containers(Layer layer, String format, Unwrapper unwrapper) {
    this.layer = layer.unwrapped("read the members of a " + format + " file");
    this.unwrapper = unwrapper;
    this.budget = layer.budget();
    budget.step(STEPS_PER_MEMBER);
  }

  static void readZip(Layer layer, Unwrapper unwrapper) {
    Containers reader = new Containers(layer, "zip", unwrapper);
    try (ListedZip directory = new ListedZip(layer);
        ZipFile listed = directory.open()) {
      if (listed != null) {
        reader.readMembers(listed);
        return;
      }
      // The library buffers a stored member whose size comes after it.
      boolean mayBuffer = layer.text().length() < layer.budget().freeMemory() / 4;
      try (ZipArchiveInputStream zip =
          new ZipArchiveInputStream(layer.text().open(), "UTF-8", true, mayBuffer)) {
        if (reader.readMembers(zip) && !directory.isPresent()) {
          throw new EOFException();
        }
      }
    } catch (IOException e) {
      reader.reportFailure("zip", e);
    }
  }

  static void readTar(Layer layer, Unwrapper unwrapper) {
    Containers reader = new Containers(layer, "tar", unwrapper);
    Meter meter = new Meter(layer.text().open());
    try (TarArchiveInputStream tar = new TarArchiveInputStream(meter, "UTF-8")) {
      reader.readMembers(tar, meter);
    } catch (IOException e) {
      reader.reportFailure("tar", e);
    }
  }

  private void readMembers(ZipFile zip) {
    for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
      if (begin(entry, zip.canReadEntryData(entry))) {
        try (InputStream content = guarded(() -> zip.getInputStream(entry))) {
          take(content, entry);
          checkCrc(entry);
        } catch (IOException e) {
          reportFailure("zip", e);
        }
      }
    }
  }

  /** Returns false if a member whose end can't be found hides the others. */
  private boolean readMembers(ZipArchiveInputStream zip) throws IOException {
    for (ZipArchiveEntry entry = guarded(zip::getNextEntry); entry != null; ) {
      boolean readable = begin(entry, zip.canReadEntryData(entry));
      if (readable) {
        take(zip, entry);
      } else if (entry.getGeneralPurposeBit().usesDataDescriptor()) {
        return false;
      }
      // A CRC that follows the data is known only once the next member is asked for.
      ZipArchiveEntry next = guarded(zip::getNextEntry);
      if (readable) {
        checkCrc(entry);
      }
      entry = next;
    }
    return true;
  }

  /** Returns whether the member can be read, and reports it if not. */
  private boolean begin(ZipArchiveEntry entry, boolean known) {
    begin(entry.getName());
    if (known && isSafe(entry.getMethod())) {
      return true;
    }
    unwrapper.reportCorrupt(
        layer, "the zip member '" + member + "' is encrypted or packed in an unknown way");
    return false;
  }

  private void take(InputStream content, ZipArchiveEntry entry) throws IOException {
    // Inflating is cheap for each byte; the old methods and bzip2 are not.
    boolean fast = entry.getMethod() == ZipEntry.DEFLATED || entry.getMethod() == 0;
    // Members may overlap, so that the same packed bytes are read again and again.
    budget.scan(Math.min(Math.max(0, entry.getCompressedSize()), layer.text().length()));
    unwrapper.noteExpanded(take(content, fast ? 1 : 64));
  }

  private void checkCrc(ZipArchiveEntry entry) {
    if (entry.getCrc() != crc.getValue()) {
      unwrapper.reportCorrupt(layer, "the zip member '" + member + "' fails its CRC check");
    }
  }

  // These would need a native library, or as much memory as the member asks for.
  private static boolean isSafe(int method) {
    ZipMethod known = ZipMethod.getMethodByCode(method);
    return known != ZipMethod.XZ && known != ZipMethod.ZSTD && known != ZipMethod.ZSTD_DEPRECATED;
  }

  private void readMembers(TarArchiveInputStream tar, Meter meter) throws IOException {
    while (true) {
      long headerStart = meter.position;
      meter.end = headerStart + MOST_TAR_HEADER_BYTES;
      TarArchiveEntry entry = guarded(tar::getNextEntry);
      meter.end = Long.MAX_VALUE;
      budget.step(meter.position - headerStart);
      if (entry == null) {
        long blocks = (headerStart + Magic.TAR_BLOCK - 1) / Magic.TAR_BLOCK;
        if (layer.text().length() < (blocks + 1) * Magic.TAR_BLOCK) {
          throw new EOFException();
        }
        return;
      }
      begin(entry.getName());
      if (!entry.isCheckSumOK()) {
        throw new IOException("a header fails its checksum");
      }
      if (entry.isDirectory() && entry.getLinkFlag() == GNU_DUMP_DIRECTORY) {
        // The library would take the folder's list of names for the next header.
        meter.skipNBytes((entry.getSize() + Magic.TAR_BLOCK - 1) & -Magic.TAR_BLOCK);
      }
      take(tar, 1);
    }
  }

  private void begin(String name) {
    unwrapper.countMember();
    budget.step(STEPS_PER_MEMBER);
    member = Header.shorten(name);
  }

  /** Unwraps as much of the current member as can be read, and returns its length. */
  private long take(InputStream in, int stepsPer16Bytes) throws IOException {
    BytesBuilder out = new BytesBuilder(budget);
    IOException failure = null;
    crc.reset();
    try {
      for (int count = 0; count >= 0; count = guarded(() -> in.read(buffer))) {
        budget.step(4 + (long) count * stepsPer16Bytes / 16);
        out.append(buffer, 0, count);
        crc.update(buffer, 0, count);
      }
    } catch (IOException e) {
      failure = e;
    }
    if (out.length() > 0) {
      unwrapper.descend(layer.member(member, out.build()));
    }
    if (failure != null) {
      throw failure;
    }
    return out.length();
  }

  private interface Call<T extends @Nullable Object> {
    T run() throws IOException;
  }

  // The library answers some bad data with unchecked exceptions.
  private static <T extends @Nullable Object> T guarded(Call<T> call) throws IOException {
    try {
      return call.run();
    } catch (RuntimeException e) {
      throw new IOException("invalid data", e);
    }
  }

  private void reportFailure(String format, IOException failure) {
    String reason = String.valueOf(failure.getMessage());
    boolean cut = failure instanceof EOFException || reason.startsWith("Truncated");
    String state = cut ? "cut short" : "corrupt (" + reason + ")";
    String where = member.isEmpty() ? "" : ", at or after the member '" + member + "'";
    unwrapper.reportCorrupt(layer, "the " + format + " file is " + state + where);
  }

  /** Counts what is read, and fails once that passes a mark. */
  private static final class Meter extends FilterInputStream {
    long position;
    long end = Long.MAX_VALUE;

    Meter(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int value = in.read();
      advance(value < 0 ? 0 : 1);
      return value;
    }

    @Override
    public int read(byte[] target, int start, int length) throws IOException {
      int count = in.read(target, start, length);
      advance(Math.max(count, 0));
      return count;
    }

    @Override
    public long skip(long wanted) throws IOException {
      long count = in.skip(wanted);
      advance(count);
      return count;
    }

    private void advance(long count) throws IOException {
      position += count;
      if (position > end) {
        throw new IOException("a header is too long");
      }
    }
  }
}
