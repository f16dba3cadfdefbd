package org.safeshar.verdict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;
import org.safeshar.outline.ScriptEnd;
import org.safeshar.outline.data.Span;

/** What a job has done with the regions of its texts. What nobody enters here was left out. */
public final class Account {
  private final Set<Outline> used = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Script, ScriptEnd> ends = new IdentityHashMap<>();
  private final IdentityHashMap<Span, Content> delivered = new IdentityHashMap<>();
  private final List<Bytes> checked = new ArrayList<>();

  /** Notes that a text is one of those that are unpacked, and no spare copy. */
  public void used(Outline outline) {
    used.add(outline);
  }

  /** Notes that a script was interpreted. */
  public void ran(Script script, ScriptEnd end) {
    ends.put(script, end);
  }

  /**
   * Notes that a span, with all that it holds, is among the files.
   *
   * @param content what tells the checks that it has passed
   */
  public void delivered(Span span, Content content) {
    delivered.put(span, content);
  }

  /** Notes that a digest or a checksum in the script was right for these bytes. */
  public void checked(Bytes bytes) {
    checked.add(bytes);
  }

  /** Returns what was entered for a span that was delivered, or null. */
  public @Nullable Content contentOf(Span span) {
    return delivered.get(span);
  }

  /** Returns whether a text is one of those that are unpacked. */
  public boolean isUsed(Outline outline) {
    return used.contains(outline);
  }

  @Nullable ScriptEnd endOf(Script script) {
    return ends.get(script);
  }

  boolean isChecked(Span span, Budget budget) {
    budget.step(checked.size());
    for (Bytes bytes : checked) {
      if (bytes.offsetOf(span.bytes()) >= 0) {
        return true;
      }
    }
    return false;
  }
}
