package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;

/** Walks the tree. */
public final class Clauses {
  private Clauses() {}

  /** Returns the clauses directly inside one, not counting substitutions in its words. */
  public static List<Clause> children(Clause clause) {
    if (clause instanceof Clause.Simple) {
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
    if (clause instanceof Clause.Simple simple) {
      for (Clause.Assignment assignment : simple.assignments()) {
        collectParts(assignment.value().parts(), all);
      }
      collectWords(simple.words(), all);
    } else if (clause instanceof Clause.For loop) {
      collectWords(loop.words(), all);
    } else if (clause instanceof Clause.Case choice) {
      collectParts(choice.subject().parts(), all);
      for (Clause.Arm arm : choice.arms()) {
        collectWords(arm.patterns(), all);
      }
    }
    for (Clause child : children(clause)) {
      collect(child, all);
    }
    for (Redirect redirect : redirects(clause)) {
      if (redirect instanceof Redirect.Target target) {
        collectParts(target.word().parts(), all);
      }
    }
  }

  private static void collectWords(List<Word> words, List<Clause> all) {
    for (int i = 0; i < words.size(); i++) {
      collectParts(words.get(i).parts(), all);
    }
  }

  private static void collectParts(List<Word.Part> parts, List<Clause> all) {
    for (int i = 0; i < parts.size(); i++) {
      Word.Part part = parts.get(i);
      if (part instanceof Word.Substitution substitution) {
        collect(substitution.body(), all);
      } else if (part instanceof Word.Parameter parameter) {
        collectParts(parameter.operand(), all);
      } else if (part instanceof Word.Arithmetic arithmetic) {
        collectParts(arithmetic.expression(), all);
      }
    }
  }
}
