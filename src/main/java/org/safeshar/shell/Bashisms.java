package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/** Refuses what bash and ksh would give a meaning, and POSIX's grammar takes for something else. */
final class Bashisms {
  private Bashisms() {}

  /** Returns the construct that a command's name would be, or null. */
  static @Nullable String ofName(String name) {
    int end = Spelling.endOfName(name, 0);
    if (end > 0
        && (name.startsWith("+=", end) || (name.startsWith("[", end) && name.contains("]=")))) {
      return "arrays and +=";
    }
    return name.equals("[[") ? "[[ ... ]]" : null;
  }

  /** Judges the words of a command that is about to run. */
  static void judge(List<Word> words, Journal journal) {
    for (Word word : words) {
      List<Word.Part> parts = word.parts();
      for (int i = 0; i < parts.size(); i++) {
        if (parts.get(i) instanceof Word.Literal literal && !literal.quoted()) {
          String text = literal.text();
          if (text.endsWith("$")
              && i + 1 < parts.size()
              && parts.get(i + 1) instanceof Word.Literal next
              && next.quoted()
              && next.text().indexOf('\\') >= 0) {
            refuse("$'...'", journal);
          } else if (hasAlternatives(text)) {
            refuse("brace expansion", journal);
          }
        }
      }
    }
  }

  private static boolean hasAlternatives(String text) {
    int open = text.indexOf('{');
    int close = open < 0 ? -1 : text.indexOf('}', open);
    return close >= 0
        && (text.lastIndexOf(',', close) > open || text.lastIndexOf("..", close) > open + 1);
  }

  /** Two subshells around what is no command are an arithmetic command. */
  static void judge(Clause.Subshell outer, Interpreter shell) {
    Clause first = outer.body() instanceof Clause.Subshell inner ? inner.body() : null;
    first = first instanceof Clause.AndOr chain ? chain.first() : first;
    if (first instanceof Clause.Simple command
        && (command.words().isEmpty()
            ? command.redirects().isEmpty()
            : !shell.search.knows(String.valueOf(command.name())))) {
      shell.moveTo(command.line());
      refuse("(( ... ))", shell.state.journal());
    }
  }

  static void refuse(String construct, Journal journal) {
    journal.report(FindingCode.UNSUPPORTED, Vocabulary.notPosix(construct));
  }
}
