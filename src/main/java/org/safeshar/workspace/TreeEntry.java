package org.safeshar.workspace;

import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LazyContent;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.RefusedMember;
import org.safeshar.model.SafeText;

/** An entry of the final tree, which holds on to nothing of the job but its own bytes. */
public final class TreeEntry implements Entry {
  private final String path;
  private final Type type;
  private final int statedMode;
  private final String owner;
  private final @Nullable Instant modified;
  private final @Nullable String linkTarget;
  private final Bytes bytes;
  private final Coverage coverage;
  private final Location origin;

  TreeEntry(String path, Node node, @Nullable String linkTarget) {
    this.path = path;
    this.origin = node.origin();
    this.modified = node.modified();
    this.linkTarget = linkTarget;
    if (node instanceof Node.File file) {
      this.type = Type.FILE;
      this.bytes = file.content().bytes();
      this.coverage = file.content().coverage();
    } else {
      this.type = node instanceof Node.Directory ? Type.DIRECTORY : Type.SYMLINK;
      this.bytes = Bytes.EMPTY;
      this.coverage = Coverage.NONE;
    }
    this.statedMode = node.mode();
    this.owner = node.owner();
  }

  /** Returns a mode without its special bits, and with what the owner needs in order to read. */
  public static int safeMode(Type type, int mode) {
    return (mode & 0777) | (type == Type.DIRECTORY ? 0500 : 0400);
  }

  RefusedMember refusedFor(FindingCode reason) {
    return new RefusedMember(
        path, type, size(), statedMode, owner().orElse(null), linkTarget, reason);
  }

  /** Returns a file's bytes without copying them. */
  public Bytes bytes() {
    return bytes;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public long size() {
    return bytes.length();
  }

  @Override
  public int mode() {
    return safeMode(type, statedMode);
  }

  @Override
  public int statedMode() {
    return statedMode;
  }

  @Override
  public Optional<String> owner() {
    return owner.isEmpty() ? Optional.empty() : Optional.of(Latin1.decode(owner));
  }

  @Override
  public Optional<Instant> modified() {
    return Optional.ofNullable(modified);
  }

  @Override
  public Optional<String> linkTarget() {
    return Optional.ofNullable(linkTarget);
  }

  @Override
  public Coverage coverage() {
    return coverage;
  }

  @Override
  public Optional<Location> origin() {
    return Optional.of(origin);
  }

  @Override
  public String sha256() {
    String known = LazyContent.sha256(bytes);
    return known == null ? Entry.super.sha256() : known;
  }

  @Override
  public InputStream open() {
    return bytes.open();
  }

  @Override
  public String toString() {
    return SafeText.escape(path);
  }
}
