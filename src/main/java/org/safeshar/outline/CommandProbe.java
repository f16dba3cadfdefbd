package org.safeshar.outline;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.ShellLine;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;

/** Tells whether a command starts on a line of a text that is partly prose. */
final class CommandProbe {
  private static final int MOST_IDLE_PASSES = 32;

  /** A plausible command, and where the text goes on after it. */
  record Found(Clause clause, long nextPosition, long nextLine) {}

  private final Bytes text;
  private final Budget budget;
  private final Map<Dialect, StatementParser> parsers = new EnumMap<>(Dialect.class);
  private int idlePasses;

  CommandProbe(Bytes text, Budget budget) {
    this.text = text;
    this.budget = budget;
  }

  /**
   * Returns the command that starts on a line, which is neither blank nor a comment, or null.
   *
   * @param trusted whether the line stands where a script's would, and not a quotation's
   */
  @Nullable Found at(
      String line, long position, long number, PayloadSigns script, boolean trusted) {
    String first = ShellLine.firstWord(line);
    if (!mayStartCommand(first, line, script) || !isWorthAPass(first, line, script)) {
      return null;
    }
    Found found = parse(position, number);
    if (found != null && isPlausible(found.clause, script, trusted)) {
      return found;
    }
    idlePasses += line.contains("<<") ? 1 : 0;
    return null;
  }

  /** A quick test, so that the parser is not tried on every line of prose. */
  private static boolean mayStartCommand(String first, String line, PayloadSigns payloads) {
    int nameEnd = Spelling.endOfName(first, 0);
    return switch (first) {
      case "if", "for", "while", "until", "case", "{", "(", "[[" -> true;
      // With a blank after it, ">" quotes a reply and "<" marks a line of a diff.
      case "<", ">" -> line.contains("<<") && line.charAt(1) > ' ';
      default -> {
        String bare = withoutQuoting(first);
        yield Vocabulary.isKnownCommand(bare)
            || Vocabulary.isBashCommand(first)
            || payloads.isFunction(first)
            || (first.contains("$") && payloads.isVariable(bare))
            || (first.startsWith("$") && line.contains("<<"))
            || (nameEnd > 0
                && (first.startsWith("=", nameEnd) || first.startsWith("+=", nameEnd))
                && !ShellLine.resemblesUuencode(line))
            || (nameEnd == first.length()
                && line.contains("()")
                && !ShellLine.resemblesUuencode(line));
      }
    };
  }

  /** Returns the name in a word such as {@code \cat} or <code>"${CAT}"</code>. */
  private static String withoutQuoting(String word) {
    if ("\\\"$".indexOf(word.charAt(0)) < 0) {
      return word;
    }
    String name = word.replace("\\", "");
    // A quoted word without a variable is more often a quotation.
    return name.contains("$")
        ? name.replace("\"", "").replace("${", "").replace("}", "").replace("$", "")
        : name;
  }

  /**
   * A {@code <<} that opens no here-document costs a pass over the rest of the text. After many,
   * only a line that names a usual writer is given one.
   */
  private boolean isWorthAPass(String first, String line, PayloadSigns payloads) {
    return idlePasses < MOST_IDLE_PASSES
        || payloads.isFunction(first)
        || !line.contains("<<")
        || Vocabulary.isUsualWriter(ShellLine.of(line).command());
  }

  /** Parses a command in sh, or failing that in bash: the script's dialect is not known yet. */
  private @Nullable Found parse(long position, long line) {
    for (Dialect dialect : Dialect.values()) {
      StatementParser parser = parsers.get(dialect);
      if (parser == null) {
        parser = new StatementParser(text, 0, budget, dialect, new LenientReading(budget));
        parsers.put(dialect, parser);
      }
      parser.moveTo(position, line);
      try {
        Clause clause = parser.next();
        if (dialect == Dialect.BASH
            || !(clause instanceof Clause.Simple simple && "function".equals(simple.name()))) {
          return clause == null ? null : new Found(clause, parser.position(), parser.line());
        }
      } catch (SyntaxException notInThisDialect) {
        if (notInThisDialect.atEnd()) {
          return null;
        }
      }
    }
    return null;
  }

  /**
   * Whether a command that parses is one that a script would hold. Indented text earns less trust.
   */
  private static boolean isPlausible(Clause clause, PayloadSigns payloads, boolean trusted) {
    for (Clause inner : Clauses.all(clause)) {
      // Indented lines around a "!" are a context diff.
      if (!trusted && inner instanceof Clause.Not) {
        return false;
      }
      for (Redirect redirect : Clauses.redirects(inner)) {
        if (redirect instanceof Redirect.HereDocument document && !document.terminated()) {
          return trusted
              && inner instanceof Clause.Simple simple
              && Vocabulary.isUsualWriter(String.valueOf(simple.name()));
        }
      }
    }
    // A lone "[ ... ]" is a moderator's note, since a script would use the test's result.
    if (clause instanceof Clause.Simple simple && "[".equals(simple.name())) {
      return false;
    }
    Clause first = clause;
    while (!(first instanceof Clause.Simple) && !(first instanceof Clause.Definition)) {
      List<Clause> children = Clauses.children(first);
      if (children.isEmpty()) {
        return true;
      }
      first = children.get(0);
    }
    return !(first instanceof Clause.Simple simple) || isCommand(simple, payloads);
  }

  private static boolean isCommand(Clause.Simple command, PayloadSigns payloads) {
    String name = command.name();
    return name == null
        || command.misread() == Extension.ASSIGNMENT
        || payloads.isFunction(name)
        || ((Vocabulary.isKnownCommand(name) || Vocabulary.isBashCommand(name) || name.equals("[["))
            && !Vocabulary.readsAsSentence(command));
  }
}
