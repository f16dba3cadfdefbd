package org.safeshar.commands.programs;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.HeapLease;

/** The words of a command, in which a mark such as <code>{}</code> stands for an item. */
public record CommandTemplate(List<String> words, String mark) {
  private static final int HEAP_PER_WORD = 80;

  /** Runs the command for an item, and returns its status. See {@link Invocation#start}. */
  public int start(Invocation call, TracedText item, boolean withInput) {
    try (HeapLease lease = new HeapLease(call.budget())) {
      List<TracedText> command = new ArrayList<>();
      for (String word : words) {
        call.budget().scan((long) word.length() * mark.length());
        TracedText filled =
            word.contains(mark) ? fill(word, item, call.budget()) : TracedText.of(word);
        lease.hold(HEAP_PER_WORD + (long) filled.value().length());
        command.add(filled);
      }
      return call.start(command, withInput);
    }
  }

  private TracedText fill(String word, TracedText item, Budget budget) {
    long marks = ((long) word.length() - word.replace(mark, "").length()) / mark.length();
    long length = word.length() + marks * item.value().length();
    budget.requireVariable(length);
    budget.step(marks + length / 4);
    return new TracedText(word.replace(mark, item.value()), item.measurements());
  }
}
