package org.safeshar.machine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.model.Check;
import org.safeshar.model.Coverage;
import org.safeshar.model.Finding;
import org.safeshar.model.Location;

/** What a run has shown of a script's payloads: how it checked, unpacked and changed them. */
public final class Evidence {
  private static final int MOST_UNPACKINGS = 64;
  private static final int MOST_FAILURES = 64;
  private static final int MOST_CHANGES = 200;
  private static final int HEAP_PER_CHECK = 400;
  private static final Set<String> DECRYPTORS =
      Set.of("age", "ccrypt", "gpg", "gpg2", "mcrypt", "openssl");

  /** A comparison of measured bytes with the sender's value, and whether the run took it. */
  public record Checked(Bytes subject, @Nullable String member, Check check, boolean taken) {}

  /** A tar, zip or cpio that the script's own commands unpack, and whether the run took them. */
  public record Unpacked(Content archive, Location place, boolean taken) {}

  /** Data of the script's that a utility could not decode or unpack. */
  public record Failure(Bytes input, List<Finding> findings, boolean taken) {}

  /** A program that is not built in, and that the script gives its data to decode. */
  public record Filter(String program, Location place) {}

  private final Budget budget;
  private final Map<String, Checked> checks = new LinkedHashMap<>();
  private final List<Unpacked> unpackings = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();
  private final Map<String, Location> changes = new LinkedHashMap<>();

  private final Map<String, Location> written = new LinkedHashMap<>();
  private @Nullable Filter lastFed;
  private @Nullable Filter filter;

  Evidence(Budget budget) {
    this.budget = budget;
  }

  void checked(Measurement measurement, Check check, boolean taken) {
    Content subject = measurement.subject();
    if (!subject.isPayload()) {
      return;
    }
    String key = check.measure() + check.expected() + " " + check.actual() + subject.member();
    Checked known = checks.get(key);
    budget.hold(known == null ? HEAP_PER_CHECK : 0);
    if (known == null || (taken && !known.taken())) {
      checks.put(key, new Checked(subject.bytes(), subject.member(), check, taken));
    }
  }

  void unpacked(Content archive, Location place, boolean taken) {
    // Rehearsals unpack the same bytes again and again.
    for (int i = 0; i < unpackings.size(); i++) {
      if (Overlap.same(unpackings.get(i).archive().bytes(), archive.bytes(), budget)) {
        if (taken && !unpackings.get(i).taken()) {
          unpackings.set(i, new Unpacked(archive, place, true));
        }
        return;
      }
    }
    if (unpackings.size() < MOST_UNPACKINGS) {
      unpackings.add(new Unpacked(archive, place, taken));
    }
  }

  void failed(Content input, List<Finding> findings, boolean taken) {
    if (input.isUnknown()) {
      filter = filter == null ? lastFed : filter;
    } else if (!findings.isEmpty()
        && (taken || failures.size() < MOST_FAILURES / 2)
        && failures.size() < MOST_FAILURES) {
      failures.add(new Failure(input.bytes(), findings, taken));
    }
  }

  /** What a program decrypts is of no use here, whether or not the script then unpacks it. */
  void fed(String program, Location place) {
    lastFed = new Filter(program, place);
    filter = filter == null && DECRYPTORS.contains(program) ? lastFed : filter;
  }

  void wrote(String path, Location place) {
    if (written.size() < MOST_CHANGES) {
      written.putIfAbsent(path, place);
    }
  }

  void changed(String member, Location place) {
    if (changes.size() < MOST_CHANGES) {
      changes.putIfAbsent(member, place);
    }
  }

  /** Returns the checks of the script's own bytes, or of what came out of them, each once. */
  public Collection<Checked> checks() {
    return checks.values();
  }

  /** Returns the archives that the script unpacks, apart from those that are members of another. */
  public List<Unpacked> unpackings() {
    return unpackings;
  }

  /** Returns what the run itself failed on. */
  public List<Failure> failures() {
    return failures;
  }

  /** Returns the members that the script's own commands change, and where they do. */
  public Map<String, Location> changedMembers() {
    return changes;
  }

  /** Returns the first files that the script's own commands write in its folder, and where. */
  public Map<String, Location> writtenFiles() {
    return written;
  }

  /** Returns the program that stands between the script's data and its unpacking, if one does. */
  public @Nullable Filter filter() {
    return filter;
  }

  /** Returns whether the script unpacks data of its own, or tries to. */
  public boolean showsPayload() {
    boolean vouches =
        checks().stream()
            .anyMatch(checked -> checked.check().measure().coverage() != Coverage.SIZE);
    return filter != null
        || unpackings.stream().anyMatch(Unpacked::taken)
        || failures.stream().anyMatch(failure -> failure.taken() || vouches);
  }
}
