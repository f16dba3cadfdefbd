package org.safeshar.checks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.model.Location;

/**
 * Reads an archive's lists of contents and its progress lines, and tells which files never appear.
 */
public final class ContentsLists {
  private static final int MOST_NAMES = 200_000;
  private static final int HEAP_PER_NAME = 80;
  private static final List<String> HEADINGS =
      List.of("contents", "contain", "to create", "be created");
  private static final String ENGLISH =
      " a an and archive are as by complete completed done file files finished following for from in is it of the this to with ";

  private final Budget budget;
  private final List<Names> lists = new ArrayList<>();
  private final Map<String, Names> progress = new HashMap<>();
  private final CreatedPaths created;
  private int itemCount;

  /** A name, where it stands, and whether that is a list rather than a progress line. */
  public record Item(String name, Location place, boolean listed) {}

  /** Names of one source, which is certain if only an archiver writes it so. */
  private record Names(List<Item> items, boolean listed, boolean certain) {
    Names(boolean listed, boolean certain) {
      this(new ArrayList<>(), listed, certain);
    }
  }

  ContentsLists(Budget budget) {
    this.budget = budget;
    this.created = new CreatedPaths(budget);
  }

  /** Reads one block of comments, and passes on the sizes that it states. */
  void read(List<String> lines, Location first, Announcements announcements) {
    Names list = null;
    List<String> titles = List.of();
    Names table = new Names(true, true);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      budget.step(10L + line.length());
      if (line.length() > Comparison.LONGEST_LINE) {
        continue;
      }
      Location place = new Location(first.input(), first.line() + i);
      List<Claim> claims = Claim.inListing(line);
      int afterHeading = endOfHeading(line);
      if (!claims.isEmpty()) {
        announcements.add(claims.get(0), place, true);
        add(table, List.of(withoutRemark(claims.get(0).names().get(0))), place);
        list = null;
      } else if (afterHeading >= 0) {
        titles = List.of();
        list = new Names(true, isBareHeading(line.substring(0, afterHeading)));
        add(list, Readout.split(line.substring(afterHeading)), place);
      } else if (list != null && !line.isBlank() && (list.items.isEmpty() || isIndented(line))) {
        List<String> words = Readout.split(line);
        if (list.items.isEmpty() && ContentsRows.isHeading(words)) {
          titles = words;
        } else {
          add(list, ContentsRows.namesIn(words, titles), place);
        }
      } else if (list != null && !list.items.isEmpty()) {
        list = null;
      }
    }
  }

  private static String withoutRemark(String name) {
    return name.endsWith(")") && name.contains(" (") ? name.substring(0, name.indexOf(" (")) : name;
  }

  private static boolean isBareHeading(String heading) {
    String words = heading.strip().toLowerCase(Locale.ROOT);
    return words.equals("contents:")
        || words.endsWith("archive contains:")
        || words.endsWith("to create:");
  }

  /** Returns where names may start after words such as "This archive contains:", or -1. */
  private static int endOfHeading(String line) {
    int colon = line.indexOf(':') >= 0 ? line.indexOf(':') : line.indexOf(';');
    if (colon > 0) {
      String words = line.substring(0, colon).toLowerCase(Locale.ROOT);
      for (String heading : HEADINGS) {
        if (words.contains(heading)) {
          return colon + (line.startsWith("-", colon + 1) ? 2 : 1);
        }
      }
    }
    return -1;
  }

  private static boolean isIndented(String line) {
    return line.startsWith("\t") || line.startsWith("  ");
  }

  private void add(Names list, List<String> names, Location place) {
    for (String name : names) {
      if (itemCount < MOST_NAMES) {
        if (list.items.isEmpty()) {
          lists.add(list);
        }
        itemCount++;
        budget.hold(HEAP_PER_NAME + name.length());
        list.items.add(new Item(unquoted(name), place, list.listed));
      }
    }
  }

  static String unquoted(String name) {
    boolean quoted =
        name.length() > 2
            && "'\"".indexOf(name.charAt(0)) >= 0
            && name.endsWith(name.substring(0, 1));
    return Claim.plain(quoted ? name.substring(1, name.length() - 1) : name);
  }

  void created(String path) {
    created.add(path);
  }

  /** Takes a progress line, such as "x - README", for a promise. */
  void printed(String line, Location place) {
    List<String> words = Readout.split(line);
    int at = 0;
    while (at < words.size() && isProgressWord(words.get(at))) {
      at++;
    }
    if (at == 0
        || at == words.size()
        || (at + 1 < words.size() && "([".indexOf(words.get(at + 1).charAt(0)) < 0)) {
      return;
    }
    String lead = String.join(" ", words.subList(0, at)).toLowerCase(Locale.ROOT);
    String name = words.get(at);
    if ((lead.startsWith("x") || lead.contains("extracting"))
        && !name.endsWith(".")
        && !isEnglish(name)) {
      Names form =
          progress.computeIfAbsent(lead, unused -> new Names(false, lead.startsWith("x -")));
      add(form, List.of(name), place);
    }
  }

  private static boolean isProgressWord(String word) {
    return switch (word) {
      case "x", "-", "shar:", "extracting", "Extracting" -> true;
      default -> false;
    };
  }

  private static boolean isEnglish(String word) {
    return ENGLISH.contains(" " + word.toLowerCase(Locale.ROOT) + " ");
  }

  /** Returns the promised files that never appeared. */
  public Collection<Item> absent() {
    Set<String> names = new HashSet<>();
    for (Names list : lists) {
      list.items.forEach(item -> names.add(item.name));
    }
    Set<String> lacking = created.lacking(names);
    Map<String, Item> absent = new LinkedHashMap<>();
    for (Names list : lacking.isEmpty() ? List.<Names>of() : lists) {
      List<Item> own = new ArrayList<>(list.items);
      own.removeIf(item -> !lacking.contains(item.name));
      if (isPromise(list, own, lacking.contains(list.items.get(0).name))) {
        own.forEach(item -> absent.putIfAbsent(item.name, item));
      }
    }
    return absent.values();
  }

  /** What a person wrote is no list, and shows by its English or by naming few of the files. */
  private static boolean isPromise(Names list, List<Item> absent, boolean lacksFirst) {
    if (absent.stream().filter(item -> isEnglish(item.name)).count() > (list.certain ? 1 : 0)) {
      return false;
    }
    return list.certain || !lacksFirst || absent.size() * 2 <= list.items.size();
  }
}
