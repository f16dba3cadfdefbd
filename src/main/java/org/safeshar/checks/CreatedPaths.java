package org.safeshar.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;

/** Every path that was given to anything in the workspace, if only for a while. */
final class CreatedPaths {
  private static final int MOST = 200_000;
  private static final int HEAP_PER_PATH = 160;
  private static final int MOST_COMPARED = 64;

  private final Budget budget;
  private final Set<String> paths = new HashSet<>();
  private final Map<String, List<String>> byName = new HashMap<>();

  CreatedPaths(Budget budget) {
    this.budget = budget;
  }

  void add(String path) {
    if (paths.size() < MOST && paths.add(path)) {
      budget.hold(HEAP_PER_PATH + path.length());
    }
  }

  /**
   * Returns those of the names that nothing stands for. A name may lack folders or have others,
   * after a cd or a move, but a path that is itself among the names stands for no other.
   */
  Set<String> lacking(Set<String> names) {
    Set<String> lacking = new HashSet<>();
    for (String name : paths.size() < MOST ? names : Set.<String>of()) {
      if (!paths.contains(name) && !hasNamesake(Readout.baseName(name), names)) {
        lacking.add(name);
      }
    }
    return lacking;
  }

  private boolean hasNamesake(String base, Set<String> taken) {
    if (byName.isEmpty()) {
      paths.forEach(this::index);
    }
    List<String> namesakes = byName.getOrDefault(base, List.of());
    budget.step(Math.min(namesakes.size(), MOST_COMPARED));
    boolean found = base.isEmpty() || base.equals(".") || namesakes.size() > MOST_COMPARED;
    for (int i = 0; !found && i < namesakes.size(); i++) {
      String path = namesakes.get(i);
      found = !taken.contains(path) || !Readout.baseName(path).equals(base);
    }
    return found;
  }

  // A list shows a name with blanks as several words, and some archivers leave a file encoded.
  private void index(String path) {
    budget.step(20L + path.length());
    Set<String> names = new HashSet<>(List.of(Readout.baseName(path)));
    // A careful archiver prints a control character as "?", and quotes in a name look like its own.
    String shown = path.replaceAll("\\p{Cntrl}", "?");
    names.add(Readout.baseName(shown));
    names.add(Readout.baseName(ContentsLists.unquoted(shown)));
    if (path.indexOf(' ') >= 0) {
      Readout.split(path + " " + shown)
          .forEach(word -> names.add(Readout.baseName(ContentsLists.unquoted(word))));
    } else if (path.endsWith(".uu") || path.endsWith(".uue")) {
      names.add(Readout.baseName(path.substring(0, path.lastIndexOf('.'))));
    }
    for (String name : names) {
      byName.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(path);
    }
  }
}
