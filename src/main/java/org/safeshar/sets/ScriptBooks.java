package org.safeshar.sets;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;
import org.safeshar.outline.Statement;

/** The bookkeeping of each script in a text, read in the outline's own pass. */
final class ScriptBooks implements Outline.Listener {
  private final Budget budget;
  private final IdentityHashMap<Script, Bookkeeping> books = new IdentityHashMap<>(2);
  private BookkeepingReader reader;

  ScriptBooks(Budget budget) {
    this.budget = budget;
    this.reader = new BookkeepingReader(budget);
  }

  @Override
  public void accept(Statement statement) {
    reader.accept(statement);
  }

  @Override
  public void ended(@Nullable Script script) {
    if (script != null) {
      books.put(script, reader.finish(script));
    }
    reader = new BookkeepingReader(budget);
  }

  Bookkeeping of(Script script) {
    return Objects.requireNonNull(books.get(script));
  }
}
