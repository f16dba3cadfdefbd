package org.safeshar.cli.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.model.Step;

/**
 * Leaves out the steps that have no lasting effect: those on probe files, lock folders and other
 * things that are removed again, or that stay in the private {@code /tmp}.
 *
 * <p>A step's subject is read from its description. One that is not understood is always kept.
 */
final class LastingSteps {
  private static final List<String> MAKING = List.of("write ", "append to ", "make folder ");
  private static final String REMOVING = "remove ";
  private static final String MOVING = "move ";
  private static final String SETTING_MODE = "set the mode of ";
  private static final String TO = " to ";

  // The steps so far of whatever now has each quoted path.
  private final Map<String, List<Integer>> lives = new HashMap<>();
  private final BitSet fleeting = new BitSet();

  private LastingSteps() {}

  static List<Step> of(List<Step> steps) {
    LastingSteps tracker = new LastingSteps();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      boolean changes = step.kind() == Step.Kind.WRITE || step.kind() == Step.Kind.CHANGE;
      // A name that was cut short could stand for several files.
      if (changes && !step.description().contains("...'")) {
        tracker.follow(step.description(), i);
      }
    }
    tracker.lives.forEach(
        (path, life) -> {
          if (path.startsWith("'/")) {
            life.forEach(tracker.fleeting::set);
          }
        });
    List<Step> lasting = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      if (!tracker.fleeting.get(i)) {
        lasting.add(steps.get(i));
      }
    }
    return lasting;
  }

  private void follow(String description, int index) {
    for (String verb : MAKING) {
      if (description.startsWith(verb)) {
        lifeOf(description.substring(verb.length())).add(index);
      }
    }
    if (description.startsWith(SETTING_MODE)) {
      String path = description.substring(SETTING_MODE.length(), description.lastIndexOf(TO));
      lifeOf(path.startsWith("'./") ? "'" + path.substring("'./".length()) : path).add(index);
    } else if (description.startsWith(REMOVING)) {
      List<Integer> life = lives.remove(description.substring(REMOVING.length()));
      if (life != null) {
        life.forEach(fleeting::set);
        fleeting.set(index);
      }
    } else if (description.startsWith(MOVING)) {
      followMove(description.substring(MOVING.length()), index);
    }
  }

  private void followMove(String paths, int index) {
    int to = paths.indexOf("'" + TO + "'");
    if (to < 0 || to != paths.lastIndexOf("'" + TO + "'")) {
      // It is not clear what has which name now, so nothing so far may be left out.
      lives.clear();
      return;
    }
    List<Integer> life = lives.remove(paths.substring(0, to + 1));
    life = life == null ? new ArrayList<>() : life;
    life.add(index);
    lives.put(paths.substring(to + 1 + TO.length()), life);
  }

  private List<Integer> lifeOf(String path) {
    return lives.computeIfAbsent(path, unused -> new ArrayList<>());
  }
}
