package org.safeshar.sets;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.input.Document;
import org.safeshar.input.RawInput;
import org.safeshar.input.Screening;
import org.safeshar.journal.Journal;
import org.safeshar.outline.Outline;

/**
 * What a job's inputs hold, before anything is run.
 *
 * @param parts the archives and other texts, in the order given
 * @param fragments the fragments of MIME messages that are not complete, by the message's id
 * @param fragmentSources the names of the texts that are a piece of another, complete or not
 * @param renderings the texts that only show one of the parts in another way
 * @param others the texts that hold no part, unless the job screens them out
 */
public record FoundParts(
    List<Part> parts,
    Map<String, List<Document>> fragments,
    Set<String> fragmentSources,
    List<Document> renderings,
    List<Document> others) {
  /** What a job that passed a limit has found. */
  public static final FoundParts EMPTY =
      new FoundParts(List.of(), Map.of(), Set.of(), List.of(), List.of());

  /** Returns the maps of the texts that hold parts, in order. */
  public List<Outline> outlines() {
    Set<Outline> outlines = new LinkedHashSet<>();
    parts.forEach(part -> outlines.add(part.outline()));
    return List.copyOf(outlines);
  }

  /** Looks through parts that were stored, which are already unwrapped, and then the inputs. */
  public static FoundParts of(
      List<Document> stored,
      List<RawInput> inputs,
      Screening screening,
      Budget budget,
      Journal journal) {
    return new PartFinder(screening, budget, journal).find(stored, inputs);
  }
}
