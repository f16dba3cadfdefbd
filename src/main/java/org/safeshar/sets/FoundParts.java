package org.safeshar.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.input.Document;
import org.safeshar.input.Fragments;
import org.safeshar.input.RawInput;
import org.safeshar.input.Unwrapper;
import org.safeshar.journal.Journal;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;

/**
 * What a job's inputs hold, before anything is run.
 *
 * @param parts the archives and other texts, in the order given
 * @param fragments the fragments of MIME messages that are not complete, by the message's id
 * @param fragmentSources the names of the texts that are a piece of another, complete or not
 */
public record FoundParts(
    List<Part> parts, Map<String, List<Document>> fragments, Set<String> fragmentSources) {
  /** What a job that passed a limit has found. */
  public static final FoundParts EMPTY = new FoundParts(List.of(), Map.of(), Set.of());

  /** Looks through parts that were stored, which are already unwrapped, and then the inputs. */
  public static FoundParts of(
      List<Document> stored, List<RawInput> inputs, Budget budget, Journal journal) {
    List<Document> documents = new ArrayList<>(stored);
    Set<Document> divided = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Document document : stored) {
      budget.addInput(document.text().length());
      divided.add(document);
    }
    for (RawInput input : inputs) {
      journal.enter(input.name());
      documents.addAll(Unwrapper.unwrap(input.name(), input.bytes(), budget, journal));
    }
    FoundParts found = new FoundParts(new ArrayList<>(), new LinkedHashMap<>(), new HashSet<>());
    for (Document document : inputs.size() > 1 ? documents : List.<Document>of()) {
      if (Fragments.idOf(document, budget) != null) {
        found.fragmentSources.add(document.name());
      }
    }
    for (Document document : Fragments.join(documents, budget, journal)) {
      found.add(document, !divided.contains(document), Long.MAX_VALUE, budget, journal);
    }
    return found;
  }

  private void add(
      Document document, boolean mayDivide, long earlierScript, Budget budget, Journal journal) {
    journal.enter(document.name());
    String id = Fragments.idOf(document, budget);
    if (id != null) {
      fragments.computeIfAbsent(id, unused -> new ArrayList<>()).add(document);
      return;
    }
    ScriptBooks books = new ScriptBooks(budget);
    Outline outline = new Outline(document, budget, books);
    List<Script> scripts = outline.scripts();
    long firstEnd = scripts.isEmpty() ? 0 : scripts.get(0).end();
    List<Document> postings =
        mayDivide ? Unwrapper.divide(document, firstEnd, budget, journal) : List.of();
    long firstLine =
        scripts.isEmpty() ? earlierScript : Math.min(earlierScript, scripts.get(0).firstLine());
    if (postings.isEmpty()) {
      parts.addAll(Part.of(document, outline, books, firstLine, budget));
    }
    for (Document posting : postings) {
      add(posting, false, firstLine, budget, journal);
    }
  }
}
