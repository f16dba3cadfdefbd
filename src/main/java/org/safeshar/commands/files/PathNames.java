package org.safeshar.commands.files;

import org.safeshar.bytes.Ascii;

/** Takes the text of a path apart, without looking at any file. */
final class PathNames {
  private PathNames() {}

  static String withoutTrailingSlashes(String path) {
    return path.substring(
        0, Math.max(Ascii.skipBack(path, path.length(), "/"), Math.min(1, path.length())));
  }

  static String base(String path) {
    String trimmed = withoutTrailingSlashes(path);
    return trimmed.equals("/") ? trimmed : trimmed.substring(trimmed.lastIndexOf('/') + 1);
  }

  static String parent(String path) {
    String trimmed = withoutTrailingSlashes(path);
    int slash = trimmed.lastIndexOf('/');
    return slash < 0 ? "." : withoutTrailingSlashes(trimmed.substring(0, slash + 1));
  }

  static String join(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  static boolean endsInDots(String path) {
    String base = base(path);
    return base.equals(".") || base.equals("..");
  }
}
