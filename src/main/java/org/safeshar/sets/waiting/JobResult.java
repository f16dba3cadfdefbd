package org.safeshar.sets.waiting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.input.Document;
import org.safeshar.input.RawInput;
import org.safeshar.model.Inspection;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.sets.FoundParts;
import org.safeshar.sets.PartSet;

/** A job's report, and what is needed to go on when more parts arrive. */
public record JobResult(
    Inspection inspection, List<RawInput> inputs, FoundParts found, List<PartSet> sets) {
  /** Reads stored parts, and after them inputs that an earlier job has loaded. */
  public interface Rereader {
    JobResult reread(List<Document> stored, List<RawInput> inputs, Limits limits)
        throws IOException;
  }

  /** Returns the job's report. */
  public Report report() {
    return inspection.report();
  }

  /** Returns the parts of each set that lacks some, and the fragments of each such message. */
  List<List<Document>> unfinished() {
    List<List<Document>> parts = new ArrayList<>();
    for (PartSet set : sets) {
      if (!set.isComplete()) {
        parts.add(set.excerpts());
      }
    }
    parts.addAll(found.fragments().values());
    return parts;
  }

  boolean passedLimit() {
    return report().verdict() == Verdict.OVER_LIMIT;
  }

  /** Returns the parts of each set that has several, and all of them. */
  List<List<Document>> finished() {
    List<List<Document>> parts = new ArrayList<>();
    for (PartSet set : sets) {
      if (set.isComplete() && set.members().size() > 1) {
        parts.add(set.excerpts());
      }
    }
    return parts;
  }
}
