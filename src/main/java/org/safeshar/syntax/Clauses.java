package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the tree. */
public final class Clauses {
  private Clauses() {}

  /** Returns the clauses directly inside one, not counting substitutions in its words. */
  public static List<Clause> children(Clause clause) {
    if (clause instanceof Clause.Simple
        || clause instanceof Clause.Conditional
        || clause instanceof Clause.Arithmetic) {
      return List.of();
    } else if (clause instanceof Clause.Sequence sequence) {
      return sequence.items();
    } else if (clause instanceof Clause.Pipeline pipeline) {
      return pipeline.stages();
    }
    List<Clause> children = new ArrayList<>();
    if (clause instanceof Clause.AndOr andOr) {
      children.add(andOr.first());
      for (Clause.Link link : andOr.rest()) {
        children.add(link.clause());
      }
    } else if (clause instanceof Clause.If conditional) {
      for (Clause.Branch branch : conditional.branches()) {
        children.add(branch.condition());
        children.add(branch.body());
      }
      if (conditional.otherwise() != null) {
        children.add(conditional.otherwise());
      }
    } else if (clause instanceof Clause.Case choice) {
      for (Clause.Arm arm : choice.arms()) {
        children.add(arm.body());
      }
    } else if (clause instanceof Clause.Loop loop) {
      children.add(loop.condition());
      children.add(loop.body());
    } else {
      children.add(onlyChild(clause));
    }
    return children;
  }

  private static Clause onlyChild(Clause clause) {
    if (clause instanceof Clause.Subshell subshell) {
      return subshell.body();
    } else if (clause instanceof Clause.Redirected redirected) {
      return redirected.body();
    } else if (clause instanceof Clause.For loop) {
      return loop.body();
    } else if (clause instanceof Clause.Not not) {
      return not.body();
    } else if (clause instanceof Clause.Background background) {
      return background.body();
    } else if (clause instanceof Clause.ArithmeticFor loop) {
      return loop.body();
    } else if (clause instanceof Clause.Select menu) {
      return menu.body();
    } else if (clause instanceof Clause.Timed timed) {
      return timed.body();
    } else if (clause instanceof Clause.Coprocess coprocess) {
      return coprocess.body();
    }
    return ((Clause.Definition) clause).body();
  }

  /** Returns the redirections that stand on the clause itself. */
  public static List<Redirect> redirects(Clause clause) {
    if (clause instanceof Clause.Simple simple) {
      return simple.redirects();
    }
    return clause instanceof Clause.Redirected redirected ? redirected.redirects() : List.of();
  }

  /** Returns whether one of the redirections is a here-document. */
  public static boolean hasHereDocument(List<Redirect> redirects) {
    for (Redirect redirect : redirects) {
      if (redirect instanceof Redirect.HereDocument) {
        return true;
      }
    }
    return false;
  }

  /** Returns the clause and all inside it, substitutions too, in the order they are written. */
  public static List<Clause> all(Clause clause) {
    List<Clause> all = new ArrayList<>();
    collect(clause, all);
    return all;
  }

  private static void collect(Clause clause, List<Clause> all) {
    all.add(clause);
    List<Word.Part> parts = new ArrayList<>();
    addOwnParts(clause, parts);
    collectCommands(parts, all);
    for (Clause child : children(clause)) {
      collect(child, all);
    }
    if (!redirects(clause).isEmpty()) {
      parts.clear();
      addTargets(clause, parts);
      collectCommands(parts, all);
    }
  }

  private static void collectCommands(List<Word.Part> parts, List<Clause> all) {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Word.Substitution substitution) {
        collect(substitution.body(), all);
      } else if (parts.get(i) instanceof Word.ProcessSubstitution process) {
        collect(process.body(), all);
      }
    }
  }

  /**
   * Returns the pieces of all the words that a clause itself expands, each followed by those inside
   * it, but not by those of the commands that it substitutes.
   */
  public static List<Word.Part> parts(Clause clause) {
    List<Word.Part> parts = new ArrayList<>();
    addOwnParts(clause, parts);
    addTargets(clause, parts);
    return parts;
  }

  private static void addTargets(Clause clause, List<Word.Part> parts) {
    for (Redirect redirect : redirects(clause)) {
      if (redirect instanceof Redirect.Target target) {
        add(target.word().parts(), parts);
      }
    }
  }

  private static void addOwnParts(Clause clause, List<Word.Part> parts) {
    if (clause instanceof Clause.Simple simple) {
      for (Clause.Assignment assignment : simple.assignments()) {
        addAssignment(assignment, parts);
      }
      addWords(simple.words(), parts);
    } else if (clause instanceof Clause.For loop) {
      addWords(loop.words(), parts);
    } else if (clause instanceof Clause.Case choice) {
      add(choice.subject().parts(), parts);
      for (Clause.Arm arm : choice.arms()) {
        addWords(arm.patterns(), parts);
      }
    } else if (clause instanceof Clause.Conditional test) {
      addCondition(test.condition(), parts);
    } else if (clause instanceof Clause.Arithmetic arithmetic) {
      add(arithmetic.expression(), parts);
    } else if (clause instanceof Clause.ArithmeticFor loop) {
      add(loop.start(), parts);
      add(loop.condition(), parts);
      add(loop.step(), parts);
    } else if (clause instanceof Clause.Select menu) {
      addWords(menu.words(), parts);
    }
  }

  private static void addAssignment(Clause.Assignment assignment, List<Word.Part> parts) {
    add(assignment.subscript(), parts);
    add(assignment.value().parts(), parts);
    if (assignment.elements() != null) {
      for (Clause.Element element : assignment.elements()) {
        add(element.subscript(), parts);
        add(element.value().parts(), parts);
      }
    }
  }

  private static void addCondition(Condition condition, List<Word.Part> parts) {
    if (condition instanceof Condition.Unary unary) {
      add(unary.operand().parts(), parts);
    } else if (condition instanceof Condition.Binary binary) {
      add(binary.left().parts(), parts);
      add(binary.right().parts(), parts);
    } else if (condition instanceof Condition.Not not) {
      addCondition(not.operand(), parts);
    } else {
      for (Condition operand : ((Condition.Junction) condition).operands()) {
        addCondition(operand, parts);
      }
    }
  }

  private static void addWords(List<Word> words, List<Word.Part> parts) {
    for (int i = 0; i < words.size(); i++) {
      add(words.get(i).parts(), parts);
    }
  }

  private static void add(@Nullable List<Word.Part> from, List<Word.Part> parts) {
    for (int i = 0; from != null && i < from.size(); i++) {
      Word.Part part = from.get(i);
      parts.add(part);
      if (part instanceof Word.Parameter parameter) {
        add(parameter.subscript(), parts);
        add(parameter.operand(), parts);
        add(parameter.second(), parts);
      } else if (part instanceof Word.Arithmetic arithmetic) {
        add(arithmetic.expression(), parts);
      } else if (part instanceof Word.Declaration declaration) {
        addAssignment(declaration.assignment(), parts);
      }
    }
  }
}
