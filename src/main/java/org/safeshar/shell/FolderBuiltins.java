package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.Text;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;

/** {@code cd} and {@code umask}. */
final class FolderBuiltins {
  private FolderBuiltins() {}

  /** Always follows links physically, and knows no {@code CDPATH}. */
  static int cd(State state, Invocation call) {
    List<String> operands = Options.parse(call.args(), "LP").operands();
    String operand = operands.isEmpty() ? state.variables.get("HOME", "") : operands.get(0);
    boolean back = operand.equals("-");
    String path = back ? state.variables.get("OLDPWD", "") : operand;
    FileView before = state.files();
    try {
      state.environment.files = path.isEmpty() ? before : before.enter(path);
    } catch (FileException e) {
      throw new UsageException(2, "can't cd to " + e.getMessage());
    }
    state.assign("OLDPWD", Text.of(before.workingDirectory()));
    state.assign("PWD", Text.of(state.files().workingDirectory()));
    if (back) {
      call.out().append(state.files().workingDirectory() + "\n");
    }
    return 0;
  }

  static int umask(State state, Invocation call) {
    List<String> operands = Options.parse(call.args(), "").operands();
    if (operands.isEmpty()) {
      call.out().append(Integer.toOctalString(010000 | state.files().umask()).substring(1) + "\n");
      return 0;
    }
    String mask = operands.get(0);
    if (Spelling.smallNumber(mask) < 0) {
      throw new UnsupportedException("the symbolic mask " + mask);
    }
    if (mask.contains("8") || mask.contains("9")) {
      throw new UsageException(2, "Illegal number: " + mask);
    }
    state.environment.files = state.files().withUmask(Integer.parseInt(mask, 8));
    return 0;
  }
}
