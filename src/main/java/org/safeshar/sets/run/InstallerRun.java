package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Evidence;
import org.safeshar.machine.Overlap;
import org.safeshar.model.Action;
import org.safeshar.model.Coverage;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Layout;
import org.safeshar.model.Location;
import org.safeshar.model.Region;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Program;
import org.safeshar.outline.Script;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.outline.Statement;
import org.safeshar.outline.data.Payload;
import org.safeshar.outline.data.Span;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Word;
import org.safeshar.verdict.Account;
import org.safeshar.verdict.Judge;
import org.safeshar.workspace.Workspace;

/**
 * Delivers the data that a script carries. The script runs once, on a machine. If it is one that
 * writes files, the job gets those. Otherwise its payloads are opened, and held to what it did.
 */
public final class InstallerRun {
  private static final int MOST_NAMED = 3;
  // What a script may take to show that it is an archive at all.
  private static final long SPARE_STEPS = 10_000_000;
  private static final long STEPS_PER_BYTE = 16;

  private static final List<String> MEASURING = List.of("sum", "openssl", "wc", "cmp", "stat");

  private final Outline outline;
  private final List<Script> scripts;
  private final Workspace workspace;
  private final RunOptions options;
  private final PayloadWriter writer;
  private final Account account;
  private final Observer observer;
  private final Journal journal;
  private final Budget budget;

  InstallerRun(
      Outline outline,
      Workspace workspace,
      RunOptions options,
      Account account,
      Observer observer,
      Journal journal,
      Budget budget) {
    this.outline = outline;
    this.scripts = outline.scripts();
    this.workspace = workspace;
    this.options = options;
    this.writer = new PayloadWriter(workspace, options.layout(), account, observer, journal);
    this.account = account;
    this.observer = observer;
    this.journal = journal;
    this.budget = budget;
  }

  /**
   * Returns what a script is whose map shows nothing packed, or null if it is no archive at all.
   * Only what it does can tell.
   */
  public static @Nullable Kind kindOf(Outline outline, Budget budget) {
    boolean encoded = !outline.payloads().isEmpty();
    if (!encoded && !outline.mayHoldFiles()) {
      return null;
    }
    MachineRun run = new MachineRun(placeOf(outline), false, budget);
    long steps = SPARE_STEPS + STEPS_PER_BYTE * outline.document().text().length();
    boolean finished = budget.attempt(steps, () -> run.run(programsOf(outline), List.of()));
    if (run.machine.evidence().showsPayload()) {
      return Kind.INSTALLER;
    }
    boolean decoded = run.files().values().stream().anyMatch(Content::isPayload);
    return encoded ? Kind.ARCHIVE : decoded || !finished ? Kind.SNIPPET : null;
  }

  private static Location placeOf(Outline outline) {
    return new Location(outline.document().name(), outline.scripts().get(0).firstLine());
  }

  private static List<Program> programsOf(Outline outline) {
    return outline.scripts().stream().map(Script::program).toList();
  }

  void deliver() {
    boolean installs = options.layout() == Layout.INSTALLED;
    boolean opens =
        !installs && outline.payloads().stream().anyMatch(InstallerRun::isOpenedOutright);
    MachineRun run =
        new MachineRun(placeOf(outline), !opens && options.layout().isRooted(), budget);
    try {
      if (opens) {
        runForEvidence(run);
      } else {
        run.run(programsOf(outline), options.arguments());
      }
    } finally {
      journal.act(run.machine.actions());
    }
    run.machine.reportGap(journal);
    for (int i = 0; i < run.ends().size(); i++) {
      account.ran(scripts.get(i), run.ends().get(i));
    }
    List<Payload> payloads = payloadsOf(run.machine.evidence());
    if (installs) {
      keepInstalled(run, payloads);
    } else if (opens || !run.leftFiles()) {
      open(payloads, run);
    } else {
      keepFiles(run, payloads);
    }
  }

  /**
   * The payloads can be opened although the script never ends. But if it has a check that it has
   * not come to, the limit stands, since that check might fail.
   */
  private void runForEvidence(MachineRun run) {
    run.machine.needNoFiles();
    LimitException limit =
        run.runWithin(budget.stepsLeft() / 4 * 3, programsOf(outline), options.arguments());
    if (limit != null && scripts.stream().anyMatch(InstallerRun::measures)) {
      throw limit;
    }
  }

