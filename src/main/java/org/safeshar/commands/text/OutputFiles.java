package org.safeshar.commands.text;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Sink;
import org.safeshar.commands.Invocation;

/** The files that a script writes by name, as sed's {@code w} and awk's {@code >} do. */
public final class OutputFiles {
  private static final int MOST_BUFFERED = 1 << 20;
  private static final int BYTES_PER_FILE = 256;
  private static final int STEPS_PER_WRITE = 100;

  private final Invocation call;
  private final HeapLease lease;
  private final Map<String, Sink> open = new HashMap<>();
  private final Map<String, BytesBuilder> pending = new LinkedHashMap<>();
  private long buffered;

  /** Starts with no file open. */
  public OutputFiles(Invocation call, HeapLease lease) {
    this.call = call;
    this.lease = lease;
  }

  /** Opens a file unless it is open. */
  public void open(String path, boolean append) {
    call.budget().scan(path.length());
    if (!open.containsKey(path)) {
      call.budget().step(STEPS_PER_WRITE);
      open.put(path, call.create(path, append));
      lease.hold(BYTES_PER_FILE + (long) path.length());
    }
  }

  /** Returns the buffer of an open file, to which the caller appends about this many bytes. */
  public BytesBuilder buffer(String path, long length) {
    if (path.equals("/dev/stdout")) {
      return call.out();
    }
    if (buffered > MOST_BUFFERED) {
      flush();
    }
    buffered += length + 1;
    call.budget().scan(path.length());
    BytesBuilder buffer = pending.get(path);
    if (buffer == null) {
      buffer = new BytesBuilder(call.budget());
      pending.put(path, buffer);
    }
    return buffer;
  }

  /** Closes a file and returns whether it was open. */
  public boolean close(String path) {
    flush();
    boolean wasOpen = open.remove(path) != null;
    lease.hold(wasOpen ? -BYTES_PER_FILE - (long) path.length() : 0);
    return wasOpen;
  }

  /** Writes out all that is buffered. */
  public void flush() {
    for (Map.Entry<String, BytesBuilder> file : pending.entrySet()) {
      call.budget().step(STEPS_PER_WRITE);
      Objects.requireNonNull(open.get(file.getKey())).write(call.computed(file.getValue().build()));
    }
    pending.clear();
    buffered = 0;
  }
}
