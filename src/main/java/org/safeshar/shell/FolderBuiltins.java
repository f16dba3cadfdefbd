package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;
import org.safeshar.syntax.Spelling;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;

/** {@code cd} and {@code umask}. */
final class FolderBuiltins {
  private FolderBuiltins() {}

  /** Always follows links physically, and knows no {@code CDPATH}. */
  static int cd(ShellState state, Invocation call) {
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
    state.assign("OLDPWD", TracedText.of(before.workingDirectory()));
    state.assign("PWD", TracedText.of(state.files().workingDirectory()));
    if (back) {
      call.out().append(state.files().workingDirectory() + "\n");
    }
    return 0;
  }

  static int umask(ShellState state, Invocation call) {
    Options options = Options.parse(call.args(), "S");
    List<String> operands = options.operands();
    int current = state.files().umask();
    if (operands.isEmpty()) {
      call.out()
          .append(
              (options.has('S')
                      ? spell(current)
                      : Integer.toOctalString(010000 | current).substring(1))
                  + "\n");
      return 0;
    }
    String mask = operands.get(0);
    if (Spelling.smallNumber(mask) < 0) {
      call.budget().step(10L * mask.length());
      state.environment.files = state.files().withUmask(symbolic(mask, current));
      return 0;
    }
    if (mask.contains("8") || mask.contains("9")) {
      throw new UsageException(2, "Illegal number: " + mask);
    }
    state.environment.files = state.files().withUmask(Integer.parseInt(mask, 8));
    return 0;
  }

  private static String spell(int mask) {
    StringBuilder text = new StringBuilder();
    for (int bit = 0; bit < 9; bit++) {
      text.append(bit % 3 == 0 ? "," + "ugo".charAt(bit / 3) + "=" : "");
      text.append((mask & (0400 >> bit)) == 0 ? String.valueOf("rwx".charAt(bit % 3)) : "");
    }
    return text.substring(1);
  }

  /** Takes clauses such as {@code go-w}, which name what is allowed and not what is masked. */
  private static int symbolic(String text, int mask) {
    int allowed = ~mask;
    for (Cursor in = new Cursor(text); !in.atEnd(); in.take(",")) {
      int who = 0;
      while (in.seesAny("ugoa")) {
        int index = "ugo".indexOf(in.next());
        who |= index < 0 ? 0777 : 0700 >> (3 * index);
      }
      who = who == 0 ? 0777 : who;
      if (!in.seesAny("+-=")) {
        throw new UnsupportedException("the mask " + text);
      }
      int operator = in.next();
      int bits = 0;
      while (in.seesAny("rwx")) {
        bits |= who & (0444 >> "rwx".indexOf(in.next()));
      }
      if (!in.atEnd() && !in.seesAny(",")) {
        throw new UnsupportedException("the mask " + text);
      }
      allowed =
          operator == '-' ? allowed & ~bits : (operator == '=' ? allowed & ~who : allowed) | bits;
    }
    return ~allowed & 0777;
  }
}
