package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;

/** A list of folders with colons between them, as in {@code PATH} and {@code CDPATH}. */
final class SearchPath {
  private static final int HEAP_PER_PATH = 60;

  private SearchPath() {}

  /** Returns the name in each folder. An empty entry is the current folder, and adds nothing. */
  static List<String> candidates(String folders, String name, ShellState state) {
    List<String> paths = new ArrayList<>();
    for (int start = 0; start <= folders.length(); ) {
      int colon = folders.indexOf(':', start);
      int end = colon < 0 ? folders.length() : colon;
      String path = end == start ? name : folders.substring(start, end) + "/" + name;
      state.budget().step(10L + path.length());
      state.scratch.hold((long) HEAP_PER_PATH + path.length());
      paths.add(path);
      start = end + 1;
    }
    return paths;
  }
}
