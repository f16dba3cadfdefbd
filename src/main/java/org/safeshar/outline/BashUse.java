package org.safeshar.outline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.syntax.Word;

/**
 * The first place where a script that does not ask for bash has a meaning only in bash.
 *
 * @param construct the syntax or the built-in, as a message names it
 */
public record BashUse(String construct, long line) {
  /** Words the note that a script was read as bash for this. */
  public String note() {
    return "read as bash, since the script uses " + construct;
  }

  /** Reads a text as sh up to its exit, and returns the first use in it, or null. */
  public static @Nullable BashUse firstIn(Bytes text, Budget budget) {
    StatementParser parser = new StatementParser(text, 1, budget);
    PayloadSigns script = new PayloadSigns();
    try {
      for (Clause clause = parser.next(); clause != null; clause = parser.next()) {
        script.holdsPayload(clause);
        BashUse use = in(clause, parser.extension(), parser.line(), script);
        if (use != null || Program.isExit(clause)) {
          return use;
        }
      }
      return null;
    } catch (SyntaxException error) {
      Extension extension = extensionAt(text, parser.position(), true, budget);
      return extension == null ? null : new BashUse(extension.label(), error.line());
    }
  }

  /** Returns the construct that makes a command valid in bash which is not in sh, or null. */
  static @Nullable Extension extensionAt(
      Bytes text, long start, boolean looksLikeShell, Budget budget) {
    StatementParser bash = new StatementParser(text, 1, budget, Dialect.BASH);
    bash.moveTo(start, 1);
    try {
      Clause clause = bash.next();
      return clause != null && (looksLikeShell || isNoProse(clause)) ? bash.extension() : null;
    } catch (SyntaxException neitherInBash) {
      return null;
    }
  }

  // "time (in seconds)" and "function calls (see below)" are valid in bash.
  private static boolean isNoProse(Clause clause) {
    if (clause instanceof Clause.Simple simple) {
      return simple.words().isEmpty()
          || Vocabulary.isBashCommand(String.valueOf(simple.name()))
          || Vocabulary.isMeantAsCommand(simple)
          || (!simple.redirects().isEmpty()
              && Vocabulary.couldNameProgram(String.valueOf(simple.name())));
    }
    List<Clause> inner = Clauses.children(clause);
    boolean mayBeProse =
        clause instanceof Clause.Definition definition
            ? definition.body() instanceof Clause.Subshell
            : !(clause instanceof Clause.Select
                || clause instanceof Clause.Coprocess
                || clause instanceof Clause.ArithmeticFor);
    return !mayBeProse || inner.isEmpty() || isNoProse(inner.get(0));
  }

  /** Looks at a statement that sh has parsed, of which the parser has said what it misread. */
  static @Nullable BashUse in(
      Clause statement, @Nullable Extension misread, long line, PayloadSigns script) {
    List<Clause> clauses = Clauses.all(statement);
    BashUse use = misread == Extension.PARAMETER ? new BashUse(misread.label(), line) : null;
    for (int i = 0; use == null && i < clauses.size(); i++) {
      if (clauses.get(i) instanceof Clause.Simple command) {
        String construct = constructOf(command, script);
        use = construct == null ? null : new BashUse(construct, command.line());
      }
    }
    return use == null || asksForItsShell(clauses) ? null : use;
  }

  private static @Nullable String constructOf(Clause.Simple command, PayloadSigns script) {
    String name = String.valueOf(command.name());
    Extension misread = command.misread();
    if (misread != null) {
      return Vocabulary.meansBash(command, script.isFunction(name)) ? misread.label() : null;
    }
    String option =
        switch (name) {
          case "[", "test" -> hasWord(command, "==") ? "==" : null;
          case "set" -> hasWord(command, "pipefail") ? "-o pipefail" : null;
          case "trap" -> hasWord(command, "ERR") ? "ERR" : null;
          case "printf" -> optionAmong(command, "v");
          case "read" -> optionAmong(command, "adeinNstu");
          case "local" -> optionAmong(command, "aAilnru");
          default -> null;
        };
    if (option != null) {
      return name + " " + option;
    }
    return Vocabulary.isBashCommand(name)
            && !script.isFunction(name)
            && !Vocabulary.readsAsSentence(command)
        ? name
        : null;
  }

  private static boolean hasWord(Clause.Simple command, String text) {
    for (Word word : command.words()) {
      if (text.equals(word.literal())) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable String optionAmong(Clause.Simple command, String letters) {
    for (Word word : command.words().subList(1, command.words().size())) {
      String text = String.valueOf(word.literal());
      if (!text.startsWith("-") || text.equals("--")) {
        return null;
      }
      for (int i = 1; i < Math.min(text.length(), 8); i++) {
        if (letters.indexOf(text.charAt(i)) >= 0) {
          return "-" + text.charAt(i);
        }
      }
    }
    return null;
  }

  /** A portable script keeps what it has for bash behind a test of {@code $BASH_VERSION}. */
  private static boolean asksForItsShell(List<Clause> clauses) {
    for (Clause clause : clauses) {
      for (Word.Part part : Clauses.parts(clause)) {
        if (part instanceof Word.Parameter variable
            && (variable.name().equals("BASH") || variable.name().endsWith("SH_VERSION"))) {
          return true;
        }
      }
    }
    return false;
  }
}
