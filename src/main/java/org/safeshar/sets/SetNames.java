package org.safeshar.sets;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Latin1;
import org.safeshar.input.Document;

/** Finds a name for a set that any file system takes, and that is no option or hidden file. */
public final class SetNames {
  private static final int LONGEST = 60;
  private static final int LONGEST_NUMBERED = 80;
  private static final String PUNCTUATION = "._+-";
  private static final List<String> SUFFIXES =
      List.of(".gz", ".z", ".bz2", ".xz", ".zip", ".eml", ".txt", ".shar", ".sh", ".uue", ".uu");
  private static final Set<String> DEVICES = Set.of("con", "prn", "aux", "nul", "com", "lpt");

  private SetNames() {}

  /** Returns the name that a set's parts suggest, or else that of the input. */
  public static String wanted(List<Part> parts, String input) {
    Part first = null;
    Map<String, Integer> archives = new TreeMap<>();
    for (Part part : parts) {
      if (part.hasPayload()) {
        first = first == null || numberOf(part) < numberOf(first) ? part : first;
        archives.merge(safe(archiveOf(part)), 1, Integer::sum);
      }
    }
    archives.remove("");
    List<String> candidates = new ArrayList<>();
    // One part in many may have it mistyped.
    archives.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .ifPresent(most -> candidates.add(most.getKey()));
    if (first != null) {
      Document document = first.document;
      candidates.addAll(
          List.of(
              folderOf(document.name()),
              titleOf(document.subject()),
              fileOf(document.name()),
              Latin1.decode(first.books.name)));
    }
    candidates.add(fileOf(input));
    for (String candidate : candidates) {
      if (!safe(candidate).isEmpty()) {
        return safe(candidate);
      }
    }
    return "archive";
  }

  private static int numberOf(Part part) {
    return part.books.isNumbered()
        ? part.books.number
        : part.message == null ? Integer.MAX_VALUE : part.message.number();
  }

  private static String archiveOf(Part part) {
    String path = part.document.archiveName().strip();
    int slash = path.lastIndexOf('/');
    String last = withoutPart(path.substring(slash + 1));
    boolean numberOnly = slash >= 0 && Ascii.isNumber(last);
    return path.startsWith("/")
        ? ""
        : numberOnly ? path.substring(0, slash) : path.substring(0, slash + 1) + last;
  }

  /** A folder names the set whose files have no name but their number. */
  private static String folderOf(String input) {
    String folder = Label.folderOf(input);
    if (folder.isEmpty() || !safe(fileOf(input)).isEmpty()) {
      return "";
    }
    return lastNameIn(folder.substring(0, folder.length() - 1));
  }

  private static String titleOf(String subject) {
    String lower = Label.lower(subject);
    String title = lower.substring(Label.startOfTitle(lower));
    PartPhrase phrase = Label.best(title);
    if (phrase != null) {
      String before = title.substring(0, phrase.start());
      title = safe(before).isEmpty() ? title.substring(phrase.end()) : before;
    }
    int dash = title.indexOf(" - ");
    return dash > 0 && !safe(title.substring(0, dash)).isEmpty() ? title.substring(0, dash) : title;
  }

  private static String fileOf(String input) {
    String name = lastNameIn(input);
    for (String suffix : SUFFIXES) {
      int start = name.length() - suffix.length();
      name =
          start > 0 && name.regionMatches(true, start, suffix, 0, suffix.length())
              ? name.substring(0, start)
              : name;
    }
    name = withoutPart(name);
    return name.endsWith(".shar") ? name.substring(0, name.length() - ".shar".length()) : name;
  }

  // The name of a member follows that of its container in brackets.
  private static String lastNameIn(String path) {
    String name = Ascii.stripEnd(path.substring(Label.folderOf(path).length()), ")");
    boolean member = name.length() < path.length() - Label.folderOf(path).length();
    return member ? name.substring(name.lastIndexOf('(') + 1) : name;
  }

  private static String withoutPart(String name) {
    Label label = Label.ofFile(name);
    if (label == null) {
      return name;
    }
    int end = label.stem().length() - (label.stem().endsWith("part") ? "part".length() : 1);
    return name.substring(0, Math.min(end, name.length()));
  }

  /** Returns ASCII letters and digits with single marks between them, or nothing. */
  static String safe(String text) {
    StringBuilder name = new StringBuilder();
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKD);
    for (int i = 0; i < plain.length() && name.length() < LONGEST; i++) {
      char c = plain.charAt(i);
      char last = name.isEmpty() ? '-' : name.charAt(name.length() - 1);
      if (Ascii.isLetter(c) || Ascii.isDigit(c) || (c == '+' && !name.isEmpty())) {
        name.append(c);
      } else if ("._-".indexOf(last) < 0 && Character.getType(c) != Character.NON_SPACING_MARK) {
        name.append(PUNCTUATION.indexOf(c) >= 0 ? c : '-');
      }
    }
    String safe = Ascii.stripEnd(name.toString(), "._-");
    String stem = safe.contains(".") ? safe.substring(0, safe.indexOf('.')) : safe;
    return DEVICES.contains(Ascii.stripEnd(Label.lower(stem), Ascii.DIGITS)) ? "set-" + safe : safe;
  }

  /** Returns whether a name could be one that was given to a set. */
  public static boolean isSafe(String name) {
    return !name.isEmpty()
        && name.length() <= LONGEST_NUMBERED
        && name.chars()
            .allMatch(c -> Ascii.isLetter(c) || Ascii.isDigit(c) || PUNCTUATION.indexOf(c) >= 0)
        && PUNCTUATION.indexOf(name.charAt(0)) < 0;
  }

  /**
   * Numbers the names that are taken or repeated, whatever their case. A name that is free is
   * always kept by the first that wants it.
   */
  public static List<String> unique(List<String> wanted, Set<String> taken) {
    Set<String> used = new HashSet<>();
    taken.forEach(name -> used.add(Label.lower(name)));
    BitSet free = new BitSet();
    for (int i = 0; i < wanted.size(); i++) {
      free.set(i, used.add(Label.lower(wanted.get(i))));
    }
    Map<String, Integer> lastNumbers = new HashMap<>();
    List<String> names = new ArrayList<>(wanted);
    for (int i = free.nextClearBit(0); i < names.size(); i = free.nextClearBit(i + 1)) {
      String folded = Label.lower(wanted.get(i));
      int number = lastNumbers.getOrDefault(folded, 1);
      do {
        number++;
      } while (!used.add(folded + "-" + number));
      lastNumbers.put(folded, number);
      names.set(i, wanted.get(i) + "-" + number);
    }
    return names;
  }
}
