package org.safeshar.sets.waiting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.output.Failures;
import org.safeshar.output.pending.Store;

/** Gives up on the sets that have waited too long for a part. Their files stay. */
public final class Expiry {
  private Expiry() {}

  /** Clears a target's store, and those of its sets' folders. Returns a note for each. */
  public static List<Finding> apply(Path target, Duration age, StoreTerms terms) {
    List<Finding> notes = new ArrayList<>();
    List<Path> folders = new ArrayList<>(List.of(target));
    if (Store.hasRegister(target)) {
      try (Stream<Path> below = Files.list(target)) {
        below.filter(it -> Files.isDirectory(it, LinkOption.NOFOLLOW_LINKS)).forEach(folders::add);
      } catch (IOException e) {
        notes.add(failure(target, e));
      }
    }
    for (Path folder : folders) {
      try {
        int count = Store.existsIn(folder) ? expire(folder, age, terms) : 0;
        if (count > 0) {
          String sets = count == 1 ? "1 set" : count + " sets";
          notes.add(note(folder, "gave up on " + sets + " that waited too long for a part"));
        }
      } catch (IOException e) {
        notes.add(failure(folder, e));
      }
    }
    return notes;
  }

  private static int expire(Path folder, Duration age, StoreTerms terms) throws IOException {
    synchronized (Store.monitorOf(folder)) {
      // Most runs find nothing, and need not wait for the lock to see that.
      try (Store store = Store.openToRead(folder)) {
        if (store.setsOlderThan(age).isEmpty()) {
          return 0;
        }
      }
      try (Store store = Store.openToChange(folder, terms.deadline())) {
        List<String> old = store.setsOlderThan(age);
        for (String name : old) {
          store.remove(name);
        }
        return old.size();
      }
    }
  }

  private static Finding failure(Path folder, IOException cause) {
    return note(folder, "cannot look for old parts: " + Failures.reason(cause));
  }

  private static Finding note(Path folder, String message) {
    return PartCollector.finding(FindingCode.PARTS_STORED, folder, message);
  }
}
