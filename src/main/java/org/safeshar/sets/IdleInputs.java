package org.safeshar.sets;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.safeshar.input.RawInput;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;

/** Finds the inputs that the user named and that hold no archive, such as a saved error page. */
public final class IdleInputs {
  private IdleInputs() {}

  /** Warns of each, in a job whose other inputs hold an archive. */
  public static void report(
      List<RawInput> inputs, FoundParts found, List<PartSet> sets, Journal journal) {
    if (inputs.size() < 2) {
      return;
    }
    Set<String> used = new HashSet<>(found.fragmentSources());
    for (PartSet set : sets) {
      for (Part part : set.evidence()) {
        boolean introduction = part.message != null && part.message.number() == 0;
        if (part.hasPayload() || !part.pieces().isEmpty() || introduction) {
          used.add(part.document.name());
        }
      }
    }
    NavigableSet<String> sorted = new TreeSet<>(used);
    for (RawInput input : inputs) {
      // A text inside this input is named "input(member)".
      String member = sorted.ceiling(input.name() + "(");
      if (input.source() == RawInput.Source.NAMED
          && !used.contains(input.name())
          && (member == null || !member.startsWith(input.name() + "("))) {
        String message = input.bytes().isEmpty() ? "is empty" : "holds no archive";
        journal.report(
            FindingCode.INPUT_UNUSED, new Location(input.name(), 0), null, "this input " + message);
      }
    }
  }
}
