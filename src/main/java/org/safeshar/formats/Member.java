package org.safeshar.formats;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;

/**
 * One member of a tar, zip or cpio archive, as the archive states it. Nothing has judged it yet.
 *
 * @param name its path, with one byte in each character
 * @param mode the twelve mode bits
 * @param target what a link leads to, and otherwise empty
 * @param bytes as much of a file's content as could be read
 * @param crcVerified whether the archive holds a check value for just this member, which is right
 * @param owner "user/group", by name or else by number; empty if the archive does not say
 * @param ending whether its content is whole, cut short or corrupt
 */
public record Member(
    String name,
    Type type,
    int mode,
    @Nullable Instant modified,
    String target,
    Bytes bytes,
    boolean crcVerified,
    String owner,
    Ending ending) {
  /** Longer than any path that the workspace takes. */
  static final int LONGEST_NAME = 4200;

  /** What a member can be. Devices, FIFOs and sockets are special. */
  public enum Type {
    FILE,
    FOLDER,
    SYMLINK,
    HARD_LINK,
    SPECIAL
  }

  /** Makes a whole member that has no owner. */
  public Member(
      String name,
      Type type,
      int mode,
      @Nullable Instant modified,
      String target,
      Bytes bytes,
      boolean crcVerified) {
    this(name, type, mode, modified, target, bytes, crcVerified, "", Ending.COMPLETE);
  }

  /** Returns this member under another name, and with another target. */
  public Member renamed(String newName, String newTarget) {
    return new Member(newName, type, mode, modified, newTarget, bytes, crcVerified, owner, ending);
  }

  /** Returns this member without its time. */
  public Member undated() {
    return new Member(name, type, mode, null, target, bytes, crcVerified, owner, ending);
  }

  /** Returns this member with content that ended so. */
  public Member ended(Ending how) {
    return new Member(name, type, mode, modified, target, bytes, crcVerified, owner, how);
  }
}
