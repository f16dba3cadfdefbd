package org.safeshar.testing;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Looks at a tree on disk without following links, and without the code under test. */
public final class Disk {
  private Disk() {}

  /**
   * Returns each name below a folder, with a file's text, {@code /} for a folder, {@code -> text}
   * for a link and {@code |} for anything else. Names are read as UTF-8 in any locale.
   */
  public static Map<String, String> contents(Path top) throws IOException {
    return survey(top, false);
  }

  /** Returns the same with modes, times and identities, so that any change shows. */
  public static Map<String, String> fingerprint(Path top) throws IOException {
    return survey(top, true);
  }

  /** Returns a mode as {@code ls} shows it. */
  public static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  /** Sets a mode given as {@code ls} shows it. */
  public static void setMode(Path path, String mode) throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
  }

  private static Map<String, String> survey(Path top, boolean detailed) throws IOException {
    Map<String, String> found = new TreeMap<>();
    URI base = top.toUri();
    try (Stream<Path> walk = Files.walk(top)) {
      for (Path path : walk.skip(detailed ? 0 : 1).toList()) {
        PosixFileAttributes file =
            Files.readAttributes(path, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        String name = base.relativize(path.toUri()).getPath().replaceAll("/$", "");
        String details = PosixFilePermissions.toString(file.permissions());
        details += " " + file.lastModifiedTime() + " " + file.fileKey() + " ";
        found.put(name, (detailed ? details : "") + describe(path, file));
      }
    }
    return found;
  }

  private static String describe(Path path, PosixFileAttributes file) throws IOException {
    if (file.isRegularFile()) {
      return Files.readString(path, StandardCharsets.ISO_8859_1);
    }
    if (file.isSymbolicLink()) {
      return "-> " + Files.readSymbolicLink(path);
    }
    return file.isDirectory() ? "/" : "|";
  }
}