  private static boolean measures(Script script) {
    for (Statement statement : script.program()) {
      for (Clause clause :
          statement instanceof Statement.Run run ? Clauses.all(run.clause()) : List.<Clause>of()) {
        for (Word.Part part : Clauses.parts(clause)) {
          if (part instanceof Word.Literal word
              && MEASURING.stream().anyMatch(word.text()::contains)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** An archive outside the commands is opened, whatever else the script does. */
  private static boolean isOpenedOutright(Payload payload) {
    return payload.outsideCommands() && (payload.listing() != null || !payload.faults().isEmpty());
  }

  /** Returns what the map has found, and then whatever else the script unpacks. */
  private List<Payload> payloadsOf(Evidence evidence) {
    List<Payload> mapped = outline.payloads();
    List<Payload> more = new ArrayList<>();
    for (Evidence.Unpacked unpacked : evidence.unpackings()) {
      Bytes bytes = unpacked.archive().bytes();
      Format format = Format.at(bytes, 0, Format.Kind.ARCHIVE);
      if (format != null && !isAmong(mapped, bytes) && !isAmong(more, bytes)) {
        Listing listing = format.list(bytes, budget);
        boolean crc = unpacked.archive().coverage().compareTo(Coverage.CHECKSUM) >= 0;
        Span.Contents contents = new Span.Contents(bytes, listing, "", List.of(), crc);
        long line = unpacked.place().line();
        Span span =
            new Span(Region.Kind.PACKED, format.label(), 0, bytes, line, contents, List.of());
        if (unpacked.taken() || listing.faults().isEmpty()) {
          more.add(new Payload(List.of(span), listing.faults(), false));
        }
      }
    }
    List<Payload> all = new ArrayList<>(mapped);
    if (!more.isEmpty() && evidence.failures().stream().noneMatch(Evidence.Failure::taken)) {
      // The script knows how to read what the map could make no sense of.
      all.removeIf(
          payload ->
              payload.listing() == null
                  && payload.span().kind() != Region.Kind.PROGRAM
                  && !payload.isPacked());
      all.removeIf(payload -> !payload.outsideCommands() && !payload.faults().isEmpty());
    }
    all.addAll(more);
    return all;
  }

  /**
   * The map may have read less of an archive than the script has, if it takes that for cut short.
   */
  private boolean isAmong(List<Payload> payloads, Bytes archive) {
    for (Payload payload : payloads) {
      Bytes known = payload.content();
      boolean whole = payload.faults().isEmpty() || payload.outsideCommands();
      if (payload.listing() != null
          && (Overlap.holdsAt(known, 0, archive, budget)
              || (whole
                  && (archive.offsetOf(known) == 0
                      || isZipIn(payload, archive)
                      || Overlap.holdsAt(archive, 0, known, budget))))) {
        return true;
      }
    }
    return false;
  }

  private boolean isZipIn(Payload payload, Bytes archive) {
    Listing listing = payload.listing();
    return listing != null
        && listing.format() == Format.ZIP
        && Overlap.contains(archive, payload.content(), budget);
  }

  private void keepInstalled(MachineRun run, List<Payload> payloads) {
    for (ScriptEnd end : run.ends()) {
      if (end.gaveUp() && Judge.worst(run.journal) == null) {
        String message =
            "the script stops with status "
                + end.status()
                + " on this machine, so files may be missing";
        run.journal.report(FindingCode.UNSUPPORTED, message);
      }
    }
    run.handOver(workspace, false, journal);
    for (int i = 0; i < payloads.size(); i++) {
      journal.moveTo(payloads.get(i).line());
      for (Fault fault : payloads.get(i).faults()) {
        fault.report(payloads.size() == 1 ? "the payload" : "payload " + (i + 1), journal);
      }
      account.delivered(payloads.get(i).span(), Content.of(payloads.get(i).content()));
    }
  }

  /** The job gets what sh would leave, and any payload that is not among that. */
  private void keepFiles(MachineRun run, List<Payload> payloads) {
    for (int i = 0; i < scripts.size(); i++) {
      scripts.get(i).account(journal);
      Judge.scriptEnd(run.ends().get(i), run.journal);
    }
    outline.spans().forEach(span -> enterWhatIsLeft(span, run));
    List<Payload> lost = new ArrayList<>(payloads);
    // If the data is faulty, the run has found that.
    lost.removeIf(
        payload -> isDelivered(payload) || !payload.faults().isEmpty() || run.left(payload.span()));
    run.handOver(workspace, true, journal);
    if (!lost.isEmpty()) {
      journal.moveTo(lost.get(0).line());
      journal.report(
          FindingCode.INSTALLER_NOT_RUN,
          "opened packed data that the script never reaches, is refused or throws away");
      writer.write(lost, contentsOf(lost));
    }
  }

  private void enterWhatIsLeft(Span span, MachineRun run) {
    boolean data =
        span.contents() != null
            || span.kind() == Region.Kind.UNKNOWN
            || span.kind() == Region.Kind.PROGRAM;
    if (data && run.left(span)) {
      account.delivered(span, Content.of(span.content()));
    } else {
      span.children().forEach(child -> enterWhatIsLeft(child, run));
    }
  }

  private boolean isDelivered(Payload payload) {
    return payload.layers().stream().anyMatch(layer -> account.contentOf(layer) != null);
  }

  private void open(List<Payload> payloads, MachineRun run) {
    Evidence evidence = run.machine.evidence();
    journal.report(
        FindingCode.INSTALLER_NOT_RUN,
        "opened the payload without running the script" + programsIn(run.machine.actions()));
    List<Content> contents = contentsOf(payloads);
    PayloadChecks checks =
        new PayloadChecks(evidence, payloads, contents, outline, observer, journal, budget);
    checks.judgePayloads().forEach(account::checked);
    writer.write(payloads, contents);
    checks.judgeMembers(workspace);
    new RunFindings(run, outline, payloads, journal, budget).report();
  }

  /** Names the first programs that the run starts, or else those that it might. */
  private static String programsIn(List<Action> actions) {
    Set<String> programs = new LinkedHashSet<>();
    for (boolean taken : List.of(true, false)) {
      for (Action action : actions) {
        if (action.verb() == Action.Verb.RUN && action.taken() == taken && !action.routine()) {
          programs.add("'" + action.words().get(0) + "'");
        }
      }
    }
    List<String> named =
        new ArrayList<>(programs).subList(0, Math.min(programs.size(), MOST_NAMED));
    int more = programs.size() - named.size();
    return (named.isEmpty() ? "" : ", which would start " + String.join(", ", named))
        + (more > 0 ? " and " + more + " more" : "");
  }

  private static List<Content> contentsOf(List<Payload> payloads) {
    List<Content> contents = new ArrayList<>();
    for (Payload payload : payloads) {
      contents.add(Content.computed(payload.content(), List.of(), true));
    }
    return contents;
  }
}
