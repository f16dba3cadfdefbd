package org.safeshar.workspace;

import java.time.Instant;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.checks.Sink;
import org.safeshar.model.Location;

/** A file, folder, link or device in the workspace. A file may have several names. */
public abstract sealed class Node {
  private int mode;
  private @Nullable Instant modified;
  private Location origin;
  private String owner = "";

  private Node(int mode, Location origin) {
    this.mode = mode;
    this.origin = origin;
  }

  /** Returns the twelve mode bits. They never restrict the archive, which acts as the superuser. */
  public int mode() {
    return mode;
  }

  /** Sets the twelve mode bits. */
  public void setMode(int bits) {
    mode = bits & 07777;
  }

  /** Returns the time that the archive set, or null for the time of extraction. */
  public @Nullable Instant modified() {
    return modified;
  }

  /** Sets the modification time; null stands for the time of extraction. */
  public void setModified(@Nullable Instant time) {
    modified = time;
  }

  /** Returns the "user/group" that a member stated, or nothing. It is only ever shown. */
  String owner() {
    return owner;
  }

  void setOwner(String userAndGroup) {
    owner = userAndGroup;
  }

  /** Returns where in the input the node was made. */
  public Location origin() {
    return origin;
  }

  void setOrigin(Location place) {
    origin = place;
  }

  /** Returns what puts the node back as it is now. */
  Runnable checkpoint() {
    int oldMode = mode;
    Instant oldTime = modified;
    String oldOwner = owner;
    return () -> {
      mode = oldMode;
      modified = oldTime;
      owner = oldOwner;
    };
  }

  /** A regular file. Writing appends. */
  public static final class File extends Node implements Sink {
    private static final int HEAP_PER_PIECE = 300;
    private static final int HEAP_PER_MEASUREMENT = 400;
    private static final int PIECES_KEPT_APART = 8;
    private static final int LONGEST_ON_HEAP = 256;
    private static final int MOST_WEIGHT = 4 << 20;

    private final Budget budget;
    private ContentBuffer buffer;
    private long length;
    private long writes;
    private long weight;
    private int names;
    int lastUser;

    File(int mode, Location origin, Budget budget) {
      super(mode, origin);
      this.budget = budget;
      this.buffer = new ContentBuffer(budget);
    }

    /** Returns what the file holds now. */
    public Content content() {
      return buffer.content();
    }

    @Override
    public void write(Content content) {
      setModified(null);
      buffer.write(content);
      length += content.bytes().length();
      writes++;
      long added =
          heapOfPiece(content) + (long) HEAP_PER_MEASUREMENT * content.measurements().size();
      setWeight(Math.min(weight + added, MOST_WEIGHT));
    }

    // The limit on entries covers a first piece. Later ones are joined as they come, so that the
    // number of those that wait grows only with the logarithm of the writes.
    private long heapOfPiece(Content content) {
      if (writes <= PIECES_KEPT_APART) {
        return writes == 1
            ? 0
            : HEAP_PER_PIECE + Math.min(content.bytes().length(), LONGEST_ON_HEAP);
      }
      return Long.bitCount(writes) == 1 ? (long) PIECES_KEPT_APART * HEAP_PER_PIECE : 0;
    }

    private void setWeight(long heap) {
      budget.hold(names > 0 ? heap - weight : 0);
      weight = heap;
    }

    /** Counts a name that was given or taken. Its heap is charged for as long as it has one. */
    void countNames(int change) {
      budget.release(names > 0 ? weight : 0);
      names += change;
      budget.hold(names > 0 ? weight : 0);
    }

    long length() {
      return length;
    }

    ContentBuffer buffer() {
      return buffer;
    }

    /** Goes on with a copy of the content, so that no check made meanwhile counts for it. */
    @Override
    Runnable checkpoint() {
      Runnable attributes = super.checkpoint();
      ContentBuffer oldBuffer = buffer;
      long oldLength = length;
      long oldWrites = writes;
      long oldWeight = weight;
      buffer = oldBuffer.detachedCopy();
      return () -> {
        attributes.run();
        buffer = oldBuffer;
        length = oldLength;
        writes = oldWrites;
        setWeight(oldWeight);
      };
    }

    void truncate() {
      setModified(null);
      setWeight(0);
      writes = 0;
      buffer = new ContentBuffer(budget);
      length = 0;
    }
  }

  /** A folder. */
  public static final class Directory extends Node {
    final NavigableMap<String, Node> children = new TreeMap<>();
    @Nullable Directory parent;
    String name = "";

    Directory(int mode, Location origin) {
      super(mode, origin);
    }

    /** Returns a read-only view of the entries, in byte order of their names. */
    public NavigableMap<String, Node> children() {
      return Collections.unmodifiableNavigableMap(children);
    }
  }

  /** A symbolic link. */
  public static final class Symlink extends Node {
    private final String target;

    Symlink(String target, Location origin) {
      super(0777, origin);
      this.target = target;
    }

    /** Returns the link's text. */
    public String target() {
      return target;
    }
  }

  /** One of the few names under {@code /dev}. */
  public static final class Device extends Node {
    /** The descriptor of {@code /dev/null}. */
    public static final int NULL = -1;

    /** The descriptor of {@code /dev/tty}, which reads as empty and writes as a message. */
    public static final int TERMINAL = -2;

    private final int descriptor;

    Device(int descriptor, Location origin) {
      super(0666, origin);
      this.descriptor = descriptor;
    }

    /** Returns the open descriptor that this name stands for, or one of the constants. */
    public int descriptor() {
      return descriptor;
    }
  }
}
