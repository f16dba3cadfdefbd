package org.safeshar.sets.waiting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.output.Folder;
import org.safeshar.output.TargetException;
import org.safeshar.output.pending.Registration;
import org.safeshar.output.pending.Store;
import org.safeshar.sets.Grouping;
import org.safeshar.sets.SetNames;
import org.safeshar.sets.Sketches;

/**
 * Gives each set of a collection a folder of its own, and remembers it in the register. A set that
 * was seen before, in whole or in part, gets the same folder again.
 */
public final class SetFolders {
  // A run makes its folders after it has reserved them, and this is ample time for that.
  private static final Duration RESERVATION = Duration.ofDays(1);

  private final Path directory;
  private final Budget budget;
  private final long now = Instant.now().getEpochSecond();
  private final Map<String, Registration> register = new LinkedHashMap<>();

  private SetFolders(Path directory, Budget budget) {
    this.directory = directory;
    this.budget = budget;
  }

  /** Returns the name of each set's folder in a directory. A dry run reserves none of them. */
  public static List<String> assign(
      List<SetTraits> sets, Path directory, boolean dryRun, StoreTerms terms, Budget budget)
      throws IOException {
    SetFolders folders = new SetFolders(directory, budget);
    if (sets.isEmpty() || (dryRun && !Files.isDirectory(directory))) {
      return folders.name(sets, Set.of());
    }
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      synchronized (Store.monitorOf(directory)) {
        return folders.assignInTurn(sets, dryRun, terms);
      }
    } catch (IOException e) {
      throw Thread.currentThread().isInterrupted()
          ? BudgetedTask.interrupted(e)
          : new TargetException(e);
    }
  }

  private List<String> assignInTurn(List<SetTraits> sets, boolean dryRun, StoreTerms terms)
      throws IOException {
    if (dryRun && !Store.existsIn(directory)) {
      try (Folder target = Folder.at(directory)) {
        return name(sets, target.list());
      }
    }
    try (Store store =
        dryRun ? Store.openToRead(directory) : Store.openToChange(directory, terms.deadline())) {
      Set<String> present = store.namesInTarget();
      for (Registration old : store.register()) {
        boolean given =
            present.contains(old.folder()) || now - old.seconds() < RESERVATION.toSeconds();
        if (given && SetNames.isSafe(old.folder())) {
          register.put(old.folder(), old);
        }
      }
      List<String> names = name(sets, present);
      if (!dryRun) {
        store.setRegister(List.copyOf(register.values()));
      }
      return names;
    }
  }

  private List<String> name(List<SetTraits> sets, Set<String> present) {
    Map<Integer, Registration> known =
        FolderMatcher.match(
            List.copyOf(register.values()),
            sets,
            folder -> Store.existsIn(directory.resolve(folder)),
            budget);
    List<String> wanted = new ArrayList<>();
    for (int i = 0; i < sets.size(); i++) {
      if (!known.containsKey(i)) {
        wanted.add(sets.get(i).wantedName());
      }
    }
    Set<String> taken = new HashSet<>(present);
    taken.addAll(register.keySet());
    Iterator<String> fresh = SetNames.unique(wanted, taken).iterator();
    List<String> names = new ArrayList<>();
    for (SetTraits set : sets) {
      Registration old = known.get(names.size());
      String folder = old == null ? fresh.next() : old.folder();
      enter(set, old == null ? new Registration(folder, false, now, List.of(), List.of()) : old);
      names.add(folder);
    }
    return names;
  }

  /** Adds a set's parts to what is known of its folder, which becomes the newest. */
  private void enter(SetTraits set, Registration old) {
    Set<String> keys = new LinkedHashSet<>(old.keys());
    if (!keys.addAll(FolderMatcher.keysOf(set, budget))) {
      return;
    }
    Set<String> sketches = new LinkedHashSet<>(old.sketches());
    set.sketches().forEach(part -> sketches.add(Sketches.encode(part, budget)));
    Registration entry =
        new Registration(old.folder(), set.open(), now, List.copyOf(keys), List.copyOf(sketches));
    if (set.open()
        && !old.keys().isEmpty()
        && !Grouping.of(List.of(FolderMatcher.sketchesOf(entry)), budget).get(0).open()) {
      entry = entry.closed();
    }
    register.remove(old.folder());
    register.put(old.folder(), entry);
  }
}
