package org.safeshar.job;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.input.Document;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Severity;

/** Tells which texts of one input the findings of its unwrapping concern. */
final class WrapperFindings {
  private WrapperFindings() {}

  /** Returns the findings of each text. No error is left out, even if it concerns none of them. */
  static List<List<Finding>> share(List<Finding> findings, List<Document> texts) {
    List<List<Finding>> shares = new ArrayList<>();
    texts.forEach(text -> shares.add(new ArrayList<>(0)));
    for (Finding finding : findings) {
      // A job says for itself which fragments it lacks.
      if (finding.code() != FindingCode.PARTS_MISSING) {
        for (int text : concerned(finding, texts)) {
          shares.get(text).add(finding);
        }
      }
    }
    return shares;
  }

  /** A finding concerns the next text of its input, or without one all that are inside that. */
  private static List<Integer> concerned(Finding finding, List<Document> texts) {
    Location place = finding.location();
    String members = place.input() + "(";
    List<Integer> inside = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Document text = texts.get(i);
      boolean same = text.name().equals(place.input());
      if (same && place.line() > 0 && text.firstLine() >= place.line()) {
        return List.of(i);
      }
      if (same || text.name().startsWith(members)) {
        inside.add(i);
      }
    }
    if (inside.isEmpty()) {
      return finding.severity() == Severity.NOTE || texts.isEmpty() ? inside : List.of(0);
    }
    return place.line() > 1 ? inside.subList(inside.size() - 1, inside.size()) : inside;
  }
}
