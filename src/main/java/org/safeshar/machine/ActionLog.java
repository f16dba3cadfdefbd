package org.safeshar.machine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Checksums;
import org.safeshar.model.Action;
import org.safeshar.model.Location;
import org.safeshar.model.Measure;
import org.safeshar.model.SafeText;

/** Collects a script's actions, each once, bounded and safe to print. */
final class ActionLog {
  private static final int MOST_ACTIONS = 20_000;
  private static final int MOST_PATHS_OF_A_COMMAND = 100;
  private static final int MOST_SCRATCH_FOLDERS = 16;
  private static final int LONGEST_ACTION = 4000;
  private static final int HEAP_PER_ACTION = 300;

  private record Key(Action.Verb verb, List<String> words, Location place) {}

  private final Budget budget;
  private final Map<Key, Boolean> taken = new LinkedHashMap<>();
  private @Nullable Set<Key> beforeUnpacking;
  private String unpackingScript = "";
  private int pathsOfCommand;
  private String commonFolder = "";
  private String lastPath = "";

  /** What the current command has added about the last path. */
  private final List<Key> fresh = new ArrayList<>();

  private boolean overflowed;

  ActionLog(Budget budget) {
    this.budget = budget;
  }

  void commandStarts() {
    pathsOfCommand = 0;
    lastPath = "";
  }

  /**
   * Adds an action on a path. Of a command that goes through a whole tree, the later paths are one
   * action on all that is below their common folder.
   */
  void addPath(Action.Verb verb, String path, List<String> details, Location place, boolean real) {
    List<String> words = new ArrayList<>(List.of(path));
    commonFolder = pathsOfCommand == 0 ? path + "/" : commonFolder;
    while (!path.concat("/").startsWith(commonFolder)) {
      int parentEnd = commonFolder.lastIndexOf('/', commonFolder.length() - 2);
      commonFolder = commonFolder.substring(0, parentEnd + 1);
    }
    if (++pathsOfCommand > MOST_PATHS_OF_A_COMMAND) {
      words.set(0, commonFolder + "...");
    }
    words.addAll(details);
    // An editor reads a file, removes it and writes it again.
    boolean edits = verb == Action.Verb.WRITE && pathsOfCommand > 1 && path.equals(lastPath);
    if (edits) {
      fresh.forEach(taken::remove);
    }
    if (!path.equals(lastPath)) {
      fresh.clear();
    }
    lastPath = path;
    Key key = new Key(verb, shown(words), place);
    if (!taken.containsKey(key)) {
      fresh.add(key);
    }
    add(edits ? Action.Verb.CHANGE : verb, words, place, real);
  }

  /** Adds an action, whose words hold one byte in each character. */
  void add(Action.Verb verb, List<String> words, Location place, boolean real) {
    Key key = new Key(verb, shown(words), place);
    Boolean known = taken.get(key);
    if (known == null && taken.size() == MOST_ACTIONS) {
      overflowed = true;
      return;
    }
    if (known == null) {
      budget.hold(HEAP_PER_ACTION);
      for (String word : key.words()) {
        budget.hold(40L + word.length());
      }
    } else if (real && !known) {
      // It belongs where the run took it, and not where a rehearsal first met it.
      taken.remove(key);
    }
    taken.put(key, real || Boolean.TRUE.equals(known));
  }

  /** What is too long to show ends in a digest, so that a change in it still changes the action. */
  private List<String> shown(List<String> words) {
    List<String> shown = new ArrayList<>(words.size());
    int room = LONGEST_ACTION;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      budget.visit(20L + word.length());
      if (word.length() >= room) {
        Bytes rest = Bytes.ofLatin1(String.join("\0", words.subList(i, words.size())));
        String digest = Checksums.digest(Measure.SHA256, rest, budget);
        shown.add(SafeText.escape(Latin1.decode(word.substring(0, room))) + "...sha256:" + digest);
        break;
      }
      room -= word.length() + 1;
      shown.add(SafeText.escape(Latin1.decode(word)));
    }
    return shown;
  }

  /** The run unpacks its payload, so the programs that it has passed over were other ways to. */
  void unpacked(String script) {
    if (beforeUnpacking == null) {
      beforeUnpacking = new HashSet<>();
      unpackingScript = script;
      for (Key key : taken.keySet()) {
        if (key.verb() == Action.Verb.RUN && !String.join(" ", key.words()).contains("://")) {
          beforeUnpacking.add(key);
        }
      }
    }
  }

  boolean hasOverflowed() {
    return overflowed;
  }

  List<Action> actions() {
    List<String> scratch = scratchFolders();
    List<Action> actions = new ArrayList<>(taken.size());
    for (Map.Entry<Key, Boolean> entry : taken.entrySet()) {
      Key key = entry.getKey();
      boolean routine = isRoutine(key, entry.getValue(), scratch);
      // An installer's own questions state its size, which differs with each build.
      List<String> words =
          routine && key.verb() == Action.Verb.ASK
              ? key.words().stream().map(word -> word.replaceAll("[0-9]+", "N")).toList()
              : key.words();
      actions.add(new Action(key.verb(), words, key.place(), entry.getValue(), routine));
    }
    return actions;
  }

  private boolean isRoutine(Key key, boolean real, List<String> scratch) {
    if (beforeUnpacking == null || !key.place().input().equals(unpackingScript)) {
      return false;
    }
    return switch (key.verb()) {
      case ASK -> !real;
      case RUN -> !real && beforeUnpacking.contains(key);
      default -> scratch.stream().anyMatch((key.words().get(0) + "/")::startsWith);
    };
  }

  /** Returns the first few folders that the installer's own script makes and removes again. */
  private List<String> scratchFolders() {
    Set<String> made = new HashSet<>();
    List<String> scratch = new ArrayList<>();
    for (Map.Entry<Key, Boolean> entry : taken.entrySet()) {
      Key key = entry.getKey();
      if (entry.getValue() && key.place().input().equals(unpackingScript)) {
        if (key.verb() == Action.Verb.WRITE && key.words().contains("folder")) {
          made.add(key.words().get(0));
        } else if (key.verb() == Action.Verb.DELETE && made.contains(key.words().get(0))) {
          scratch.removeIf(inner -> inner.startsWith(key.words().get(0) + "/"));
          if (scratch.size() < MOST_SCRATCH_FOLDERS) {
            scratch.add(key.words().get(0) + "/");
          }
        }
      }
    }
    return scratch;
  }
}
