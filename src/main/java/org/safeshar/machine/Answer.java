package org.safeshar.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Condition;
import org.safeshar.syntax.Word;

/**
 * Chooses the answer that lets a script go on, from its prompt and from what it does next with the
 * variable: the default, yes, or a word that it compares with.
 */
public final class Answer {
  private static final int MOST_CLAUSES_READ = 2000;
  private static final List<String> LATER_TRIES = List.of("y", "yes", "1");
  private static final Set<String> REFUSALS =
      Set.of("", "0", "abort", "cancel", "exit", "n", "no", "q", "quit");

  private final String variable;
  private final List<String> compared = new ArrayList<>();
  private boolean hasDefault;
  private boolean testedForEmpty;

  private Answer(String variable) {
    this.variable = variable;
  }

  /**
   * Returns an answer.
   *
   * @param following the clauses that stand after the question, in their order
   * @param tries how often the same question has been answered before
   */
  public static String to(
      String prompt, String variable, List<Clause> following, int tries, Budget budget) {
    Answer answer = new Answer(variable);
    for (Clause clause : following.subList(0, Math.min(following.size(), MOST_CLAUSES_READ))) {
      budget.step(30);
      if (answer.isAskedAgain(clause)) {
        break;
      }
      answer.learn(clause);
    }
    String first = answer.choose(prompt.toLowerCase(Locale.ROOT));
    return tries == 0 || !first.isEmpty()
        ? first
        : LATER_TRIES.get((tries - 1) % LATER_TRIES.size());
  }

  private boolean isAskedAgain(Clause clause) {
    return (hasDefault || testedForEmpty || !compared.isEmpty())
        && clause instanceof Clause.Simple command
        && "read".equals(command.name())
        && command.words().stream().anyMatch(word -> variable.equals(word.literal()));
  }

  private void learn(Clause clause) {
    for (Word.Part part : Clauses.parts(clause)) {
      hasDefault |=
          part instanceof Word.Parameter use
              && use.name().equals(variable)
              && !use.operand().isEmpty()
              && (use.operation() == Word.Operation.DEFAULT
                  || use.operation() == Word.Operation.ASSIGN);
    }
    if (clause instanceof Clause.Simple command) {
      learnFromCommand(command);
    } else if (clause instanceof Clause.Conditional test) {
      learn(test.condition());
    } else if (clause instanceof Clause.Case choice && prefixOf(choice.subject()) != null) {
      for (Clause.Arm arm : choice.arms()) {
        arm.patterns().forEach(pattern -> learn(choice.subject(), "=", pattern));
      }
    }
  }

  private void learnFromCommand(Clause.Simple command) {
    for (Clause.Assignment assignment : command.assignments()) {
      hasDefault |= testedForEmpty && assignment.name().equals(variable);
    }
    List<Word> words = command.words();
    boolean test = "[".equals(command.name()) || "test".equals(command.name());
    for (int i = 1; test && i + 1 < words.size(); i++) {
      String operator = String.valueOf(words.get(i).literal());
      if (operator.equals("-z") || operator.equals("-n")) {
        learn(words.get(i + 1), operator.equals("-z") ? "=" : "!=", Word.of(""));
      } else if (operator.endsWith("=") || operator.equals("-eq") || operator.equals("-ne")) {
        learn(words.get(i - 1), operator, words.get(i + 1));
        learn(words.get(i + 1), operator, words.get(i - 1));
      }
    }
  }

  private void learn(Condition condition) {
    if (condition instanceof Condition.Binary binary) {
      learn(binary.left(), binary.operator(), binary.right());
    } else if (condition instanceof Condition.Unary unary) {
      learn(unary.operand(), unary.operator().equals("-z") ? "=" : "!=", Word.of(""));
    } else if (condition instanceof Condition.Not not) {
      learn(not.operand());
    } else {
      ((Condition.Junction) condition).operands().forEach(this::learn);
    }
  }

  private void learn(Word subject, String operator, Word other) {
    String prefix = prefixOf(subject);
    String text = other.literal();
    if (prefix == null || text == null || !text.startsWith(prefix)) {
      return;
    }
    if (text.equals(prefix)) {
      testedForEmpty = true;
      // What is done only with an answer is done without one by default.
      hasDefault |= operator.equals("!=");
    } else {
      compared.add(simplest(text.substring(prefix.length())));
    }
  }

  /**
   * Returns what stands before the variable in a word, as the x in x$a, or null if it is absent.
   */
  private @Nullable String prefixOf(Word word) {
    StringBuilder prefix = new StringBuilder();
    for (Word.Part part : word.parts()) {
      if (part instanceof Word.Parameter use && use.name().equals(variable)) {
        return prefix.toString();
      }
      prefix.append(part instanceof Word.Literal literal ? literal.text() : "");
    }
    return null;
  }

  /** Returns a short text that a glob or a regular expression matches. */
  private static String simplest(String pattern) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pattern.length() && pattern.charAt(i) != '|'; i++) {
      char c = pattern.charAt(i);
      int close = c == '[' ? pattern.indexOf(']', i + 2) : -1;
      if (close > 0) {
        text.append(pattern.charAt(i + 1));
        i = close;
      } else if ("^$*+?()@".indexOf(c) < 0) {
        text.append(c);
      }
    }
    return text.toString();
  }

  private String choose(String prompt) {
    for (String word : compared) {
      if (word.equalsIgnoreCase("y") || word.equalsIgnoreCase("yes")) {
        return word;
      }
    }
    if (prompt.contains("yes")) {
      return "yes";
    }
    if (prompt.contains("y/n")) {
      return "y";
    }
    if (hasDefault || prompt.contains("default")) {
      return "";
    }
    for (String word : compared) {
      if (!REFUSALS.contains(word.toLowerCase(Locale.ROOT))) {
        return word;
      }
    }
    return "y";
  }
}
