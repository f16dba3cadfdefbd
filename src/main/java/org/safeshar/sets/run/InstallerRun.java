package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.installer.Trace;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Region;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;
import org.safeshar.outline.data.Payload;
import org.safeshar.outline.data.Span;
import org.safeshar.verdict.Account;

/** Delivers the data that a script carries: by running the script, or by opening its payloads. */
public final class InstallerRun {
  private static final Fault MISSING =
      new Fault(
          Ending.CUT_SHORT,
          null,
          "it is missing: the script checks and unpacks data behind itself, and there is none");

  private final Outline outline;
  private final List<Script> scripts;
  private final PayloadWriter writer;
  private final Account account;
  private final Observer observer;
  private final Journal journal;
  private final Budget budget;

  InstallerRun(
      Outline outline,
      PayloadWriter writer,
      Account account,
      Observer observer,
      Journal journal,
      Budget budget) {
    this.outline = outline;
    this.scripts = outline.scripts();
    this.writer = writer;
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
    Trace trace = new Trace(outline.scripts(), budget);
    if (trace.unpacksOpaque() || trace.vouchesForData()) {
      return Kind.INSTALLER;
    } else if (!outline.payloads().isEmpty()) {
      return trace.objection(null) == null ? Kind.ARCHIVE : Kind.INSTALLER;
    } else if (!trace.handlesData() || !outline.mayHoldFiles()) {
      return null;
    }
    TrialRun trial = new TrialRun(outline.scripts(), List.of(), budget);
    if (!trial.finished() && trace.waitsForNothing(trial.leftItsFolder())) {
      return Kind.INSTALLER;
    }
    return trial.leftFiles() ? Kind.SNIPPET : null;
  }

  /**
   * An archive outside the commands is opened. Otherwise the script is run if that leaves anything,
   * and what the run doesn't deliver is opened.
   *
   * @param run runs the scripts as those of any archive
   */
  void deliver(Runnable run) {
    List<Payload> payloads = outline.payloads();
    if (payloads.stream().anyMatch(InstallerRun::isOpenedOutright)) {
      openInsteadOfRunning(payloads);
      return;
    }
    TrialRun trial = new TrialRun(scripts, payloads, budget);
    boolean provesNothing = !trial.finished() && trace().waitsForNothing(trial.leftItsFolder());
    if (!trial.leftFiles() && !provesNothing) {
      openInsteadOfRunning(payloads);
      return;
    }
    run.run();
    outline.spans().forEach(span -> enterWhatIsLeft(span, trial));
    List<Payload> lost = new ArrayList<>(payloads);
    // If the data is faulty, the run has found that.
    lost.removeIf(payload -> provesNothing || isDelivered(payload) || !payload.faults().isEmpty());
    if (!lost.isEmpty()) {
      journal.moveTo(lost.get(0).line());
      journal.report(
          FindingCode.INSTALLER_NOT_RUN,
          "opened packed data that the script never reaches, is refused or throws away");
      writer.write(lost, contentsOf(lost));
    }
  }

  private Trace trace() {
    return new Trace(scripts, budget);
  }

  private static boolean isOpenedOutright(Payload payload) {
    Listing listing = payload.listing();
    return payload.outsideCommands() && (listing != null || !payload.faults().isEmpty());
  }

  private void enterWhatIsLeft(Span span, TrialRun trial) {
    boolean data =
        span.contents() != null
            || span.kind() == Region.Kind.UNKNOWN
            || span.kind() == Region.Kind.PROGRAM;
    if (data && trial.left(span)) {
      account.delivered(span, Content.of(span.content()));
    } else {
      span.children().forEach(child -> enterWhatIsLeft(child, trial));
    }
  }

  private boolean isDelivered(Payload payload) {
    return payload.layers().stream().anyMatch(layer -> account.contentOf(layer) != null);
  }

  private void openInsteadOfRunning(List<Payload> payloads) {
    Trace trace = trace();
    journal.report(
        FindingCode.INSTALLER_NOT_RUN,
        "opened the payload without running the script" + trace.explain(journal));
    List<Content> contents = contentsOf(payloads);
    long dataStart = outline.dataStart() - scripts.get(0).start();
    for (Bytes checked : trace.check(payloads, contents, dataStart, observer, journal)) {
      account.checked(checked);
    }
    writer.write(payloads, contents);
    Fault fault = objection(payloads, trace);
    if (fault != null) {
      Script last = scripts.get(scripts.size() - 1);
      journal.moveTo(payloads.isEmpty() ? last.program().nextLine() : payloads.get(0).line());
      fault.report("the payload", journal);
    }
  }

  /** Returns what is wrong if the script would unpack data, and none of it can be opened. */
  private @Nullable Fault objection(List<Payload> payloads, Trace trace) {
    String description = null;
    for (Payload payload : payloads) {
      Format format = Format.at(payload.span().bytes(), 0);
      if (payload.listing() != null || (format != null && format.kind() != Format.Kind.FOREIGN)) {
        return null;
      }
      description = format == null ? description : format.description();
    }
    boolean nothingBehind = outline.dataStart() == outline.document().text().length();
    boolean missing = payloads.isEmpty() && nothingBehind && !trace.unpacksOpaque();
    return missing ? MISSING : trace.objection(description);
  }

  private static List<Content> contentsOf(List<Payload> payloads) {
    List<Content> contents = new ArrayList<>();
    for (Payload payload : payloads) {
      contents.add(Content.computed(payload.content(), List.of(), true));
    }
    return contents;
  }
}
