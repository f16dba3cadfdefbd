package org.safeshar.checks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.model.Location;

/** Reads the lists of contents in an archive's comments, and tells which files never appear. */
public final class ContentsLists {
  private static final int MOST_NAMES = 200_000;
  private static final int HEAP_PER_NAME = 80;
  private static final List<String> HEADINGS =
      List.of("contents", "contain", "to create", "be created");

  private final Budget budget;
  private final List<List<Item>> lists = new ArrayList<>();
  private final Set<String> created = new HashSet<>();
  private final List<Item> tableEnds = new ArrayList<>();
  private int tablesBeforeOpenEnd;
  private int itemCount;

  /** A name in a list, and where it stands. */
  public record Item(String name, Location place) {}

  ContentsLists(Budget budget) {
    this.budget = budget;
  }

  /** Reads one block of comments, and passes on the sizes that it states. */
  void read(List<String> lines, Location first, Announcements announcements) {
    List<Item> list = null;
    List<Item> table = new ArrayList<>();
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
        add(table, claims.get(0).names(), place);
        list = null;
      } else if (afterHeading >= 0) {
        list = new ArrayList<>();
        add(list, Readout.split(line.substring(afterHeading)), place);
      } else if (list != null && !line.isBlank() && (list.isEmpty() || isIndented(line))) {
        add(list, namesIn(line), place);
      } else if (list != null && !list.isEmpty()) {
        list = null;
      }
    }
    if (!table.isEmpty()) {
      tableEnds.add(table.get(table.size() - 1));
    }
  }

  /** Notes that a script's text ran out before any {@code exit}. */
  void scriptRanOut() {
    tablesBeforeOpenEnd = tableEnds.size();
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

  /** Returns the words of a line, up to a remark such as "(empty)" or "- the manual". */
  private static List<String> namesIn(String line) {
    List<String> words = Readout.split(line);
    for (int i = 0; i < words.size(); i++) {
      if ("([-#".indexOf(words.get(i).charAt(0)) >= 0) {
        return words.subList(0, i);
      }
    }
    return words;
  }

  private void add(List<Item> list, List<String> names, Location place) {
    for (String name : names) {
      if (itemCount < MOST_NAMES) {
        if (list.isEmpty()) {
          lists.add(list);
        }
        itemCount++;
        budget.hold(HEAP_PER_NAME + name.length());
        list.add(new Item(unquoted(name), place));
      }
    }
  }

  private static String unquoted(String name) {
    boolean quoted =
        name.length() > 2
            && "'\"".indexOf(name.charAt(0)) >= 0
            && name.endsWith(name.substring(0, 1));
    return Claim.plain(quoted ? name.substring(1, name.length() - 1) : name);
  }

  /** Notes a name that was given to anything in any folder, if only for a while. */
  void created(String name) {
    if (created.size() < MOST_NAMES && created.add(name)) {
      budget.hold(HEAP_PER_NAME + name.length());
      // A list shows a name with blanks as several words, and a file may be left encoded.
      if (name.indexOf(' ') >= 0) {
        for (String word : Readout.split(name)) {
          created(word);
        }
      } else if (name.lastIndexOf('.') > 0
          && isEncodingSuffix(name.substring(name.lastIndexOf('.')))) {
        created(name.substring(0, name.lastIndexOf('.')));
      }
    }
  }

  private static boolean isEncodingSuffix(String suffix) {
    return List.of(".uu", ".uue", ".Z", ".gz").contains(suffix);
  }

  /** Returns the last file of each table whose script ran out of text before writing it. */
  public List<Item> cutOff() {
    return absentOf(tableEnds.subList(0, tablesBeforeOpenEnd));
  }

  /** Returns the listed files that never appeared. */
  public List<Item> absent() {
    List<Item> all = new ArrayList<>();
    for (List<Item> list : lists) {
      List<Item> absent = absentOf(list);
      // What starts with no file's name, and holds few, is prose.
      if (appears(list.get(0)) || absent.size() * 2 <= list.size()) {
        all.addAll(absent);
      }
    }
    return all;
  }

  private List<Item> absentOf(List<Item> items) {
    List<Item> absent = new ArrayList<>();
    for (Item item : items) {
      if (created.size() < MOST_NAMES && !appears(item)) {
        absent.add(item);
      }
    }
    return absent;
  }

  private boolean appears(Item item) {
    String base = Readout.baseName(item.name);
    return created.contains(base) || base.equals(".") || base.isEmpty();
  }
}
