package org.safeshar.outline;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Shebang;

/**
 * One script, from its start to its top-level {@code exit} or to the next script.
 *
 * @param source the script and everything after it, which is what it sees as {@code $0}
 * @param bashUse in sh, the first thing that only bash gives a meaning; in bash, the same if that
 *     is why the script is read so
 * @param kept its statements if there is room for them; otherwise each iteration parses them again
 * @param isArchive whether it has a here-document that is written out, or calls itself a shell
 *     archive and has a command
 * @param runsOn whether sh would go on into the script that follows
 */
public record Program(
    Bytes source,
    Dialect dialect,
    @Nullable BashUse bashUse,
    long firstLine,
    long length,
    long nextLine,
    boolean isArchive,
    boolean runsOn,
    List<Stretch> stretches,
    KeptStatements kept,
    Budget budget)
    implements Iterable<Statement> {
  // An archive is kept, with what is known of its place in a set, until the job ends.
  private static final int HEAP_PER_ARCHIVE = 600;
  private static final int LONGEST_SHEBANG = 256;
  private static final int MOST_LINES_ABOVE = 8;

  /** Reads the script that starts at the beginning of a text, whose first line has this number. */
  public static Program read(Bytes source, long firstLine, Budget budget) {
    return read(source, firstLine, budget, statement -> {});
  }

  /** Shows each statement to a listener, which then needs no pass of its own. */
  static Program read(Bytes source, long firstLine, Budget budget, Consumer<Statement> listener) {
    return read(source, firstLine, dialectOf(source, budget), budget, listener);
  }

  /** The first {@code #!} among the comments at the top chooses. */
  private static Dialect dialectOf(Bytes source, Budget budget) {
    LineReader lines = LineReader.heads(source, budget, LONGEST_SHEBANG);
    for (int i = 0;
        i < MOST_LINES_ABOVE && lines.next() && (lines.at(0) == '#' || lines.length() == 0);
        i++) {
      Dialect named = Shebang.dialectOf(lines.text());
      if (named != null) {
        return named;
      }
    }
    return Dialect.SH;
  }

  /** Returns whether this was read as sh, and has a meaning only in bash. */
  public boolean needsBash() {
    return dialect == Dialect.SH && bashUse != null;
  }

  /** Reads the script again as bash if it needs that. It is for one that no archiver wrote. */
  public Program inNeededDialect() {
    return inNeededDialect(statement -> {});
  }

  Program inNeededDialect(Consumer<Statement> listener) {
    if (!needsBash()) {
      return this;
    }
    Program bash = read(source, firstLine, Dialect.BASH, budget, listener);
    return new Program(
        source,
        Dialect.BASH,
        bashUse,
        firstLine,
        bash.length,
        bash.nextLine,
        bash.isArchive,
        bash.runsOn,
        bash.stretches,
        bash.kept,
        budget);
  }

  /** Reads a script whose dialect is known, whatever its first line says. */
  public static Program read(Bytes source, long firstLine, Dialect dialect, Budget budget) {
    return read(source, firstLine, dialect, budget, statement -> {});
  }

  private static Program read(
      Bytes source, long firstLine, Dialect dialect, Budget budget, Consumer<Statement> listener) {
    Tiling tiling = new Tiling(budget);
    ScriptReader reader = new ScriptReader(source, firstLine, dialect, budget, tiling);
    KeptStatements kept = new KeptStatements(budget);
    long start = 0;
    for (Statement statement = reader.next(); statement != null; statement = reader.next()) {
      listener.accept(statement);
      kept.add(statement, reader.weight(), reader.position() - start);
      start = reader.position();
    }
    budget.hold(reader.isArchive() ? HEAP_PER_ARCHIVE : 0);
    long length = reader.position();
    return new Program(
        source,
        dialect,
        reader.bashUse(),
        firstLine,
        length,
        reader.line(),
        reader.isArchive(),
        reader.runsOn(),
        tiling.until(length),
        kept,
        budget);
  }

  /** Returns this script with other content for its {@code $0}, which must begin with it. */
  Program seeing(Bytes file) {
    return new Program(
        file, dialect, bashUse, firstLine, length, nextLine, isArchive, runsOn, stretches, kept,
        budget);
  }

  /** Returns whether a command is, or ends in, an {@code exit} under no condition. */
  public static boolean isExit(Clause clause) {
    Clause last = clause;
    while (last instanceof Clause.Sequence sequence && !sequence.items().isEmpty()) {
      last = sequence.items().get(sequence.items().size() - 1);
    }
    return last instanceof Clause.Simple simple && "exit".equals(simple.name());
  }

  @Override
  public Iterator<Statement> iterator() {
    List<Statement> statements = kept.statements();
    return statements != null ? statements.iterator() : new Reparsing();
  }

  private final class Reparsing implements Iterator<Statement> {
    private final ScriptReader reader = new ScriptReader(source, firstLine, dialect, budget, null);
    private @Nullable Statement next;

    @Override
    public boolean hasNext() {
      if (next == null) {
        next = kept.paid() ? budget.uncounted(reader::next) : reader.next();
      }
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
