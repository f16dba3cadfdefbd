package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.files.ModeChange;
import org.safeshar.syntax.Spelling;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/** {@code cd}, {@code pwd} and {@code umask}. */
final class FolderBuiltins {
  private static final int LONGEST_PATH = 4095;

  private FolderBuiltins() {}

  static int cd(ShellState state, Invocation call) {
    Options options = Options.parse(call.args(), "LP");
    boolean bash = state.isBash();
    List<String> operands = options.operands();
    if (bash
        && operands.size() != 1
        && (operands.size() > 1 || state.variables.get("HOME") == null)) {
      throw new UsageException(1, operands.isEmpty() ? "HOME not set" : "too many arguments");
    }
    String operand = operands.isEmpty() ? state.variables.get("HOME", "") : operands.get(0);
    if (enter(state, call, operand, isPhysical(options, state))) {
      call.out().append(state.environment.folder() + "\n");
    }
    return 0;
  }

  /** Changes the folder, and returns whether the operand does not show where that has led. */
  static boolean enter(ShellState state, Invocation call, String operand, boolean physical) {
    if (state.isBash() && operand.equals("-") && state.variables.get("OLDPWD") == null) {
      throw new UsageException(1, "OLDPWD not set");
    }
    boolean back = operand.equals("-");
    String named = back ? state.variables.get("OLDPWD", "") : operand;
    String found = inCdPath(state, named);
    String path = found != null ? found : named.isEmpty() ? "." : named;
    String before = state.environment.folder();
    call.budget().step(100 + 4L * (before.length() + path.length()));
    String logical =
        physical ? null : withoutDots(path.startsWith("/") ? path : before + "/" + path);
    try {
      FileView entered =
          state.files().enter(logical != null && path.contains("..") ? logical : path);
      // Bash cancels no folder that does not exist.
      int up = path.indexOf("/..");
      if (state.isBash() && up > 0 && (up + 3 == path.length() || path.charAt(up + 3) == '/')) {
        state.files().enter(path.substring(0, up));
      }
      state.environment.files = entered;
    } catch (FileException e) {
      throw new UsageException(state.environment.errorStatus(), "can't cd to " + e.getMessage());
    }
    state.environment.logicalFolder = logical;
    state.variables.set("OLDPWD", TracedText.of(before), true);
    state.variables.set("PWD", TracedText.of(state.environment.folder()), true);
    return back || found != null;
  }

  private static boolean isPhysical(Options options, ShellState state) {
    List<Map.Entry<Character, String>> uses = options.uses("LP");
    return uses.isEmpty() ? state.environment.has('P') : uses.get(uses.size() - 1).getKey() == 'P';
  }

  /**
   * Returns the path that a folder in {@code CDPATH} gives, or null to take the name as it is. An
   * outside folder may hold anything, so the search ends there, and is refused.
   */
  private static @Nullable String inCdPath(ShellState state, String name) {
    String folders = state.variables.get("CDPATH", "");
    String slashed = name + "/";
    if (folders.isEmpty()
        || slashed.startsWith("/")
        || slashed.startsWith("./")
        || slashed.startsWith("../")) {
      return null;
    }
    for (String path : SearchPath.candidates(folders, name, state)) {
      if (state.files().find(path, true) instanceof Node.Directory
          || state.files().isOutside(path)) {
        return path.equals(name) ? null : path;
      }
    }
    return null;
  }

  /**
   * Cancels each {@code ..} of an absolute path against the name before it. Returns null if that
   * climbs out of the folder that the path starts in, which is the resolver's to refuse, or if the
   * path is too long.
   */
  private static @Nullable String withoutDots(String path) {
    if (path.length() > LONGEST_PATH) {
      return null;
    }
    List<String> names = new ArrayList<>();
    for (String name : path.split("/", -1)) {
      if (name.equals("..")) {
        if (names.size() <= 1) {
          return null;
        }
        names.remove(names.size() - 1);
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return "/" + String.join("/", names);
  }

  static int pwd(ShellState state, Invocation call) {
    boolean physical = isPhysical(Options.parse(call.args(), "LP"), state);
    call.out()
        .append((physical ? state.files().workingDirectory() : state.environment.folder()) + "\n");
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
    if (state.isBash() && !isMaskInBash(mask)) {
      throw new UsageException(1, mask + ": invalid mode");
    }
    if (Spelling.smallNumber(mask) < 0) {
      // Clauses such as go-w name what is allowed, and not what is masked.
      int allowed = ModeChange.apply(mask, ~current & 0777, false, 0, call.budget());
      state.environment.files = state.files().withUmask(~allowed & 0777);
      return 0;
    }
    if (mask.contains("8") || mask.contains("9")) {
      throw new UsageException(state.environment.errorStatus(), "Illegal number: " + mask);
    }
    state.environment.files = state.files().withUmask(Integer.parseInt(mask, 8));
    return 0;
  }

  private static boolean isMaskInBash(String mask) {
    int end = -1;
    do {
      int operator = Ascii.skip(mask, end + 1, "ugoa");
      if (operator == mask.length() || "+-=".indexOf(mask.charAt(operator)) < 0) {
        return Spelling.smallNumber(mask) >= 0 && Spelling.smallNumber(mask) <= 7777;
      }
      end = Ascii.skip(mask, operator + 1, "rwx");
    } while (mask.startsWith(",", end));
    return end == mask.length();
  }

  private static String spell(int mask) {
    StringBuilder text = new StringBuilder();
    for (int bit = 0; bit < 9; bit++) {
      text.append(bit % 3 == 0 ? "," + "ugo".charAt(bit / 3) + "=" : "");
      text.append((mask & (0400 >> bit)) == 0 ? String.valueOf("rwx".charAt(bit % 3)) : "");
    }
    return text.substring(1);
  }
}
