package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.checks.Sink;
import org.safeshar.journal.Journal;

/** Where a script's own messages go: to the report, and past the observer of announcements. */
record Terminal(Budget budget, Journal journal, Observer observer, @Nullable Questions questions)
    implements Sink {

  private static final int STEPS_PER_MESSAGE = 100;

  @Override
  public void write(Content content) {
    budget.step(STEPS_PER_MESSAGE);
    budget.produce(content.bytes());
    journal.print(content.bytes());
    observer.printed(content);
    if (questions != null) {
      questions.printed(content.bytes());
    }
  }
}
