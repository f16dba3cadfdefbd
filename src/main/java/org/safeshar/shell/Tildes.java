package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.syntax.Spelling;

/** Tilde expansion (XCU 2.6.1). Every user has a home. */
final class Tildes {
  private Tildes() {}

  /**
   * Adds the folder that a leading tilde names, and returns the rest.
   *
   * @param whole whether nothing follows the text in its word
   */
  static String expand(String text, boolean whole, ShellState state, Fields collector) {
    if (!text.startsWith("~")) {
      return text;
    }
    String enders = collector.assigned || state.isBash() ? "/:" : "/";
    int end = 1;
    while (end < text.length() && enders.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    String home = end < text.length() || whole ? folderOf(text.substring(1, end), state) : null;
    if (home == null) {
      return text;
    }
    collector.add(home, state.isBash() || !home.isEmpty());
    return text.substring(end);
  }

  private static @Nullable String folderOf(String user, ShellState state) {
    if (user.isEmpty()) {
      return state.variables.get("HOME", state.isBash() ? "/home/nobody" : "~");
    }
    if (Spelling.endOfName(user, 0) > 0) {
      return state.machine != null && user.equals("root") ? "/root" : "/home/" + user;
    }
    if (!state.isBash()) {
      return null;
    }
    return switch (user) {
      case "+" -> state.variables.get("PWD", "~+");
      case "-" -> state.variables.get("OLDPWD", "~-");
      default -> pushedFolder(user, state);
    };
  }

  /** Does {@code ~2}, {@code ~+2} and {@code ~-2}. */
  private static @Nullable String pushedFolder(String place, ShellState state) {
    boolean signed = place.startsWith("+") || place.startsWith("-");
    int number = Spelling.smallNumber(place.substring(signed ? 1 : 0));
    List<String> folders = FolderStack.folders(state);
    if (number < 0 || number >= folders.size()) {
      return null;
    }
    return folders.get(place.startsWith("-") ? folders.size() - 1 - number : number);
  }
}
