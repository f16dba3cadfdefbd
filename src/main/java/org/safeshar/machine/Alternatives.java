package org.safeshar.machine;

/**
 * Programs that do the work of a built-in utility. A script that looks for one doesn't find it, so
 * that it chooses the utility, and one that calls it without looking gets the utility.
 */
public final class Alternatives {
  private Alternatives() {}

  /** Returns the utility that takes the same arguments as a program, or the program's own name. */
  public static String utilityFor(String program) {
    return switch (program) {
      case "pixz", "pxz" -> "xz";
      case "bsdtar", "gnutar" -> "tar";
      case "gbase64", "gdd", "ggrep", "ghead", "gmd5sum", "gsed", "gsha256sum", "gtail", "gtar" ->
          program.substring(1);
      default -> program;
    };
  }

  /** Returns whether the machine says that it lacks a program. */
  public static boolean isAbsent(String program) {
    return switch (program) {
      case "7z", "7za", "busybox", "digest", "md5", "pax", "pv", "sha1", "sha256", "sha512" -> true;
      default -> !utilityFor(program).equals(program);
    };
  }
}
