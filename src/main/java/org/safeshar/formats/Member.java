package org.safeshar.formats;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/**
 * One member of a tar, zip or cpio archive, as the archive states it. Nothing has judged it yet.
 *
 * @param name its path, with one byte in each character
 * @param mode the twelve mode bits
 * @param target what a link leads to, and otherwise empty
 * @param bytes as much of a file's content as could be read
 * @param crcVerified whether the archive holds a check value for just this member, which is right
 * @param owner "user/group", by name or else by number; empty if the archive does not say
 * @param damaged whether its content is cut short or fails its check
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
    boolean damaged) {
  private static final int TYPE_BITS = 0170000;

  /** What a member can be. Devices, FIFOs and sockets are special. */
  public enum Type {
    FILE,
    FOLDER,
    SYMLINK,
    HARD_LINK,
    SPECIAL
  }

  /** Makes a sound member that has no owner. */
  public Member(
      String name,
      Type type,
      int mode,
      @Nullable Instant modified,
      String target,
      Bytes bytes,
      boolean crcVerified) {
    this(name, type, mode, modified, target, bytes, crcVerified, "", false);
  }

  /** Makes a member of the type that the upper bits of a Unix mode give. */
  static Member ofMode(
      String name, int mode, @Nullable Instant modified, Bytes bytes, boolean crcVerified) {
    Type type =
        switch (mode & TYPE_BITS) {
          case 0, 0100000 -> name.endsWith("/") ? Type.FOLDER : Type.FILE;
          case 0040000 -> Type.FOLDER;
          case 0120000 -> Type.SYMLINK;
          default -> Type.SPECIAL;
        };
    String target =
        type == Type.SYMLINK
            ? bytes.slice(0, Math.min(bytes.length(), MemberList.LONGEST_NAME)).toLatin1()
            : "";
    return new Member(
        name,
        type,
        mode & 07777,
        modified,
        target,
        type == Type.FILE ? bytes : Bytes.EMPTY,
        crcVerified);
  }

  /** Returns this member under another name, and with another target. */
  public Member renamed(String newName, String newTarget) {
    return new Member(newName, type, mode, modified, newTarget, bytes, crcVerified, owner, damaged);
  }
}
