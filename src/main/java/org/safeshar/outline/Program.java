package org.safeshar.outline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Limit;
import org.safeshar.syntax.Clause;

/**
 * One script, from its start to its top-level {@code exit} or to the next script. Its statements
 * are kept if they are few, and otherwise parsed again, one at a time, whenever they are iterated.
 */
public final class Program implements Iterable<Statement> {
  // An archive is kept, with what is known of its place in a set, until the job ends.
  private static final int HEAP_PER_ARCHIVE = 600;

  private final Bytes source;
  private final long firstLine;
  private final Budget budget;
  private final @Nullable List<Statement> kept;
  private final List<Stretch> stretches;
  private final long length;
  private final long nextLine;
  private final boolean payload;

  /** Shows each statement to an onlooker, who then needs no pass of its own. */
  Program(Bytes source, long firstLine, Budget budget, Consumer<Statement> onlooker) {
    this.source = source;
    this.firstLine = firstLine;
    this.budget = budget;
    Tiling tiling = new Tiling(budget);
    ScriptReader reader = new ScriptReader(source, firstLine, budget, tiling);
    List<Statement> statements = new ArrayList<>();
    long held = 0;
    // Keeping is only a shortcut, so it leaves most of the memory to the script itself.
    long reserve = budget.limits().get(Limit.MEMORY) / 5 * 3;
    for (Statement statement = reader.next(); statement != null; statement = reader.next()) {
      onlooker.accept(statement);
      if (statements != null && budget.freeMemory() - reader.weight() > reserve) {
        statements.add(statement);
        budget.hold(reader.weight());
        held += reader.weight();
      } else if (statements != null) {
        statements = null;
        budget.release(held);
      }
    }
    budget.hold(reader.payloadSeen() ? HEAP_PER_ARCHIVE : 0);
    this.kept = statements;
    this.length = reader.position();
    this.stretches = tiling.until(length);
    this.nextLine = reader.line();
    this.payload = reader.payloadSeen();
  }

  /** Reads the script that starts at the beginning of a text, whose first line has this number. */
  public static Program read(Bytes source, long firstLine, Budget budget) {
    return new Program(source, firstLine, budget, statement -> {});
  }

  static boolean isExit(Clause clause) {
    Clause last = clause;
    while (last instanceof Clause.Sequence sequence && !sequence.items().isEmpty()) {
      last = sequence.items().get(sequence.items().size() - 1);
    }
    return last instanceof Clause.Simple simple && "exit".equals(simple.name());
  }

  /** Returns the script and everything after it, which is what it sees as {@code $0}. */
  public Bytes source() {
    return source;
  }

  List<Stretch> stretches() {
    return stretches;
  }

  /** Returns how many bytes the script takes. */
  public long length() {
    return length;
  }

  /** Returns the line on which the script starts. */
  public long firstLine() {
    return firstLine;
  }

  /** Returns the line after the script. */
  public long nextLine() {
    return nextLine;
  }

  /** Returns whether the script holds a here-document that is written out. */
  public boolean holdsPayload() {
    return payload;
  }

  @Override
  public Iterator<Statement> iterator() {
    return kept != null ? Collections.unmodifiableList(kept).iterator() : new Reparsing();
  }

  private final class Reparsing implements Iterator<Statement> {
    private final ScriptReader reader = new ScriptReader(source, firstLine, budget, null);
    private @Nullable Statement next;

    @Override
    public boolean hasNext() {
      next = next == null ? reader.next() : next;
      return next != null;
    }

    @Override
    public Statement next() {
      Statement statement = hasNext() ? next : null;
      if (statement == null) {
        throw new NoSuchElementException();
      }
      next = null;
      return statement;
    }
  }
}
