package org.safeshar.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Turns the user's files and streams into {@link Bytes}, and counts them as input. */
public final class Loader {
  private static final int SMALLEST_MAPPED = 1 << 20;
  private static final long LARGEST_MAPPING = 1L << 30;

  private Loader() {}

  /** Reads a file. A large one is mapped, so it must not change while its content is in use. */
  public static Bytes load(Path file, Budget budget) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = Files.isRegularFile(file) ? channel.size() : 0;
      if (size >= SMALLEST_MAPPED && budget.limits().temporaryFiles()) {
        budget.addInput(size);
        return map(channel, size);
      }
      if (size > 0 && size < SMALLEST_MAPPED && budget.storage().reserveHeap(size)) {
        budget.addInput(size);
        ByteBuffer buffer = ByteBuffer.allocate((int) size);
        int count = 0;
        while (count >= 0 && buffer.hasRemaining()) {
          count = channel.read(buffer);
        }
        return Bytes.of(buffer.array()).slice(0, buffer.position());
      }
      return load(Channels.newInputStream(channel), budget);
    }
  }

  /** Reads a stream to its end, and leaves it open. */
  public static Bytes load(InputStream stream, Budget budget) throws IOException {
    BytesBuilder builder = BytesBuilder.uncharged(budget);
    byte[] buffer = new byte[32 << 10];
    for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
      budget.addInput(count);
      builder.append(buffer, 0, count);
    }
    return builder.build();
  }

  private static Bytes map(FileChannel channel, long size) throws IOException {
    List<ByteBuffer> segments = new ArrayList<>();
    for (long start = 0; start < size; start += LARGEST_MAPPING) {
      long length = Math.min(LARGEST_MAPPING, size - start);
      try {
        segments.add(channel.map(FileChannel.MapMode.READ_ONLY, start, length));
      } catch (IOException e) {
        throw e.getCause() instanceof OutOfMemoryError
            ? new IOException("too little address space is left to map it; see ulimit -v", e)
            : e;
      }
    }
    return Bytes.ofSegments(segments);
  }
}
