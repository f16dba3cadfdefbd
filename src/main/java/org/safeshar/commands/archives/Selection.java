package org.safeshar.commands.archives;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.pattern.Glob;

/** The members that a command's operands ask for. Without operands, those are all of them. */
final class Selection {
  private final Budget budget;
  private final List<String> wanted;
  private final List<String> excluded;
  private final Set<String> unmatched;

  Selection(List<String> wanted, List<String> excluded, Budget budget) {
    this.budget = budget;
    this.wanted = wanted;
    this.excluded = excluded;
    this.unmatched = new LinkedHashSet<>(wanted);
  }

  /** A pattern matches a member, or a folder that holds it. */
  boolean includes(String name) {
    for (String pattern : excluded) {
      if (matches(pattern, name) || matches("*/" + pattern, name)) {
        return false;
      }
    }
    boolean found = wanted.isEmpty();
    for (String pattern : wanted) {
      if (matches(pattern, name)) {
        unmatched.remove(pattern);
        found = true;
      }
    }
    return found;
  }

  private boolean matches(String pattern, String name) {
    budget.step(20L + pattern.length() + name.length());
    return name.equals(pattern)
        || Glob.matches(pattern, name, budget)
        || Glob.matches(pattern + (pattern.endsWith("/") ? "*" : "/*"), name, budget);
  }

  /** Returns the operands that no member has matched. */
  Set<String> unmatched() {
    return unmatched;
  }
}
