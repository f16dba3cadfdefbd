package org.safeshar.commands.archives;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.pattern.Glob;

/** The members that a command's operands ask for. Without operands, those are all of them. */
final class MemberSelection {
  /**
   * One operand.
   *
   * @param wildcards whether it is a glob, and not a plain name
   * @param anchored whether it must match from the name's start, and not from any slash
   * @param folders whether it also matches what is below a folder that it names
   */
  record Pattern(String text, boolean wildcards, boolean anchored, boolean folders) {}

  private final Budget budget;
  private final List<Pattern> wanted;
  private final List<Pattern> excluded;
  private final BitSet matched = new BitSet();

  MemberSelection(List<Pattern> wanted, List<Pattern> excluded, Budget budget) {
    this.budget = budget;
    this.wanted = wanted;
    this.excluded = excluded;
  }

  /** Returns globs that must match a whole name. */
  static List<Pattern> globs(List<String> texts) {
    List<Pattern> patterns = new ArrayList<>();
    for (String text : texts) {
      patterns.add(new Pattern(text, true, true, false));
    }
    return patterns;
  }

  boolean includes(String name) {
    return operandFor(name) >= 0;
  }

  /** Returns the index of the first operand that asks for a member, 0 if all do, or else -1. */
  int operandFor(String name) {
    int first = wanted.isEmpty() ? 0 : -1;
    for (int i = wanted.size() - 1; i >= 0; i--) {
      if (matches(wanted.get(i), name)) {
        matched.set(i);
        first = i;
      }
    }
    for (int i = 0; i < excluded.size() && first >= 0; i++) {
      first = matches(excluded.get(i), name) ? -1 : first;
    }
    return first;
  }

  private boolean matches(Pattern pattern, String name) {
    budget.visit(20L + pattern.text().length() + name.length());
    String text = pattern.text();
    if (!pattern.wildcards()) {
      String whole = "/" + name + (pattern.folders() ? "/" : "\0");
      String part = "/" + text + (pattern.folders() ? "/" : "\0");
      budget.visit(pattern.anchored() ? 0 : (long) whole.length() * part.length() / 16);
      return pattern.anchored() ? whole.startsWith(part) : whole.contains(part);
    }
    return matches(text, pattern.folders(), name)
        || (!pattern.anchored() && matches("*/" + text, pattern.folders(), name));
  }

  private boolean matches(String glob, boolean folders, String name) {
    return Glob.matches(glob, name, budget) || (folders && Glob.matches(glob + "/*", name, budget));
  }

  /** Returns the operands that no member has matched. */
  List<String> unmatched() {
    List<String> texts = new ArrayList<>();
    for (int i = matched.nextClearBit(0); i < wanted.size(); i = matched.nextClearBit(i + 1)) {
      texts.add(wanted.get(i).text());
    }
    return texts;
  }
}
