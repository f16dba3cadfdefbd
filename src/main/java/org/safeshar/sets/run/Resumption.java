package org.safeshar.sets.run;

import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;
import org.safeshar.outline.Program;
import org.safeshar.outline.Script;
import org.safeshar.outline.Statement;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;

/** Lets a part run without the one before it, by leaving out the end of the file they share. */
final class Resumption {
  private Resumption() {}

  /**
   * Returns the script with blank lines in place of its first payload and of the commands that
   * decode and check it. They end where something else is created.
   */
  static Program withoutFirstPayload(Script script, Budget budget) {
    long from = -1;
    long to = script.program().nextLine();
    for (Statement statement : script.program()) {
      if (statement instanceof Statement.Run run) {
        if (from >= 0 && (run.payload() || createsOrEnds(run.clause()))) {
          to = run.line();
          break;
        }
        from = from < 0 && run.payload() ? run.line() : from;
      }
    }
    if (from < 0) {
      return script.program();
    }
    Bytes text = script.text();
    BytesBuilder kept = BytesBuilder.uncharged(budget);
    LineReader line = LineReader.heads(text, budget, 0);
    for (long number = script.firstLine(); line.next(); number++) {
      if (number == from) {
        kept.append(text.slice(0, line.offset()));
      }
      if (number >= to) {
        kept.append(text.slice(line.offset()));
        break;
      }
      if (number >= from) {
        kept.append('\n');
      }
    }
    return Program.read(kept.build(), script.firstLine(), script.program().dialect(), budget);
  }

  private static boolean createsOrEnds(Clause statement) {
    if (statement instanceof Clause.Simple last && "exit".equals(last.name())) {
      return true;
    }
    for (Clause clause : Clauses.all(statement)) {
      if (clause instanceof Clause.Simple command && creates(command)) {
        return true;
      }
    }
    return false;
  }

  // A decoder's output is the broken file itself, so only what starts from nothing counts.
  private static boolean creates(Clause.Simple command) {
    String name = command.words().isEmpty() ? ":" : command.name();
    if ("mkdir".equals(name) || "ln".equals(name)) {
      return true;
    }
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.Target target && target.mode() == Redirect.Mode.WRITE) {
        return ":".equals(name) || "echo".equals(name);
      }
    }
    return false;
  }
}
