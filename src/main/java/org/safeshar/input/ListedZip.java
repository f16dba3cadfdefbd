package org.safeshar.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesChannel;
import org.safeshar.bytes.LimitException;

/** Opens a zip file by its central directory, as unzip does. */
final class ListedZip implements Closeable {
  // The library keeps an entry of several hundred bytes for each record of 46 or more.
  private static final int HELD_PER_BYTE = 12;
  private static final int LONGEST_TRAILER = 22 + 0xFFFF;

  private static final int COUNT_IN_TRAILER = 10;

  private final Bytes bytes;
  private final Budget budget;
  private boolean listing = true;
  private long held;

  ListedZip(Layer zip) {
    this.bytes = zip.text();
    this.budget = zip.budget();
  }

  /** Returns whether the bytes end with the record that points to a directory. */
  boolean isPresent() {
    return trailer() >= 0;
  }

  private long trailer() {
    long start = Math.max(0, bytes.length() - LONGEST_TRAILER);
    budget.scan(bytes.length() - start);
    int found = bytes.slice(start).toLatin1().lastIndexOf("PK\5\6");
    return found < 0 ? -1 : start + found;
  }

  /** Returns the file, or null if it has no sound directory or one that leaves out its start. */
  @Nullable ZipFile open() {
    try {
      ZipFile zip =
          isPresent()
              ? ZipFile.builder()
                  .setSeekableByteChannel(new BytesChannel(0, bytes, this::charge))
                  .get()
              : null;
      return zip != null && zip.getFirstLocalFileHeaderOffset() == 0 && listsAll(zip) ? zip : null;
    } catch (LimitException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      return null;
    } finally {
      listing = false;
    }
  }

  // The library stops without a word at a damaged record.
  private boolean listsAll(ZipFile zip) {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
    long count = trailer() + COUNT_IN_TRAILER;
    int stated = bytes.at(count) | (bytes.at(count + 1) << 8);
    return !entries.isEmpty()
        && entries.get(0).getLocalHeaderOffset() == 0
        && (stated == 0xFFFF || stated == (entries.size() & 0xFFFF));
  }

  private void charge(int count) {
    if (listing) {
      budget.step(4L + count);
      held += (long) HELD_PER_BYTE * count;
      budget.hold((long) HELD_PER_BYTE * count);
    }
  }

  /** Gives back the heap that the directory took. */
  @Override
  public void close() {
    budget.release(held);
    held = 0;
  }
}
