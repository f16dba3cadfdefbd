package org.safeshar.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that reading one job showed. It needs no closing. Very long lists of checks, findings
 * and steps are cut, with the note {@link FindingCode#FINDINGS_OMITTED}; the verdict still counts
 * them all.
 *
 * @param verdict the one-word answer
 * @param entries what the archive leaves behind, each folder before its content
 * @param checks the checks that were made, in order
 * @param findings errors, warnings and notes, in order
 * @param steps what the archive did, in order
 * @param messages the first lines that the archive printed, already safe to print
 */
public record Report(
    Verdict verdict,
    List<Entry> entries,
    List<Check> checks,
    List<Finding> findings,
    List<Step> steps,
    List<String> messages) {

  /** Copies the lists, so that a report never changes. */
  public Report {
    entries = List.copyOf(entries);
    checks = List.copyOf(checks);
    findings = List.copyOf(findings);
    steps = Provenance.of(steps);
    messages = List.copyOf(messages);
  }

  /** Returns what was read, and nothing if no archive was found. */
  public Optional<Kind> kind() {
    return Optional.ofNullable(Provenance.of(steps).kind);
  }

  /** Returns a copy that says what was read. */
  public Report withKind(Kind kind) {
    return new Report(
        verdict, entries, checks, findings, Provenance.of(steps).withKind(kind), messages);
  }

  /** Returns the multi-part sets among the inputs, with the parts that each has and lacks. */
  public List<SetStatus> sets() {
    return Provenance.of(steps).sets;
  }

  /** Returns a copy that tells of these sets. */
  public Report withSets(List<SetStatus> sets) {
    return new Report(
        verdict, entries, checks, findings, Provenance.of(steps).withSets(sets), messages);
  }

  /** Compares the kind and the sets too, which no component's equality covers. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Report that && contents().equals(that.contents());
  }

  @Override
  public int hashCode() {
    return contents().hashCode();
  }

  private List<Object> contents() {
    return List.of(verdict, entries, checks, findings, steps, messages, kind(), sets());
  }

  /** Returns the entries that are regular files. */
  public List<Entry> files() {
    List<Entry> files = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.type() == Entry.Type.FILE) {
        files.add(entry);
      }
    }
    return Collections.unmodifiableList(files);
  }

  /** Returns the entry with this path, if there is one. */
  public Optional<Entry> entry(String path) {
    return entries.stream().filter(entry -> entry.path().equals(path)).findFirst();
  }
}
