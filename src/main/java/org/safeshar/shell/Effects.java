package org.safeshar.shell;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Commands;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/** Tells, without running them, which commands and values are not worth a rehearsal. */
final class Effects {
  private Effects() {}

  /** Whether a clause can only ask and print. Most branches that archives pass over are such. */
  static boolean onlyPrints(Clause clause, ShellState state) {
    for (Clause inner : Clauses.all(clause)) {
      state.budget().step(5);
      if (inner instanceof Clause.Definition
          || (state.isBash() && mayActInBash(inner))
          || (inner instanceof Clause.Simple command && !onlyPrints(command, state))) {
        return false;
      }
      for (Redirect redirect : Clauses.redirects(inner)) {
        if (!(redirect instanceof Redirect.Target target && writesNothing(target))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Bash runs the substitutions in a subscript wherever it evaluates one, even in a value. */
  private static boolean mayActInBash(Clause clause) {
    for (Word.Part part : Clauses.parts(clause)) {
      if (part instanceof Word.Arithmetic
          || (part instanceof Word.Literal text && text.text().equals("-v"))
          || (part instanceof Word.Parameter parameter && evaluates(parameter))) {
        return true;
      }
    }
    for (Redirect redirect : Clauses.redirects(clause)) {
      if (redirect instanceof Redirect.Target target
          && !"/dev/null".equals(target.word().literal())
          && Spelling.smallNumber(String.valueOf(target.word().literal())) < 0) {
        return true;
      }
    }
    return clause instanceof Clause.Conditional
        || clause instanceof Clause.Arithmetic
        || clause instanceof Clause.ArithmeticFor
        || clause instanceof Clause.Coprocess;
  }

  private static boolean evaluates(Word.Parameter parameter) {
    return parameter.subscript() != null
        || parameter.indirect()
        || parameter.operation() == Word.Operation.SUBSTRING
        || parameter.operation() == Word.Operation.TRANSFORM;
  }

  private static boolean onlyPrints(Clause.Simple command, ShellState state) {
    if (command.words().isEmpty()) {
      return false;
    }
    for (Clause.Assignment assignment : command.assignments()) {
      if (!choosesPlainLocale(assignment)) {
        return false;
      }
    }
    List<Word.Part> first = command.words().get(0).parts();
    String name =
        first.size() == 1
                && first.get(0) instanceof Word.Parameter variable
                && variable.operation() == Word.Operation.VALUE
            ? state.variables.get(variable.name(), "")
            : String.valueOf(command.name());
    return switch (name) {
      case ":", "[", "echo", "exit", "false", "test", "true", "wc" ->
          state.functions.get(name) == null;
      default -> false;
    };
  }

  static boolean writesNothing(Redirect.Target target) {
    return target.mode() == Redirect.Mode.DUPLICATE
        || target.mode() == Redirect.Mode.READ
        || "/dev/null".equals(target.word().literal());
  }

  /** GNU shar has {@code LC_ALL=C wc} in a branch for every file. */
  private static boolean choosesPlainLocale(Clause.Assignment assignment) {
    return assignment.name().equals("LC_ALL")
        && assignment.subscript() == null
        && "C".equals(assignment.value().literal());
  }

  /** Whether the start of an and-or list decides something, as "mkdir d && cd d" does not. */
  static boolean isQuestion(Clause first) {
    return !(first instanceof Clause.Simple command
        && ("mkdir".equals(command.name()) || "cd".equals(command.name())));
  }

  /** Whether a command is a utility, which takes no argument for the name of another command. */
  static boolean isUtility(Clause clause) {
    return clause instanceof Clause.Simple command
        && Commands.named(String.valueOf(command.name())) != null;
  }

  /** Whether a value could be a way out of the folder, or the name of a command with an effect. */
  static boolean mayMatter(String value) {
    return switch (value) {
      case "", ":", "echo", "false", "true", "/dev/null" -> false;
      default -> !isNumbers(value) && !isHarmless(List.of(value.split(" ", -1)));
    };
  }

  /** Archivers gather the numbers of the missing parts in a variable. */
  private static boolean isNumbers(String value) {
    return Ascii.skip(value, 0, " 0123456789") == value.length();
  }

  /**
   * Whether a call of one of the host's programs only prints: it asks for a version or a setting,
   * or translates a message. Archivers look for better tools in this way.
   */
  static boolean isHarmless(List<String> call) {
    String name = call.get(0);
    String plain =
        name.lastIndexOf('/') == 0 ? name.substring(1) : Vocabulary.withoutSystemFolder(name);
    String only = call.size() == 2 ? call.get(1) : "";
    return (leadsOut(name) ? plain : name.substring(name.lastIndexOf('/') + 1)).equals("gettext")
        || (plain.indexOf('/') < 0
            && (only.equals("--version") || only.equals("--help") || only.startsWith("--print-")));
  }

  static boolean leadsOut(String value) {
    return value.startsWith("/")
        || value.contains("..")
        || value.contains(" /")
        || value.equals(".");
  }

  static boolean anyLeadsOut(List<TracedText> arguments) {
    for (TracedText argument : arguments.subList(0, Math.min(arguments.size(), 16))) {
      if (argument.value().length() < 4096 && leadsOut(argument.value())) {
        return true;
      }
    }
    return false;
  }

  static boolean spellsWayOut(List<Word.Part> parts) {
    for (Word.Part part : parts) {
      if (part instanceof Word.Literal literal
          && (literal.text().contains("../") || literal.text().equals(".."))) {
        return true;
      }
    }
    return false;
  }
}
