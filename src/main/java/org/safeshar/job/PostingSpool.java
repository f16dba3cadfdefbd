package org.safeshar.job;

import java.io.IOException;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Loader;
import org.safeshar.input.Document;
import org.safeshar.input.RawInput;
import org.safeshar.model.Limits;

/**
 * Keeps what can't be read again from where it came, until its job runs. Beyond a fixed share of
 * the heap it lives in a mapped file that has no name.
 */
final class PostingSpool implements AutoCloseable {
  // From this size on, an input is mapped or has spilled, so that keeping it costs little heap.
  private static final int LARGE = 1 << 20;

  private final Budget budget;

  PostingSpool(Limits limits) {
    Limits unbounded = SetSearch.unbounded().withTemporaryFiles(limits.temporaryFiles());
    this.budget = new Budget(unbounded);
  }

  /** Returns a whole input in a form that may be kept. */
  RawInput keep(RawInput input) throws IOException {
    Document content = input.bytes().length() >= LARGE ? input.content() : copy(input.content());
    return new RawInput(content, RawInput.Source.FOUND, List.of());
  }

  /** Returns a text that holds on to nothing of what it was unwrapped from. */
  synchronized Document copy(Document text) throws IOException {
    return text.with(Loader.load(text.text().open(), budget));
  }

  @Override
  public synchronized void close() {
    budget.close();
  }
}
