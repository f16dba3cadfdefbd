package org.safeshar.workspace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.Names.Objection;

/** Follows a symbolic link to its end in a finished tree, taking what is missing for a folder. */
public final class LinkWalk {
  // More than any system follows.
  private static final int MOST_LINKS = 64;

  /** The objection to a link that leaves the tree. */
  public static final Objection OUTSIDE =
      new Objection(FindingCode.OUTSIDE_LINK, "it leads outside the target folder");

  /** A name in a tree, whether or not anything is there. */
  public interface Position {
    /** Returns the folder that holds this name, or null at the top. */
    @Nullable Position parent();

    /** Returns a name inside this one. */
    Position child(String name);

    /** Returns the text of the link that is here, or null if there is none. */
    @Nullable String link();
  }

  /** Where a walk ended. Both are null for a loop, which leads nowhere. */
  public record End(@Nullable Position position, @Nullable Objection objection) {}

  private LinkWalk() {}

  /** Follows a link's text from the folder that holds the link. */
  public static End follow(Position folder, String text, boolean allowSensitive) {
    Deque<String> pending = new ArrayDeque<>();
    Position current = folder;
    String link = text;
    for (int links = 0; link != null; links++) {
      if (links == MOST_LINKS) {
        return new End(null, judgeNames(text, allowSensitive));
      }
      if (link.startsWith("/")) {
        return new End(null, OUTSIDE);
      }
      List<String> names = Names.split(link);
      for (int i = names.size() - 1; i >= 0; i--) {
        pending.push(names.get(i));
      }
      link = null;
      while (link == null && !pending.isEmpty()) {
        String name = pending.pop();
        if (name.equals("..")) {
          Position parent = current.parent();
          if (parent == null) {
            return new End(null, OUTSIDE);
          }
          current = parent;
        } else if (!name.equals(".")) {
          Objection objection = Names.judge(name, allowSensitive);
          if (objection != null) {
            return new End(null, objection);
          }
          Position child = current.child(name);
          link = child.link();
          current = link == null ? child : current;
        }
      }
    }
    return new End(current, null);
  }

  // A later archive can break a loop, and then the names that the walk never reached count.
  private static @Nullable Objection judgeNames(String text, boolean allowSensitive) {
    for (String name : Names.split(text)) {
      boolean dots = name.equals(".") || name.equals("..");
      Objection objection = dots ? null : Names.judge(name, allowSensitive);
      if (objection != null) {
        return objection;
      }
    }
    return null;
  }

  /**
   * Returns whether a link's text climbs only at its start. Such a link passes {@code ..} through
   * real folders alone, so no link that is made or changed later can turn it outward.
   */
  public static boolean isDirect(String text) {
    boolean descended = false;
    for (String name : Names.split(text)) {
      if (name.equals("..") && descended) {
        return false;
      }
      descended |= !name.equals("..") && !name.equals(".");
    }
    return !text.startsWith("/");
  }

  /** Returns the message for a link that is refused. */
  public static String refusal(String path, String text, Objection objection) {
    return "refused the link '" + path + "' to '" + text + "': " + objection.reason();
  }
}
