package org.safeshar.checks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.model.Measure;

/** Compares measurements with the sender's table of them, a line for each file. */
final class SumTables {
  private static final int MOST_ROWS = 50_000;
  private static final int HEAP_PER_WORD = 64;

  private final Ledger ledger;
  private final Budget budget;
  private long held;

  SumTables(Ledger ledger, Budget budget) {
    this.ledger = ledger;
    this.budget = budget;
  }

  /** Judges each row, and returns whether the two tables say the same. */
  boolean compare(Content measured, Bytes recorded) {
    budget.step(2L * measured.measurements().size());
    try {
      return compare(
          new Measurements(measured.measurements()), rows(measured.bytes()), rows(recorded));
    } finally {
      budget.release(held);
      held = 0;
    }
  }

  private boolean compare(Measurements search, List<List<String>> actual, List<List<String>> sent) {
    // Rows are paired by name, in turn where names repeat, so that a lost file shifts no other.
    Map<String, Deque<List<String>>> unpaired = new LinkedHashMap<>();
    for (List<String> row : sent) {
      unpaired.computeIfAbsent(nameIn(row), unused -> new ArrayDeque<>(1)).add(row);
    }
    boolean agreed = !actual.isEmpty() && actual.size() == sent.size();
    boolean anyFile = false;
    for (List<String> row : actual) {
      Deque<List<String>> alike = unpaired.get(nameIn(row));
      List<String> partner = alike == null ? null : alike.poll();
      List<Comparison> comparisons =
          Comparison.ofLines(search, row, partner == null ? List.of() : partner);
      if (anyFile && !comparisons.isEmpty() && comparisons.get(0).measurement().isTotal()) {
        agreed &= sameValues(comparisons);
      } else {
        anyFile |= !comparisons.isEmpty();
        agreed &= ledger.judge(comparisons);
      }
    }
    if (actual.size() < sent.size()) {
      reportMissing(unpaired, anyFile);
    }
    return agreed;
  }

  // After the rows of the files, their total says nothing new.
  private static boolean sameValues(List<Comparison> comparisons) {
    for (Comparison comparison : comparisons) {
      if (!comparison.measurement().value().equals(comparison.expected())) {
        return false;
      }
    }
    return true;
  }

  private void reportMissing(Map<String, Deque<List<String>>> unpaired, boolean anyFile) {
    for (Map.Entry<String, Deque<List<String>>> entry : unpaired.entrySet()) {
      List<String> row = entry.getValue().peek();
      int values = row == null ? 0 : leadingValues(row);
      if (anyFile
          && row != null
          && values > 0
          && values < row.size()
          && !entry.getKey().equals("total")) {
        ledger.missing(row.get(row.size() - 1), Measure.BYTES, row.get(values - 1));
      }
    }
  }

  private static int leadingValues(List<String> row) {
    int count = 0;
    while (count < row.size() && Readout.valueOf(row.get(count)) != null) {
      count++;
    }
    return count;
  }

  /** Returns the base name at the end of a row, or nothing if the row ends in a value. */
  private static String nameIn(List<String> row) {
    String last = row.get(row.size() - 1);
    String name = Readout.baseName(last.startsWith("*") ? last.substring(1) : last);
    return Readout.valueOf(name) == null ? name : "";
  }

  private List<List<String>> rows(Bytes table) {
    List<List<String>> rows = new ArrayList<>();
    LineReader lines = LineReader.heads(table, budget, Comparison.LONGEST_LINE);
    while (rows.size() < MOST_ROWS && lines.next()) {
      List<String> words = Readout.split(lines.text());
      budget.step(lines.length() + 30L * words.size());
      if (!words.isEmpty()) {
        long heap = lines.length() + HEAP_PER_WORD * (words.size() + 3L);
        held += heap;
        budget.hold(heap);
        rows.add(words);
      }
    }
    return rows;
  }
}
