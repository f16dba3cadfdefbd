package org.safeshar.cli.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.model.Step;

/**
 * Leaves out the steps that have no lasting effect: those on probe files, lock folders and other
 * things that are removed again, and those in the private {@code /tmp}.
 */
final class LastingSteps {
  private LastingSteps() {}

  static List<Step> of(List<Step> steps) {
    Map<String, List<Integer>> stepsByPath = new HashMap<>();
    BitSet fleeting = new BitSet();
    int lastMove = -1;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      String path = step.path();
      if (path == null) {
        lastMove = step.kind() == Step.Kind.CHANGE ? i : lastMove;
      } else if (path.startsWith("/")) {
        fleeting.set(i);
      } else if (step.kind() == Step.Kind.REMOVE) {
        List<Integer> undone = stepsByPath.remove(path);
        if (undone != null) {
          undone.forEach(fleeting::set);
          fleeting.set(i);
        }
      } else {
        List<Integer> earlier = stepsByPath.computeIfAbsent(path, unused -> new ArrayList<>());
        if (!earlier.isEmpty() && earlier.get(earlier.size() - 1) < lastMove) {
          // What had this name before may live on under another.
          earlier.clear();
        }
        earlier.add(i);
      }
    }
    List<Step> lasting = new ArrayList<>();
    for (int i = fleeting.nextClearBit(0); i < steps.size(); i = fleeting.nextClearBit(i + 1)) {
      lasting.add(steps.get(i));
    }
    return lasting;
  }
}
