package org.safeshar.machine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.bytes.LimitException;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.TracedText;
import org.safeshar.checks.Witness;
import org.safeshar.journal.Journal;
import org.safeshar.model.Action;
import org.safeshar.model.Check;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.workspace.Host;
import org.safeshar.workspace.Names;

/**
 * A make-believe Linux, for one run of one script. Whatever the script does to it succeeds and is
 * recorded, and whatever only a real machine knows is empty and counted as a guess.
 */
public final class Machine implements Host, Witness {
  private static final int MOST_OFFERED = 4096;
  private static final int MOST_WORDS_SEARCHED = 16;
  private static final String PARTLY_UNKNOWN = "(partly-unknown)";

  /** What a rehearsal changes, and gives back when it ends. */
  public record Stage(Journal journal, boolean real, boolean trusted, long guesses, boolean ran) {}

  private final ActionLog log;
  private final Evidence evidence;
  private final boolean delivered;
  private final Budget budget;

  private final Set<String> offered = new HashSet<>();

  // What is left for scripts of the payload. Rehearsals come first, and must not use it all up.
  private long setupSteps;
  private long rehearsedSetupSteps;

  private boolean needsFiles = true;
  private Journal journal;
  private boolean real = true;
  private boolean trusted = true;
  private long guesses;
  private boolean ranProgram;
  private boolean ranUnknownCode;
  private List<TracedText> words = List.of();
  private boolean unpacking;
  private int setupScripts;
  private @Nullable Finding gap;
  private @Nullable String lacked;

  /**
   * Starts with nothing done.
   *
   * @param delivered whether the user gets the machine's files, so that no path is outside
   */
  public Machine(Journal journal, Budget budget, boolean delivered) {
    this.journal = journal;
    this.delivered = delivered;
    this.budget = budget;
    this.setupSteps = budget.stepsLeft() / 3;
    this.rehearsedSetupSteps = budget.stepsLeft() / 6;
    this.log = new ActionLog(budget);
    this.evidence = new Evidence(budget);
  }

  /**
   * Records what follows as merely possible, until {@link #resume} is given the result.
   *
   * @param coherent whether the rehearsal has the script's own values, so that its checks count
   */
  public Stage rehearse(Journal notes, boolean coherent) {
    Stage outer = new Stage(journal, real, trusted, guesses, ranProgram);
    journal = notes;
    real = false;
    trusted &= coherent;
    return outer;
  }

  /** Goes on where a rehearsal began. */
  public void resume(Stage outer) {
    journal = outer.journal();
    real = outer.real();
    trusted = outer.trusted();
    guesses = outer.guesses();
    ranProgram = outer.ran();
  }

  /** A command, or a redirection, starts with these words. */
  public void commandStarts(List<TracedText> itsWords) {
    words = itsWords;
    unpacking = false;
    log.commandStarts();
  }

  /**
   * Follows a script of the payload. Unless its files are wanted, it gets only a share of the job's
   * steps, and past a limit it counts as a program that has succeeded.
   */
  public int followSetup(IntSupplier work) {
    boolean bounded = setupScripts == 0 && (!real || !needsFiles);
    setupScripts++;
    try {
      return bounded ? withinShare(work) : work.getAsInt();
    } finally {
      setupScripts--;
    }
  }

  private int withinShare(IntSupplier work) {
    int[] status = new int[1];
    long share = real ? setupSteps : rehearsedSetupSteps;
    long before = budget.stepsLeft();
    String limit = "it takes too many steps";
    boolean finished = false;
    try {
      finished = share > 0 && budget.within(share, () -> status[0] = work.getAsInt());
    } catch (LimitException e) {
      limit = String.valueOf(e.getMessage());
    } finally {
      long spent = before - budget.stepsLeft();
      setupSteps -= real ? spent : 0;
      rehearsedSetupSteps -= real ? 0 : spent;
    }
    if (!finished) {
      givesUp(journal.here(), "the script that starts here is not followed to its end: " + limit);
      ranProgram = true;
      guesses++;
    }
    return status[0];
  }

  /** Says that the job has no use for the files that the run leaves. */
  public void needNoFiles() {
    needsFiles = false;
  }

  /** Records that a program is started, which may make any file. */
  public void runs(List<String> command) {
    enters(command);
    lacked = real ? null : lacked;
    ranProgram = true;
    guesses++;
  }

  /** Records that a script is started, which is then interpreted. */
  public void enters(List<String> command) {
    log.add(Action.Verb.RUN, command, journal.here(), real);
  }

  /** Notes that the shell itself runs text that is unknown, such as a file of the host. */
  public void runsUnknownCode() {
    ranUnknownCode |= real;
  }

  /**
   * Returns whether it has, so that a variable which is unset here may be set on a real machine.
   */
  public boolean hasRunUnknownCode() {
    return ranUnknownCode;
  }

  /** Records that bash opens a connection, which no tree of files can stand for. */
  public void connects(String path) {
    log.add(Action.Verb.WRITE, List.of(path, "connection"), journal.here(), real);
    journal.report(
        FindingCode.OUTSIDE_PATH,
        Latin1.decode(path),
        "refused to connect to " + Latin1.quote(path));
    guesses++;
  }

