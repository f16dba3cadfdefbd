package org.safeshar.installer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LineReader;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Fault;
import org.safeshar.journal.Journal;
import org.safeshar.model.Location;
import org.safeshar.model.Step;
import org.safeshar.outline.Script;
import org.safeshar.outline.Statement;
import org.safeshar.outline.data.Payload;

/** What a script that isn't run says of itself and of its payloads. */
public final class Trace {
  private static final long MOST_STEPS = 15_000_000;
  private static final int MOST_NAMED = 3;
  private static final int MOST_LINES_TO_DATA = 20;

  private final Conduct conduct = new Conduct();
  private final Bytes file;
  private final Budget budget;

  /** Traces a script, and those that it runs on into. */
  public Trace(List<Script> scripts, Budget budget) {
    Script first = scripts.get(0);
    this.file = first.program().source();
    this.budget = budget;
    Tracer tracer = new Tracer(conduct, first.text(), budget);
    budget.attempt(MOST_STEPS + first.text().length() / 4, () -> follow(scripts, tracer));
    budget.attempt(MOST_STEPS / 4, tracer::finish);
    Bytes rest = file.slice(scripts.get(scripts.size() - 1).end() - first.start());
    LineReader lines = LineReader.heads(rest, budget, 0);
    for (int i = 0; i < MOST_LINES_TO_DATA && lines.next(); i++) {
      conduct.holdsOpaque |=
          (conduct.filter != null || conduct.decryptor != null)
              && Tracer.isOpaque(rest.slice(lines.offset()), budget);
    }
  }

  private static void follow(List<Script> scripts, Tracer tracer) {
    for (Script script : scripts) {
      for (Statement statement : script.program()) {
        if (statement instanceof Statement.Run run) {
          tracer.follow(run.clause());
        }
      }
    }
  }

  /** Returns whether the script reads its own file or decodes text. */
  public boolean handlesData() {
    return conduct.readsItself || conduct.decodes || conduct.unpacksOpaque();
  }

  /** Returns whether the script unpacks text in an encoding that the map doesn't know. */
  public boolean unpacksOpaque() {
    return conduct.unpacksOpaque();
  }

  /** Returns whether the script checks and unpacks data of its own. */
  public boolean vouchesForData() {
    return conduct.unpacker != null
        && conduct.claims.keySet().stream().anyMatch(Conduct.Claim::binding);
  }

  /** Returns whether the script waits for no answer and no program. */
  public boolean waitsForNothing(boolean leavesFolder) {
    return conduct.asks.isEmpty() && (conduct.starts.isEmpty() || leavesFolder);
  }

  /** Returns why the script's data, which is in no format that opens, is of no use, or null. */
  public @Nullable Fault objection(@Nullable String description) {
    if (conduct.decryptor != null) {
      String what = description == null ? "encrypted" : description;
      return unsupported(
          "it is " + what + ", and the script would decrypt it with " + conduct.decryptor);
    } else if (conduct.unpacker == null) {
      return null;
    } else if (description != null) {
      return unsupported("it is " + description);
    } else if (conduct.filter != null) {
      return unsupported(
          "its format is unknown, and the script would pass it through "
              + Latin1.quote(conduct.filter));
    }
    return conduct.holdsOpaque
        ? unsupported("its format is unknown")
        : new Fault(
            Ending.CORRUPT,
            null,
            "the script gives it to " + conduct.unpacker + ", but it is not packed data");
  }

  private static Fault unsupported(String problem) {
    return new Fault(Ending.UNSUPPORTED, null, problem);
  }

  /**
   * Records the script's checks, covers the contents, which are those of the payloads in turn, and
   * returns the bytes that passed a digest or a checksum.
   *
   * @param dataStart where in the script's file the data behind it starts
   */
  public List<Bytes> check(
      List<Payload> payloads,
      List<Content> contents,
      long dataStart,
      Observer observer,
      Journal journal) {
    return new ClaimJudge(file, dataStart, conduct, budget)
        .judge(payloads, contents, cuts(), observer, journal);
  }

  /** Returns the offsets at which the script cuts its file by numbers that it states. */
  private Set<Long> cuts() {
    Set<Long> offsets = new TreeSet<>();
    for (Conduct.Cut cut : conduct.cuts.keySet()) {
      long offset =
          cut.lines()
              ? (cut.fromEnd() ? -1 : afterLines(cut.count()))
              : cut.fromEnd() ? file.length() - cut.count() : cut.count();
      if (offset >= 0 && offset < file.length()) {
        offsets.add(offset);
      }
    }
    return offsets;
  }

  private long afterLines(long count) {
    LineReader lines = LineReader.heads(file, budget, 0);
    for (long passed = 0; passed < count; passed++) {
      if (!lines.next()) {
        return -1;
      }
    }
    return lines.nextOffset();
  }

  /** Records what the script would do as steps, and returns words that name its programs. */
  public String explain(Journal journal) {
    // What comes out of the payload matters more than the host's own tools.
    List<String> programs = new ArrayList<>(conduct.starts.keySet());
    programs.sort(Comparator.comparingInt(this::rankOf));
    StringBuilder message = new StringBuilder();
    for (int i = 0; i < Math.min(programs.size(), MOST_NAMED); i++) {
      message.append(i == 0 ? ", which would start " : ", ").append(Latin1.quote(programs.get(i)));
    }
    if (programs.size() > MOST_NAMED) {
      message.append(" and ").append(programs.size() - MOST_NAMED).append(" more");
    }
    steps("would start ", conduct.starts, journal);
    steps("would ask ", conduct.asks, journal);
    steps("would touch ", conduct.touches, journal);
    return message.toString();
  }

  private int rankOf(String program) {
    boolean local = !program.startsWith("/") && (program.contains("/") || program.contains(" "));
    return (conduct.startsAfterUnpacking.contains(program) ? 0 : 2) + (local ? 0 : 1);
  }

  private static void steps(String verb, Map<String, Long> things, Journal journal) {
    for (Map.Entry<String, Long> thing : things.entrySet()) {
      String what = thing.getKey().isEmpty() ? "for input" : Latin1.quote(thing.getKey());
      journal.step(
          Step.Kind.NOT_TAKEN, new Location(journal.here().input(), thing.getValue()), verb + what);
    }
  }
}
