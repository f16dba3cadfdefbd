package org.safeshar.shell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/**
 * One call of {@code pushd}, {@code popd} or {@code dirs}. The stack's top is the current folder.
 */
final class FolderStack {
  // A variable that no script can spell, so that it is charged and undone as any other is.
  private static final String VARIABLE = "DIRSTACK%%";

  private final ShellState state;
  private final Invocation call;
  private final List<String> folders = new ArrayList<>();
  private final List<String> operands = new ArrayList<>();
  private String letters = "";
  private int index = -1;

  FolderStack(ShellState state, Invocation call) {
    this.state = state;
    this.call = call;
    folders.addAll(folders(state));
  }

  static List<String> folders(ShellState state) {
    String saved = state.variables.get(VARIABLE, "");
    state.budget().step(100 + 8L * saved.length());
    return List.of((state.environment.folder() + saved).split("\0", -1));
  }

  int run() {
    readArguments(call.name().equals("dirs") ? "clpv" : "n");
    int most = call.name().equals("pushd") ? 1 : 0;
    if (operands.size() > most) {
      throw new UsageException(most == 1 ? 1 : 2, operands.get(most) + ": invalid argument");
    }
    if (letters.contains("c")) {
      state.variables.unset(VARIABLE);
      return 0;
    } else if (call.name().equals("pushd")) {
      push();
    } else if (call.name().equals("popd")) {
      pop();
    }
    print(call.name().equals("dirs") ? index : -1);
    return 0;
  }

  private void readArguments(String known) {
    boolean options = true;
    for (String word : call.args()) {
      boolean signed = options && word.length() > 1 && "+-".indexOf(word.charAt(0)) >= 0;
      int number = signed ? Spelling.smallNumber(word.substring(1)) : -1;
      if (!signed) {
        operands.add(word);
      } else if (word.equals("--")) {
        options = false;
      } else if (number >= folders.size()) {
        throw new UsageException(1, word + ": directory stack index out of range");
      } else if (number >= 0) {
        index = word.charAt(0) == '+' ? number : folders.size() - 1 - number;
      } else if (word.length() == 2 && known.indexOf(word.charAt(1)) >= 0) {
        letters += letters.contains(word.substring(1)) ? "" : word.substring(1);
      } else {
        throw new UsageException(2, word + ": invalid number");
      }
    }
  }

  private void push() {
    if (!operands.isEmpty()) {
      folders.add(letters.isEmpty() ? 0 : 1, operands.get(0));
    } else if (index >= 0) {
      Collections.rotate(folders, -index);
    } else if (folders.size() > 1) {
      Collections.swap(folders, 0, 1);
    } else {
      throw new UsageException(1, "no other directory");
    }
    store(letters.isEmpty());
  }

  private void pop() {
    if (folders.size() == 1) {
      throw new UsageException(1, "directory stack empty");
    }
    int removed = index > 0 ? index : letters.isEmpty() ? 0 : 1;
    folders.remove(removed);
    store(removed == 0);
  }

  private void store(boolean entersTop) {
    if (entersTop) {
      FolderBuiltins.enter(state, call, folders.get(0), false);
    }
    folders.set(0, "");
    String saved = String.join("\0", folders);
    state.budget().requireVariable(saved.length());
    state.variables.set(VARIABLE, TracedText.of(saved), false);
    folders.set(0, state.environment.folder());
  }

  private void print(int only) {
    String home = letters.contains("l") ? "" : state.variables.get("HOME", "");
    boolean lines = letters.contains("p") || letters.contains("v");
    int last = only < 0 ? folders.size() - 1 : only;
    for (int i = Math.max(only, 0); i <= last; i++) {
      String folder = folders.get(i);
      boolean below = home.length() > 1 && (folder + "/").startsWith(home + "/");
      call.out().append(!letters.contains("v") ? "" : (i < 10 ? " " : "") + i + "  ");
      call.out().append(below ? "~" + folder.substring(home.length()) : folder);
      call.out().append(lines || i == last ? '\n' : ' ');
    }
  }
}
