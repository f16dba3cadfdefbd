package org.safeshar.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.SparseFile;
import org.safeshar.bytes.WorkMeter;
import org.safeshar.model.Entry;
import org.safeshar.workspace.TreeEntry;

/** Moves a file's bytes to and from disk a piece at a time, so that its size costs no memory. */
final class FileContent {
  // A channel copies each piece that is on the heap to a native buffer of the same size.
  private static final int PIECE = 256 << 10;

  private FileContent() {}

  static void write(Entry entry, FileChannel file) throws IOException {
    if (entry instanceof TreeEntry own) {
      write(own.bytes(), file);
    } else {
      try (InputStream content = entry.open()) {
        content.transferTo(Channels.newOutputStream(file));
      }
    }
  }

  /** The holes of a sparse file stay holes. */
  private static void write(Bytes content, FileChannel file) throws IOException {
    long end = 0;
    for (SparseFile.Extent extent : SparseFile.extentsOf(content)) {
      Bytes bytes = extent.data();
      if (extent.offset() > end) {
        file.position(extent.offset());
      }
      for (long start = 0; start < bytes.length(); start += PIECE) {
        Bytes piece = bytes.slice(start, Math.min(start + PIECE, bytes.length()));
        piece.writeTo(file);
        WorkMeter.countWritten(piece.length());
      }
      end = extent.offset() + bytes.length();
    }
    if (end < content.length()) {
      file.write(ByteBuffer.allocate(1), content.length() - 1);
    }
  }

  static boolean isSame(InputStream content, long size, FileChannel file) throws IOException {
    byte[] ours = new byte[(int) Math.min(size + 1, PIECE)];
    byte[] theirs = new byte[ours.length];
    try (content;
        InputStream existing = Channels.newInputStream(file)) {
      int count = ours.length;
      while (count == ours.length) {
        count = content.readNBytes(ours, 0, ours.length);
        if (!Arrays.equals(
            ours, 0, count, theirs, 0, existing.readNBytes(theirs, 0, theirs.length))) {
          return false;
        }
      }
      return true;
    }
  }
}
