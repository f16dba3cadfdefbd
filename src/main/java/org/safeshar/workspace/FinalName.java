package org.safeshar.workspace;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;

/** A name in the tree as it will be stored: decoded, and with leading components stripped. */
final class FinalName implements LinkWalk.Position {
  private static final int STEPS_PER_LOOKUP = 20;

  final String name;
  final @Nullable Node node;
  private final @Nullable FinalName parent;
  private final Budget budget;
  private @Nullable Map<String, FinalName> children;

  /** The bytes that the archive spelled the name with. */
  String spelling = "";

  /** A link's text, as it reads from the link's final place. */
  @Nullable String link;

  FinalName(@Nullable FinalName parent, String name, @Nullable Node node, Budget budget) {
    this.parent = parent;
    this.name = name;
    this.node = node;
    this.budget = budget;
  }

  @Nullable FinalName find(String childName) {
    return children == null ? null : children.get(childName);
  }

  FinalName add(String childName, Node childNode) {
    if (children == null) {
      children = new TreeMap<>();
    }
    FinalName child = new FinalName(this, childName, childNode, budget);
    children.put(childName, child);
    return child;
  }

  Collection<FinalName> children() {
    return children == null ? List.of() : children.values();
  }

  @Override
  public @Nullable FinalName parent() {
    return parent;
  }

  @Override
  public FinalName child(String childName) {
    budget.step(STEPS_PER_LOOKUP + 8L * childName.length());
    FinalName child = find(childName);
    return child == null ? new FinalName(this, childName, null, budget) : child;
  }

  @Override
  public @Nullable String link() {
    budget.step(link == null ? 0 : 4L * link.length());
    return link;
  }

  /** Returns the shortest relative path from this folder to the place with these components. */
  String routeTo(List<String> to) {
    return Names.route(components(), to);
  }

  List<String> components() {
    List<String> names = new ArrayList<>();
    for (FinalName current = this; current.parent != null; current = current.parent) {
      budget.step(STEPS_PER_LOOKUP);
      names.add(current.name);
    }
    Collections.reverse(names);
    return names;
  }
}
