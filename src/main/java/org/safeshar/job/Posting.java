package org.safeshar.job;

import java.util.List;
import java.util.Set;
import org.safeshar.model.Location;
import org.safeshar.sets.Part;

/**
 * A file, a message or a text that goes to one job as a whole.
 *
 * @param input the name of the file or stream that it is in
 * @param line where its message starts in a mailbox, or else 0
 * @param operands what a job reads to get it
 * @param sketches its parts, without their text
 * @param fragmentOf the ids of the messages of which it holds a fragment
 * @param troubled whether it failed to be read, which its job will report
 */
record Posting(
    String input,
    long line,
    List<Operand> operands,
    List<Part> sketches,
    Set<String> fragmentOf,
    boolean troubled) {
  Posting(
      String input,
      List<Operand> operands,
      List<Part> sketches,
      Set<String> fragmentOf,
      boolean troubled) {
    this(input, 0, operands, sketches, fragmentOf, troubled);
  }

  /** Returns the posting of a text that can be in no set, of which only the place is kept. */
  static Posting empty(String input) {
    return new Posting(input, List.of(), List.of(), Set.of(), false);
  }

  static Posting troubled(String input, Operand operand) {
    return new Posting(input, List.of(operand), List.of(), Set.of(), true);
  }

  Posting atLine(long first) {
    return new Posting(input, first, operands, sketches, fragmentOf, troubled);
  }

  Location place() {
    return new Location(input, line);
  }

  boolean isEmpty() {
    return operands.isEmpty();
  }

  /** Returns whether it is reason enough for a job, which the prose of a set is not. */
  boolean needsJob() {
    return troubled || !fragmentOf.isEmpty() || sketches.stream().anyMatch(Part::hasPayload);
  }
}