  /** Records a question to the user. */
  public void asks(String prompt) {
    log.add(Action.Verb.ASK, prompt.isEmpty() ? List.of() : List.of(prompt), journal.here(), real);
    guesses++;
  }

  /** Returns whether the commands now running have the values that the script gave them. */
  public boolean hasOwnValues() {
    return trusted;
  }

  /** Tells the script that a program is installed, and returns its path. */
  public String offer(String name) {
    String path = "/usr/bin/" + name;
    if (offered.size() < MOST_OFFERED && name.length() < 256) {
      offered.add(path);
    }
    guesses++;
    return path;
  }

  /** Notes that some of the script was not followed, so that it may do more than is recorded. */
  public void givesUp(Location place, String why) {
    gap = gap != null ? gap : new Finding(FindingCode.ACTIONS_INCOMPLETE, place, null, why);
  }

  /** A utility has failed on this input, and has reported these findings. */
  public void failed(Content input, List<Finding> findings) {
    // A member may be anything, and what a setup script makes of it says nothing of the payload.
    if (trusted && input.isPayload() && (setupScripts == 0 || input.member() == null)) {
      // Data that the file is too short to hold is missing, whichever branch asks for it.
      evidence.failed(input, findings, real || input.isBeyondEnd());
    }
  }

  /** A program that is not built in is given data of the script's own. */
  public void feeds(String program) {
    if (trusted && setupScripts == 0) {
      evidence.fed(program, journal.here());
    }
  }

  /** Returns a number that grows whenever the script uses something unknown. */
  public long guesses() {
    return guesses;
  }

  @Override
  public void touched(Action.Verb verb, String path, String detail) {
    List<String> details = new ArrayList<>(detail.isEmpty() ? List.of() : List.of(detail));
    if (isPartlyUnknown(path)) {
      details.add(PARTLY_UNKNOWN);
    }
    log.addPath(verb, path, details, journal.here(), real);
    if (!delivered) {
      strays(path);
    } else if (verb == Action.Verb.READ) {
      String message = Latin1.quote(path) + " is read, and is empty here";
      journal.report(FindingCode.CONTENT_UNKNOWN, Latin1.decode(path), message);
    }
  }

  @Override
  public void strays(String path) {
    String message = "refused " + Latin1.quote(path) + ": it is outside the archive's folder";
    journal.report(FindingCode.OUTSIDE_PATH, Latin1.decode(path), message + "; see --installed");
  }

  private boolean isPartlyUnknown(String path) {
    for (TracedText word : words.subList(0, Math.min(words.size(), MOST_WORDS_SEARCHED))) {
      List<String> names = word.isUnknown() ? Names.split(word.value()) : List.of();
      if (word.isUnknown()
          && !word.value().isEmpty()
          && (path + "/").contains("/" + String.join("/", names))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void changesMember(String name) {
    if (real && setupScripts == 0 && !unpacking) {
      evidence.changed(name, journal.here());
    }
  }

  @Override
  public void writesOwn(String path) {
    lacked = real ? null : lacked;
    if (real && setupScripts == 0 && !unpacking) {
      evidence.wrote(path, journal.here());
    }
  }

  @Override
  public void guessed() {
    guesses++;
  }

  @Override
  public void needs(String what) {
    lacked = real ? what : lacked;
  }

  /** Returns what the script last looked for in vain, unless it has done some work since. */
  public @Nullable String lacked() {
    return lacked;
  }

  @Override
  public boolean hasRunProgram() {
    return ranProgram;
  }

  @Override
  public boolean hasOffered(String path) {
    return offered.contains(path);
  }

  @Override
  public void checked(Measurement measurement, Check check) {
    if (check.passed() || trusted) {
      evidence.checked(measurement, check, real);
    }
  }

  @Override
  public void lacks(String path) {
    if (real && evidence.unpackings().stream().anyMatch(Evidence.Unpacked::taken)) {
      String message = Latin1.quote(path) + " is missing, but the script checks it after unpacking";
      Finding finding =
          new Finding(FindingCode.CHECK_FAILED, journal.here(), Latin1.decode(path), message);
      evidence.failed(Content.of(Bytes.EMPTY), List.of(finding), true);
    }
  }

  @Override
  public void unpacks(Content archive) {
    unpacking = true;
    if (trusted && setupScripts == 0 && archive.member() == null) {
      evidence.unpacked(archive, journal.here(), real);
      if (real) {
        log.unpacked(journal.here().input());
      }
    }
  }

  /** Returns what the run has shown of the script's payloads. */
  public Evidence evidence() {
    return evidence;
  }

  /** Returns the actions, in the order in which they were met. */
  public List<Action> actions() {
    return log.actions();
  }

  /** Warns if the actions are not all that the script would do. */
  public void reportGap(Journal report) {
    if (log.hasOverflowed()) {
      givesUp(report.here(), "the script has too many actions to list");
    }
    if (gap != null) {
      report.report(gap.code(), gap.location(), null, gap.message());
    }
  }
}
