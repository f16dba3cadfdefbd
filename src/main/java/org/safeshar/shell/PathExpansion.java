package org.safeshar.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.safeshar.checks.TracedText;
import org.safeshar.pattern.BashGlob;
import org.safeshar.pattern.Glob;
import org.safeshar.workspace.Node;

/** Pathname expansion (XCU 2.6.6), over the workspace alone. */
record PathExpansion(ShellState state) {
  private static final int HEAP_PER_MATCH = 100;
  private static final int STEPS_PER_NAME = 20;

  /** Adds the paths that match, in byte order, and returns whether they replace the pattern. */
  boolean expand(String pattern, List<TracedText> fields) {
    if (!hasWildcard(pattern)) {
      return false;
    }
    Predicate<String> ignored = ignored();
    List<String> existing = new ArrayList<>();
    for (String path : candidates(pattern)) {
      // The workspace shows nothing above its top, but sh would.
      if (!path.isEmpty()
          && (path.equals("..") || state.files().find(path, false) != null)
          && !ignored.test(path)) {
        existing.add(path);
      }
    }
    Collections.sort(existing);
    for (String path : existing) {
      fields.add(TracedText.of(path));
    }
    if (existing.isEmpty() && has(NamedOption.FAILGLOB)) {
      throw ShellError.abandon("no match: " + Glob.unquote(pattern));
    }
    return !existing.isEmpty() || has(NamedOption.NULLGLOB);
  }

  private boolean has(NamedOption option) {
    return state.environment.has(option);
  }

  private boolean hasWildcard(String pattern) {
    return BashGlob.hasWildcard(pattern, has(NamedOption.EXTGLOB));
  }

  private List<String> candidates(String pattern) {
    List<String> paths = List.of("");
    for (int start = 0; start < pattern.length() && !paths.isEmpty(); ) {
      int slash = pattern.indexOf('/', start);
      int end = slash < 0 ? pattern.length() : slash;
      String component = pattern.substring(start, end);
      if (!component.equals("**") || !has(NamedOption.GLOBSTAR)) {
        paths = extend(paths, component, slash < 0 ? "" : "/");
      } else if (!pattern.startsWith("/**/", end)
          && !(end + 3 == pattern.length() && pattern.endsWith("/**"))) {
        List<String> below = new ArrayList<>();
        // Bash writes the slash after a folder only if the pattern spells the folder out.
        boolean bare = slash < 0 && hasWildcard(pattern.substring(0, start));
        for (String folder : paths) {
          boolean cut = bare && state.files().find(folder, true) instanceof Node.Directory;
          add(cut ? folder.substring(0, folder.length() - 1) : folder, below);
          descend(folder, slash < 0, slash == pattern.length() - 1, below);
        }
        paths = below;
      }
      start = end + 1;
    }
    return paths;
  }

  private List<String> extend(List<String> folders, String component, String suffix) {
    List<String> paths = new ArrayList<>();
    boolean wildcard = hasWildcard(component);
    for (String folder : folders) {
      for (String name : wildcard ? matches(folder, component) : List.of(Glob.unquote(component))) {
        add(folder + name + suffix, paths);
      }
    }
    return paths;
  }

  private void add(String path, List<String> paths) {
    state.budget().step(STEPS_PER_NAME + path.length() / 4);
    state.scratch.hold(HEAP_PER_MATCH + (long) path.length());
    paths.add(path);
  }

  /** Does {@code **}, which follows no link. */
  private void descend(String folder, boolean filesToo, boolean linksToo, List<String> paths) {
    if (!(state.files().find(folder.isEmpty() ? "." : folder, true)
        instanceof Node.Directory top)) {
      return;
    }
    for (Map.Entry<String, Node> child : top.children().entrySet()) {
      state.budget().step(STEPS_PER_NAME);
      String path = folder + child.getKey();
      boolean directory = child.getValue() instanceof Node.Directory;
      if (child.getKey().startsWith(".") && !showsHidden()) {
        continue;
      }
      if (filesToo || directory || linksToo) {
        add(filesToo ? path : path + "/", paths);
      }
      if (directory) {
        descend(path + "/", filesToo, linksToo, paths);
      }
    }
  }

  private List<String> matches(String folder, String component) {
    List<String> names = new ArrayList<>();
    if (state.files().find(folder.isEmpty() ? "." : folder, true)
        instanceof Node.Directory directory) {
      String written = literalPrefix(component);
      Predicate<String> matcher = matcher(component, written.startsWith("."));
      boolean dots = written.startsWith(".") && !has(NamedOption.GLOBSKIPDOTS);
      for (String name : dots ? List.of(".", "..") : List.<String>of()) {
        if (matcher.test(name)) {
          names.add(name);
        }
      }
      // Names are sorted, so only those that share the pattern's fixed start are tried.
      String prefix = has(NamedOption.NOCASEGLOB) ? "" : written;
      for (String name : directory.children().tailMap(prefix, true).keySet()) {
        state.budget().step(STEPS_PER_NAME);
        if (!name.startsWith(prefix)) {
          break;
        }
        if (matcher.test(name)) {
          names.add(name);
        }
      }
    }
    return names;
  }

  private Predicate<String> matcher(String component, boolean dotted) {
    if (!state.isBash()) {
      return name ->
          (dotted || !name.startsWith(".")) && Glob.matches(component, name, state.budget());
    }
    BashGlob glob = Patterns.compile(state, component, has(NamedOption.NOCASEGLOB));
    return showsHidden() ? glob::matches : glob::matchesHidden;
  }

  private boolean showsHidden() {
    return has(NamedOption.DOTGLOB) || !ignoredPatterns().isEmpty();
  }

  private String ignoredPatterns() {
    return state.isBash() ? state.variables.get("GLOBIGNORE", "") : "";
  }

  /** Returns the test that {@code GLOBIGNORE} asks for, in which no wildcard stands for a slash. */
  private Predicate<String> ignored() {
    String list = ignoredPatterns();
    if (list.isEmpty()) {
      return path -> false;
    }
    if (list.contains("[:")) {
      throw state.unsupported("a class in GLOBIGNORE");
    }
    state.scratch.hold(64L * list.length());
    return path -> {
      state.budget().step(8L * (list.length() + path.length()));
      String[] names = path.split("/", -1);
      for (String pattern : list.split(":", -1)) {
        String[] components = pattern.split("/", -1);
        boolean same = components.length == names.length;
        for (int i = 0; same && i < names.length; i++) {
          same =
              Patterns.compile(state, components[i], has(NamedOption.NOCASEGLOB)).matches(names[i]);
        }
        if (same) {
          return true;
        }
      }
      return names[names.length - 1].matches("\\.\\.?");
    };
  }

  private String literalPrefix(String component) {
    String wildcards = has(NamedOption.EXTGLOB) ? "*?[+@!" : "*?[";
    int end = 0;
    while (end < component.length() && wildcards.indexOf(component.charAt(end)) < 0) {
      end += component.charAt(end) == '\\' && end + 1 < component.length() ? 2 : 1;
    }
    return Glob.unquote(component.substring(0, end));
  }
}
