package org.safeshar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.input.Document;
import org.safeshar.input.Fragments;
import org.safeshar.input.Script;
import org.safeshar.input.ScriptFinder;
import org.safeshar.input.Unwrapper;
import org.safeshar.journal.Journal;
import org.safeshar.sets.Part;

/**
 * What a job's inputs hold, before anything is run.
 *
 * @param parts the archives and other texts, in the order given
 * @param fragments the fragments of MIME messages that are not complete, by the message's id
 */
record Survey(List<Part> parts, Map<String, List<Document>> fragments) {
  static final Survey EMPTY = new Survey(List.of(), Map.of());

  /** Looks through parts that were stored, which are already unwrapped, and then the inputs. */
  static Survey of(
      List<Document> stored, List<InputFiles.Loaded> inputs, Budget budget, Journal journal) {
    List<Document> documents = new ArrayList<>(stored);
    Set<Document> divided = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Document document : stored) {
      budget.addInput(document.text().length());
      divided.add(document);
    }
    for (InputFiles.Loaded input : inputs) {
      journal.enter(input.name());
      documents.addAll(Unwrapper.unwrap(input.name(), input.bytes(), budget, journal));
    }
    Survey survey = new Survey(new ArrayList<>(), new LinkedHashMap<>());
    for (Document document : Fragments.join(documents, budget, journal)) {
      survey.add(document, !divided.contains(document), Long.MAX_VALUE, budget, journal);
    }
    return survey;
  }

  private void add(
      Document document, boolean mayDivide, long earlierScript, Budget budget, Journal journal) {
    journal.enter(document.name());
    String id = Fragments.idOf(document, budget);
    if (id != null) {
      fragments.computeIfAbsent(id, unused -> new ArrayList<>()).add(document);
      return;
    }
    List<Script> scripts = ScriptFinder.find(document, budget);
    long firstEnd = scripts.isEmpty() ? 0 : scripts.get(0).end();
    List<Document> postings =
        mayDivide ? Unwrapper.divide(document, firstEnd, budget, journal) : List.of();
    long firstLine =
        scripts.isEmpty() ? earlierScript : Math.min(earlierScript, scripts.get(0).firstLine());
    if (postings.isEmpty()) {
      parts.addAll(Part.of(document, scripts, firstLine, budget));
    }
    for (Document posting : postings) {
      add(posting, false, firstLine, budget, journal);
    }
  }
}
