package org.safeshar.workspace;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.model.FindingCode;

/** The rules for one component of a path that is to be stored. Names here are real text. */
public final class Names {
  /** How the name of each of the commit's staging folders starts. */
  public static final String STAGING_PREFIX = ".safeshar-stage-";

  private static final List<String> SENSITIVE = List.of("git", "hg", "svn", "ssh");

  /** Why a name is refused; the reason completes a sentence that ends in a colon. */
  public record Objection(FindingCode code, String reason) {}

  private Names() {}

  /** Returns why a name must not be stored, or null if it may be. */
  public static @Nullable Objection judge(String name, boolean allowSensitive) {
    if (name.isEmpty() || name.equals(".") || name.equals("..")) {
      return new Objection(FindingCode.UNSAFE_NAME, "it has an empty, '.' or '..' component");
    }
    for (int i = 0; i < name.length(); i++) {
      if (isDeceptive(name.charAt(i))) {
        return new Objection(
            FindingCode.UNSAFE_NAME, "the name holds a control or bidirectional character");
      }
    }
    // Windows, and whoever unpacks our tar stream there, takes a backslash for a separator.
    for (int start = 0; start < name.length(); ) {
      int backslash = name.indexOf('\\', start);
      int end = backslash < 0 ? name.length() : backslash;
      Objection objection = judgePiece(name.substring(start, end), allowSensitive);
      if (objection != null) {
        return objection;
      }
      start = end + 1;
    }
    return null;
  }

  /** Returns whether a file system could take a name for a sensitive one, or for our own. */
  public static boolean isReserved(String name) {
    Objection objection = judgePiece(name, false);
    return objection != null && objection.code() == FindingCode.SENSITIVE_PATH;
  }

  // Tabs and line feeds are let through, because archives must be able to carry such names.
  private static boolean isDeceptive(char c) {
    return (Character.isISOControl(c) && c != '\t' && c != '\n')
        || c == 0x061C
        || c == 0x200E
        || c == 0x200F
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  private static @Nullable Objection judgePiece(String piece, boolean allowSensitive) {
    if (piece.equals("..")) {
      return new Objection(FindingCode.UNSAFE_NAME, "on Windows the name would leave its folder");
    }
    String folded = fold(piece);
    if (folded.startsWith(STAGING_PREFIX) || standsFor(folded, "safeshar")) {
      return new Objection(FindingCode.SENSITIVE_PATH, "safeshar keeps that name for itself");
    }
    for (String sensitive : SENSITIVE) {
      if (!allowSensitive && standsFor(folded, sensitive)) {
        return new Objection(
            FindingCode.SENSITIVE_PATH,
            "what is in ." + sensitive + " can run programs; allow it with --allow-sensitive");
      }
    }
    return null;
  }

  /** Whether a folded name is the dot name, or its Windows short name such as {@code git~1}. */
  private static boolean standsFor(String folded, String stem) {
    if (folded.length() == stem.length() + 1 && folded.startsWith(".") && folded.endsWith(stem)) {
      return true;
    }
    int kept = Math.min(stem.length(), 6);
    return folded.length() == kept + 2
        && folded.regionMatches(0, stem, 0, kept)
        && folded.charAt(kept) == '~'
        && Character.isDigit(folded.charAt(kept + 1));
  }

  /** Drops every difference that some file system ignores. */
  private static String fold(String name) {
    String folded = (isAscii(name) ? name : foldUnicode(name)).toLowerCase(Locale.ROOT);
    int stream = folded.indexOf(':');
    return Ascii.stripEnd(stream < 0 ? folded : folded.substring(0, stream), ". ");
  }

  private static String foldUnicode(String name) {
    StringBuilder visible = new StringBuilder();
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      if (Character.getType(name.codePointAt(i)) != Character.FORMAT) {
        visible.appendCodePoint(name.codePointAt(i));
      }
    }
    String plain = Normalizer.normalize(visible, Normalizer.Form.NFKC);
    // Through both cases, so that a sharp s becomes two letters and a dotless i gets its dot.
    return plain.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
  }

  /** Returns whether every character is ASCII. */
  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }

  /** Returns the shortest relative path from a folder to a place, both given as components. */
  public static String route(List<String> from, List<String> to) {
    int shared = 0;
    while (shared < Math.min(from.size(), to.size()) && from.get(shared).equals(to.get(shared))) {
      shared++;
    }
    List<String> route = new ArrayList<>(Collections.nCopies(from.size() - shared, ".."));
    route.addAll(to.subList(shared, to.size()));
    return route.isEmpty() ? "." : String.join("/", route);
  }

  /** Returns a path's components, without the empty ones. */
  public static List<String> split(String path) {
    List<String> names = new ArrayList<>();
    for (int start = 0; start < path.length(); ) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      if (end > start) {
        names.add(path.substring(start, end));
      }
      start = end + 1;
    }
    return names;
  }
}
