package org.safeshar.input;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Location;

/**
 * Bytes at one stage of unwrapping, with where they came from. What was done to reach them is
 * reported only if they turn out to hold an archive, so ordinary mail draws no findings.
 */
final class Layer {
  private record Remark(
      FindingCode code, Location place, String message, @Nullable Remark earlier) {}

  private final Budget budget;
  private String name;
  private Bytes text;
  private long firstLine;
  private String subject;
  private String archiveName;
  private Document.Role role;
  private int wrappers;
  private int depth;
  private boolean guess;
  private @Nullable Remark remarks;
  private long countedOffset;
  private long countedLines;

  Layer(Document document, Budget budget) {
    this.budget = budget;
    this.name = document.name();
    this.text = document.text();
    this.firstLine = document.firstLine();
    this.subject = document.subject();
    this.archiveName = document.archiveName();
    this.role = document.role();
  }

  private Layer copy() {
    budget.step(20);
    Layer copy = new Layer(toDocument(), budget);
    copy.wrappers = wrappers;
    copy.depth = depth;
    copy.guess = guess;
    copy.remarks = remarks;
    return copy;
  }

  Bytes text() {
    return text;
  }

  Budget budget() {
    return budget;
  }

  /** Returns whether this was cut out of prose on a guess, to be dropped if it has no archive. */
  boolean isGuess() {
    return guess;
  }

  /** Returns the place in the input of an offset. Asking in order costs one pass in all. */
  Location placeOf(long offset) {
    budget.scan(Math.abs(offset - countedOffset));
    countedLines +=
        offset >= countedOffset
            ? text.slice(countedOffset, offset).count('\n')
            : -text.slice(offset, countedOffset).count('\n');
    countedOffset = offset;
    return new Location(name, firstLine + countedLines);
  }

  Layer slice(long from, long to) {
    Layer slice = with(text.slice(from, to));
    slice.firstLine = placeOf(from).line();
    return slice;
  }

  /** Returns other bytes whose lines correspond to these, one to one. */
  Layer with(Bytes repaired) {
    Layer next = copy();
    next.text = repaired;
    return next;
  }

  /** Returns bytes whose lines are counted anew. The label, if any, joins the input's name. */
  Layer member(String label, Bytes content) {
    Layer member = with(content);
    member.name = label.isEmpty() ? name : name + "(" + Header.shorten(label) + ")";
    member.firstLine = 1;
    return member;
  }

  /** Returns decoded text, which keeps its line numbers if it has as many lines as before. */
  Layer decoded(String label, Bytes content) {
    budget.scan(text.length() + content.length());
    return content.count('\n') == text.count('\n') ? with(content) : member(label, content);
  }

  /** Returns this under other labels. An empty one leaves the present one in place. */
  Layer labelled(String newSubject, String newArchiveName) {
    Layer next = copy();
    next.subject = newSubject.isEmpty() ? subject : newSubject;
    next.archiveName = newArchiveName.isEmpty() ? archiveName : newArchiveName;
    return next;
  }

  /** Returns this in another role. All that is inside a rendering stays one. */
  Layer as(Document.Role newRole) {
    Layer next = copy();
    next.role = role == Document.Role.RENDERING ? role : newRole;
    return next;
  }

  Layer asGuess() {
    Layer next = copy();
    next.guess = true;
    return next;
  }

  /** Returns this one level further down, which bounds the recursion. */
  Layer nested() {
    Layer next = copy();
    budget.requireDepth(++next.depth);
    return next;
  }

  /** Returns this with one more wrapper counted, and a note that says how it was removed. */
  Layer unwrapped(String how) {
    Layer next = repaired(how);
    budget.require(Limit.WRAPPERS, ++next.wrappers);
    return next;
  }

  Layer repaired(String how) {
    return remarked(FindingCode.INPUT_REPAIRED, placeOf(0), how);
  }

  Layer corrupt(Location place, String problem) {
    return remarked(FindingCode.WRAPPER_CORRUPT, place, problem);
  }

  private Layer remarked(FindingCode code, Location place, String message) {
    Layer next = copy();
    next.remarks = new Remark(code, place, message, remarks);
    return next;
  }

  /** Reports what was done to reach this layer, outermost first. */
  void reportTo(Unwrapper unwrapper) {
    Deque<Remark> inOrder = new ArrayDeque<>();
    for (Remark remark = remarks; remark != null; remark = remark.earlier()) {
      budget.step(20);
      inOrder.push(remark);
    }
    for (Remark remark : inOrder) {
      if (remark.code() != FindingCode.WRAPPER_CORRUPT) {
        unwrapper.journal().report(remark.code(), remark.place(), null, remark.message());
      } else if (role != Document.Role.RENDERING) {
        unwrapper.reportCorrupt(remark.place(), remark.message());
      }
    }
  }

  Document toDocument() {
    return new Document(name, text, firstLine, subject, archiveName, role);
  }
}
