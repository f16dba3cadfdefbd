package org.safeshar.workspace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A view of the workspace whose changes can all be taken back. Trials may nest. */
public final class Trial {
  private final Deque<Runnable> undo = new ArrayDeque<>();
  private final Set<Node> saved = new HashSet<>();
  private boolean undoing;

  /** Keeps the state of a node that a command has got hold of, and may change. */
  void save(@Nullable Node node) {
    if (node != null && saved.add(node)) {
      undo.push(node.checkpoint());
    }
  }

  void onUndo(Runnable inverse) {
    if (!undoing) {
      undo.push(inverse);
    }
  }

  /** Puts everything back. */
  public void undo() {
    undoing = true;
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
  }
}
