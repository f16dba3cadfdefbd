package org.safeshar.commands.files;

/** Takes the text of a path apart, without looking at any file. */
final class PathNames {
  private PathNames() {}

  static String withoutTrailingSlashes(String path) {
    int end = path.length();
    while (end > 1 && path.charAt(end - 1) == '/') {
      end--;
    }
    return path.substring(0, end);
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
