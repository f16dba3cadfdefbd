package org.safeshar.sets.run;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Evidence;
import org.safeshar.machine.Overlap;
import org.safeshar.model.Action;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Step;
import org.safeshar.outline.Outline;
import org.safeshar.outline.data.Payload;
import org.safeshar.workspace.MemberWriter;

/**
 * What the run of an installer's script says about the payloads that are opened in its place. That
 * it starts programs, leaves its folder or dislikes the machine says nothing about them.
 */
record RunFindings(
    MachineRun run, Outline outline, List<Payload> payloads, Journal journal, Budget budget) {
  void report() {
    Evidence evidence = run.machine.evidence();
    if (payloads.stream().allMatch(payload -> payload.faults().isEmpty())) {
      reportFailures(evidence);
    }
    reportUnreadable(evidence);
    reportChanges(evidence);
    for (Action action : run.machine.actions()) {
      String what = action.verb() == Action.Verb.RUN ? "start" : action.verb().label();
      String word = action.words().isEmpty() ? "for input" : "'" + action.words().get(0) + "'";
      journal.step(Step.Kind.NOT_TAKEN, action.location(), "would " + what + " " + word);
    }
  }

  /**
   * A script may try several decoders on a sound payload, or give one more than its data. If the
   * run stops before it unpacks anything, the branches that would have gone on stand for it.
   */
  private void reportFailures(Evidence evidence) {
    boolean anyOpens = payloads.stream().anyMatch(payload -> payload.listing() != null);
    boolean reached = evidence.unpackings().stream().anyMatch(Evidence.Unpacked::taken);
    Set<Location> forgiven = new HashSet<>();
    for (Evidence.Failure failure : evidence.failures()) {
      Location place = failure.findings().get(0).location();
      Bytes input = failure.input();
      boolean ofData =
          input.isEmpty() || outline.document().text().offsetOf(input) >= outline.dataStart();
      // After a failure that is none, the next stage of the pipeline gets nothing.
      boolean starved = input.isEmpty() && forgiven.contains(place);
      if (startsSoundPayload(input)) {
        forgiven.add(place);
      } else if (!starved && (failure.taken() || !anyOpens || (!reached && ofData))) {
        Format foreign = Format.at(failure.input(), 0, Format.Kind.FOREIGN);
        if (foreign == null) {
          failure.findings().forEach(this::adopt);
        } else {
          reportUnsupported("it is " + foreign.description(), place);
        }
        return;
      }
    }
  }

  private boolean startsSoundPayload(Bytes input) {
    for (Payload payload : payloads) {
      for (Bytes form : isReadable(payload) ? payload.forms() : List.<Bytes>of()) {
        if (Overlap.holdsAt(input, 0, form, budget)) {
          return true;
        }
      }
    }
    return false;
  }

  private void reportUnreadable(Evidence evidence) {
    Evidence.Filter filter = evidence.filter();
    if (filter == null || payloads.stream().anyMatch(RunFindings::isReadable)) {
      return;
    }
    Format format = payloads.isEmpty() ? null : Format.at(payloads.get(0).span().bytes(), 0);
    String what = format == null ? "its format is unknown" : "it is " + format.description();
    String problem =
        what + ", and the script would pass it through " + Latin1.quote(filter.program());
    reportUnsupported(problem, filter.place());
  }

  private void reportUnsupported(String problem, Location place) {
    journal.moveTo(place.line());
    new Fault(Ending.UNSUPPORTED, null, problem).report("the payload", journal);
  }

  private static boolean isReadable(Payload payload) {
    Format format = Format.at(payload.span().bytes(), 0);
    return payload.listing() != null || (format != null && format.kind() != Format.Kind.FOREIGN);
  }

  private void reportChanges(Evidence evidence) {
    Set<String> changed = new HashSet<>();
    for (Map.Entry<String, Location> change : evidence.changedMembers().entrySet()) {
      String name = String.join("/", MemberWriter.components(change.getKey()));
      changed.add(name);
      warn(
          change.getValue(),
          name,
          "changes the member " + Latin1.quote(name) + ", which is delivered as it was packed");
    }
    for (Map.Entry<String, Location> addition : evidence.writtenFiles().entrySet()) {
      String path = addition.getKey();
      Content file = run.files().get(path);
      if (file != null
          && file.member() == null
          && !changed.contains(path)
          && !isPayload(file.bytes())) {
        warn(
            addition.getValue(),
            path,
            "adds the file " + Latin1.quote(path) + ", which is not delivered; see --installed");
      }
    }
  }

  private boolean isPayload(Bytes file) {
    return payloads.stream()
        .flatMap(payload -> payload.forms().stream())
        .anyMatch(form -> Overlap.contains(file, form, budget));
  }

  private void warn(Location place, String path, String what) {
    journal.report(FindingCode.MEMBER_CHANGED, place, Latin1.decode(path), "the script " + what);
  }

  private void adopt(Finding finding) {
    journal.report(finding.code(), finding.location(), finding.path(), finding.message());
  }
}
