package org.safeshar.formats;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** The format of gzip. */
final class Gzip extends Compression {
  Gzip() {
    super("\037\213");
  }

  @Override
  Decompressor decompressor(Budget budget) {
    return GzipDecompressor.create(budget);
  }

  @Override
  String storedName(Bytes gzip) {
    if (gzip.at(3) != 8 || gzip.length() <= 10) {
      return "";
    }
    String head = gzip.slice(10, Math.min(gzip.length(), 266)).toLatin1();
    String path = head.substring(0, Math.max(0, head.indexOf('\0')));
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
