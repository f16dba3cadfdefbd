package org.safeshar.sets;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.input.CutScript;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;

/** Finds, among numbered messages, those that hold the pieces of one script, and joins them. */
final class CutSeries {
  private final Budget budget;
  private final Journal journal;
  private final IdentityHashMap<Document, Document> replaced = new IdentityHashMap<>();

  private CutSeries(Budget budget, Journal journal) {
    this.budget = budget;
    this.journal = journal;
  }

  /**
   * Returns the texts with each such script in the place of its first piece. The other pieces stay
   * as empty texts, which keep their numbers from being missed.
   */
  static List<Document> join(List<Document> documents, Budget budget, Journal journal) {
    Map<String, NavigableMap<Integer, List<Document>>> series = new LinkedHashMap<>();
    for (Document text : documents.size() > 1 ? documents : List.<Document>of()) {
      Label label = Label.ofMessage(text.subject(), text.archiveName());
      if (label != null && !Label.isReply(text.subject())) {
        String key = label.stem() + "\n" + label.archive() + "\n" + label.total();
        Planner.append(series.computeIfAbsent(key, k -> new TreeMap<>()), label.number(), text);
      }
    }
    CutSeries joiner = new CutSeries(budget, journal);
    series.values().forEach(joiner::joinIn);
    List<Document> joined = new ArrayList<>(documents);
    joined.replaceAll(text -> joiner.replaced.getOrDefault(text, text));
    return joined;
  }

  private void joinIn(NavigableMap<Integer, List<Document>> numbered) {
    List<Document> run = new ArrayList<>();
    List<List<Document>> copies = new ArrayList<>();
    for (Map.Entry<Integer, List<Document>> part : numbered.tailMap(1, true).entrySet()) {
      run.add(part.getValue().get(part.getValue().size() - 1));
      copies.add(part.getValue());
      if (!numbered.containsKey(part.getKey() + 1)) {
        List<Bytes> texts = run.stream().map(Document::text).toList();
        for (int first = 0; first < run.size(); ) {
          List<Bytes> pieces = CutScript.piecesIn(texts.subList(first, texts.size()), budget);
          replace(copies.subList(first, first + pieces.size()), pieces);
          first += Math.max(1, pieces.size());
        }
        run.clear();
        copies.clear();
      }
    }
  }

  private void replace(List<List<Document>> copies, List<Bytes> pieces) {
    if (pieces.isEmpty()) {
      return;
    }
    BytesBuilder joined = new BytesBuilder(budget);
    pieces.forEach(joined::append);
    Bytes script = joined.build();
    for (List<Document> same : copies) {
      Document used = same.get(same.size() - 1);
      for (Document copy : same) {
        budget.scan(copy.text().length());
        if (copy.text().mismatch(used.text()) < 0) {
          replaced.put(copy, copy.with(same == copies.get(0) ? script : Bytes.EMPTY));
        }
      }
    }
    Document first = copies.get(0).get(0);
    journal.report(
        FindingCode.INPUT_REPAIRED,
        new Location(first.name(), first.firstLine()),
        null,
        "joined a script that was cut over "
            + pieces.size()
            + " messages; lines count on from here");
  }
}
