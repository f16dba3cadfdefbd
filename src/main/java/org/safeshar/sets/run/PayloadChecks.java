package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Evidence;
import org.safeshar.machine.Evidence.Checked;
import org.safeshar.machine.Overlap;
import org.safeshar.model.Check;
import org.safeshar.model.Coverage;
import org.safeshar.model.Location;
import org.safeshar.model.Measure;
import org.safeshar.outline.Outline;
import org.safeshar.outline.data.Payload;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.MemberWriter;
import org.safeshar.workspace.Workspace;

/** Holds the payloads that are opened to the checks that their script made on the machine. */
final class PayloadChecks {
  private final List<Payload> payloads;
  private final List<Content> contents;
  private final Outline outline;
  private final Observer observer;
  private final Journal journal;
  private final Budget budget;
  private final List<Checked> counted = new ArrayList<>();

  /** The contents are those of the payloads in turn, and learn which checks cover them. */
  PayloadChecks(
      Evidence evidence,
      List<Payload> payloads,
      List<Content> contents,
      Outline outline,
      Observer observer,
      Journal journal,
      Budget budget) {
    this.payloads = payloads;
    this.contents = contents;
    this.outline = outline;
    this.observer = observer;
    this.journal = journal;
    this.budget = budget;
    Set<String> passed = new HashSet<>();
    for (Checked checked : evidence.checks()) {
      Check check = checked.check();
      if (check.passed()) {
        passed.add(check.measure() + check.expected());
      }
    }
    for (Checked checked : evidence.checks()) {
      if (checked.check().passed() ? isOfBytes(checked.check()) : showsDamage(checked, passed)) {
        counted.add(checked);
      }
    }
  }

  private static boolean isOfBytes(Check check) {
    return check.measure() != Measure.LINES && check.measure() != Measure.WORDS;
  }

  /**
   * A failure is none if the script only chose among several values or several payloads. In a
   * branch that was not taken, it must be a digest or a checksum of a payload or a member.
   */
  private boolean showsDamage(Checked checked, Set<String> passed) {
    Check check = checked.check();
    boolean size = check.measure() == Measure.BYTES;
    boolean digest = check.measure().coverage() == Coverage.DIGEST;
    if (!isOfBytes(check)
        || passed.contains(check.measure() + check.expected())
        || passed.contains(check.measure() + check.actual())
        || (!size && check.expected().chars().allMatch(digit -> digit == '0'))
        || (digest && check.expected().length() != check.actual().length())) {
      return false;
    }
    return checked.taken()
        || (!size
            && (checked.member() != null
                || payloads.isEmpty()
                || !coveredBy(inText(checked.subject())).isEmpty()));
  }

  /** Records the checks of the payloads as a whole, and returns the bytes that they vouch for. */
  List<Bytes> judgePayloads() {
    List<Bytes> vouchedFor = new ArrayList<>();
    for (Checked checked : counted) {
      if (checked.member() != null) {
        continue;
      }
      Check check = checked.check();
      Bytes subject = inText(checked.subject());
      List<Integer> covered = coveredBy(subject);
      String name =
          covered.size() == 1
              ? Payload.label(covered.get(0), payloads.size())
              : covered.size() > 1 ? "(payloads)" : check.passed() ? "(part)" : "(payload)";
      record(check, Content.total(covered.stream().map(contents::get).toList()), name);
      if (check.passed() && check.measure() != Measure.BYTES) {
        vouchedFor.add(subject);
      }
    }
    return vouchedFor;
  }

  /** Records the checks of single members, which have been written by now. */
  void judgeMembers(Workspace workspace) {
    Map<String, List<Content>> written = null;
    for (Checked checked : counted) {
      if (checked.member() == null) {
        continue;
      }
      written = written == null ? byMember(workspace) : written;
      Content subject = Content.total(List.of());
      for (Content file : written.getOrDefault(checked.member(), List.of())) {
        subject = Overlap.same(file.bytes(), checked.subject(), budget) ? file : subject;
      }
      record(checked.check(), subject, String.join("/", MemberWriter.components(checked.member())));
    }
  }

  private static Map<String, List<Content>> byMember(Workspace workspace) {
    Map<String, List<Content>> files = new HashMap<>();
    for (Content file : FinalTree.contents(workspace).values()) {
      files.computeIfAbsent(String.valueOf(file.member()), name -> new ArrayList<>(1)).add(file);
    }
    return files;
  }

  private void record(Check check, Content subject, String name) {
    Location before = journal.here();
    journal.enter(check.location().input());
    journal.moveTo(check.location().line());
    observer.checked(
        new Measurement(subject, check.measure(), check.actual(), name), check.expected());
    journal.enter(before.input());
    journal.moveTo(before.line());
  }

  /** Returns bytes as a slice of the text, if they are its end or start where a region does. */
  private Bytes inText(Bytes bytes) {
    Bytes text = outline.document().text();
    List<Long> starts =
        new ArrayList<>(List.of(text.offsetOf(bytes), text.length() - bytes.length()));
    outline.spans().forEach(span -> starts.add(span.start()));
    for (long start : starts) {
      if (Overlap.holdsAt(text, start, bytes, budget)) {
        return text.slice(start, start + bytes.length());
      }
    }
    return bytes;
  }

  private List<Integer> coveredBy(Bytes subject) {
    List<Integer> covered = new ArrayList<>();
    for (int i = 0; i < payloads.size(); i++) {
      if (payloads.get(i).forms().stream()
          .anyMatch(form -> !form.isEmpty() && Overlap.contains(subject, form, budget))) {
        covered.add(i);
      }
    }
    return covered;
  }
}
