package org.safeshar.commands.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.pattern.Glob;
import org.safeshar.workspace.Node;

/** The files that grep searches: its operands, and with {@code -r} those below them, in order. */
final class GrepFiles {
  private static final int STEPS_PER_ENTRY = 60;
  private static final int HEAP_PER_PATH = 60;

  private final Invocation call;
  private final HeapLease lease;
  private final boolean followsLinks;
  private final List<Map.Entry<Character, String>> fileRules;
  private final List<Map.Entry<Character, String>> folderRules;
  private final List<String> paths = new ArrayList<>();
  private final Set<Node> above = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean several;

  GrepFiles(Invocation call, Options options, List<String> operands, HeapLease lease) {
    this.call = call;
    this.lease = lease;
    followsLinks = options.has('R');
    fileRules = options.uses("NX");
    folderRules = options.uses("D");
    several = operands.size() > 1;
    boolean recursive = options.has('r') || followsLinks;
    for (String operand : operands.isEmpty() ? List.of(recursive ? "." : "-") : operands) {
      if (recursive && call.files().find(operand, true) instanceof Node.Directory folder) {
        several = true;
        addBelow(folder, operands.isEmpty() ? "" : Ascii.stripEnd(operand, "/") + "/");
      } else if (operand.equals("-")
          || isWanted(operand.substring(operand.lastIndexOf('/') + 1), fileRules)) {
        paths.add(operand);
      }
    }
  }

  List<String> paths() {
    return paths;
  }

  /** Returns whether lines are marked with their file unless an option says otherwise. */
  boolean areSeveral() {
    return several;
  }

  private void addBelow(Node.Directory folder, String prefix) {
    call.budget().requireDepth(above.size());
    if (!above.add(folder)) {
      return;
    }
    for (Map.Entry<String, Node> child : folder.children().entrySet()) {
      String path = prefix + child.getKey();
      call.budget().visit(STEPS_PER_ENTRY + path.length() / 8L);
      Node node = followsLinks ? call.files().lookUp(path, true) : child.getValue();
      if (node instanceof Node.Directory inner && isWanted(child.getKey(), folderRules)) {
        addBelow(inner, path + "/");
      } else if (node instanceof Node.File && isWanted(child.getKey(), fileRules)) {
        lease.hold(HEAP_PER_PATH + (long) path.length());
        paths.add(path.equals("-") ? "./-" : path);
      }
    }
    above.remove(folder);
  }

  /** The last rule that matches decides. If none does, the opposite of the first holds. */
  private boolean isWanted(String name, List<Map.Entry<Character, String>> rules) {
    boolean wanted = rules.isEmpty() || rules.get(0).getKey() != 'N';
    for (Map.Entry<Character, String> rule : rules) {
      call.budget().step(2);
      if (Glob.matches(rule.getValue(), name, call.budget())) {
        wanted = rule.getKey() == 'N';
      }
    }
    return wanted;
  }
}
