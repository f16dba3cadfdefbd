package org.safeshar.input;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.journal.Journal;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limits;
import org.safeshar.model.Verdict;

/** What unwrapping some inputs gave. */
record Unwrapped(List<Document> documents, List<Finding> findings) {
  static Unwrapped of(String... inputs) {
    return under(Limits.defaults(), inputs);
  }

  static Unwrapped under(Limits limits, String... inputs) {
    Journal journal = new Journal();
    List<Document> documents = new ArrayList<>();
    try (Budget budget = new Budget(limits)) {
      Triage triage = triage(budget, journal);
      for (String input : inputs) {
        budget.addInput(input.length());
        for (Document document :
            Unwrapper.unwrap(new Document("in", Bytes.ofLatin1(input), 1, "", ""), triage)) {
          documents.add(document);
        }
      }
      documents = Fragments.join(documents, triage);
      triage.finish(triage.sawPromise());
    }
    return new Unwrapped(documents, journal.toReport(Verdict.UNCHECKED, List.of()).findings());
  }

  static Unwrapped divided(String input) {
    Journal journal = new Journal();
    try (Budget budget = new Budget(Limits.defaults())) {
      Triage triage = triage(budget, journal);
      Document whole =
          Unwrapper.unwrap(new Document("in", Bytes.ofLatin1(input), 1, "", ""), triage).get(0);
      long end = whole.text().toLatin1().indexOf("exit 0\n") + "exit 0\n".length();
      List<Document> pieces = Unwrapper.divide(whole, end, triage);
      return new Unwrapped(pieces, journal.toReport(Verdict.UNCHECKED, List.of()).findings());
    }
  }

  private static Triage triage(Budget budget, Journal journal) {
    return new Triage(budget, journal, Screening.NONE, document -> true);
  }

  List<String> texts() {
    return documents.stream().map(document -> document.text().toLatin1()).toList();
  }

  /** Returns the documents that hold this archive unchanged, from the start of a line. */
  List<Document> holding(String archive) {
    return documents.stream()
        .filter(document -> ("\n" + document.text().toLatin1()).contains("\n" + archive))
        .toList();
  }

  List<String> messages(FindingCode code) {
    return findings.stream().filter(f -> f.code() == code).map(Finding::toString).toList();
  }
}
