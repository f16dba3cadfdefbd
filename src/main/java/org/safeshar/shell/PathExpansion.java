package org.safeshar.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.pattern.Glob;
import org.safeshar.workspace.Node;

/** Pathname expansion (XCU 2.6.6), over the workspace alone. */
final class PathExpansion {
  private static final int HEAP_PER_MATCH = 100;
  private static final int STEPS_PER_NAME = 20;

  private PathExpansion() {}

  /** Adds the paths that match, in byte order, and returns whether there were any. */
  static boolean expand(ShellState state, String pattern, List<TracedText> fields) {
    if (!Glob.hasWildcard(pattern)) {
      return false;
    }
    List<String> paths = List.of("");
    for (int start = 0; start < pattern.length() && !paths.isEmpty(); ) {
      int slash = pattern.indexOf('/', start);
      int end = slash < 0 ? pattern.length() : slash;
      paths = extend(state, paths, pattern.substring(start, end), slash < 0 ? "" : "/");
      start = end + 1;
    }
    List<String> existing = new ArrayList<>();
    for (String path : paths) {
      // The workspace shows nothing above its top, but sh would.
      if (path.equals("..") || state.files().find(path, false) != null) {
        existing.add(path);
      }
    }
    Collections.sort(existing);
    for (String path : existing) {
      fields.add(TracedText.of(path));
    }
    return !existing.isEmpty();
  }

  private static List<String> extend(
      ShellState state, List<String> folders, String component, String suffix) {
    List<String> paths = new ArrayList<>();
    boolean wildcard = Glob.hasWildcard(component);
    for (String folder : folders) {
      for (String name :
          wildcard ? matches(state, folder, component) : List.of(Glob.unquote(component))) {
        String path = folder + name + suffix;
        state.budget().step(STEPS_PER_NAME + path.length() / 4);
        state.scratch.hold(HEAP_PER_MATCH + (long) path.length());
        paths.add(path);
      }
    }
    return paths;
  }

  private static List<String> matches(ShellState state, String folder, String component) {
    List<String> names = new ArrayList<>();
    if (state.files().find(folder.isEmpty() ? "." : folder, true)
        instanceof Node.Directory directory) {
      String prefix = literalPrefix(component);
      for (String name : prefix.startsWith(".") ? List.of(".", "..") : List.<String>of()) {
        if (Glob.matches(component, name, state.budget())) {
          names.add(name);
        }
      }
      // Names are sorted, so only those that share the pattern's fixed start are tried.
      for (String name : directory.children().tailMap(prefix, true).keySet()) {
        state.budget().step(STEPS_PER_NAME);
        if (!name.startsWith(prefix)) {
          break;
        }
        boolean hidden = name.startsWith(".") && prefix.isEmpty();
        if (!hidden && Glob.matches(component, name, state.budget())) {
          names.add(name);
        }
      }
    }
    return names;
  }

  private static String literalPrefix(String component) {
    int end = 0;
    while (end < component.length() && "*?[".indexOf(component.charAt(end)) < 0) {
      end += component.charAt(end) == '\\' && end + 1 < component.length() ? 2 : 1;
    }
    return Glob.unquote(component.substring(0, end));
  }
}
