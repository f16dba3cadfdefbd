package org.safeshar.cli.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.safeshar.cli.frame.Colour;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Region;

/** Prints the map: a line for each region, with its place, size, form and fate. */
final class MapTable {
  private static final int MOST_ROWS = 8;
  private static final String HERE_DOCUMENT = "here-document";

  private record Row(String input, String place, String size, String what, Region.Fate fate) {}

  private final boolean verbose;
  private final List<Row> rows = new ArrayList<>();

  private MapTable(boolean verbose) {
    this.verbose = verbose;
  }

  /**
   * Prints the regions of a job. Unless it is verbose, it passes over the commands and delivered
   * here-documents inside a script, and of a long map shows the start and what was left out.
   */
  static void print(List<Region> regions, boolean verbose, Printer out) {
    MapTable table = new MapTable(verbose);
    for (Region region : regions) {
      table.add(region, "", true);
    }
    table.print(out);
  }

  /** The offsets of children are shown only where they count in decoded content. */
  private void add(Region region, String indent, boolean offsetCounts) {
    StringBuilder what = new StringBuilder(indent + nameOf(region));
    Region inner = region;
    while (inner.kind() != Region.Kind.SCRIPT && inner.children().size() == 1) {
      inner = inner.children().get(0);
      what.append(" > ").append(nameOf(inner));
    }
    long documents =
        inner.children().stream().filter(child -> child.form().equals(HERE_DOCUMENT)).count();
    if (documents > 0) {
      what.append(" with ").append(Wording.count(documents, HERE_DOCUMENT));
    }
    long line = region.location().line();
    boolean byLine = line > 0 && (!offsetCounts || isText(region));
    rows.add(
        new Row(
            region.location().input(),
            byLine ? "line " + line : (indent.isEmpty() ? "byte " : "+") + region.offset(),
            String.format(Locale.ROOT, "%,d B", region.size()),
            what.toString(),
            region.fate()));
    for (Region child : inner.children()) {
      if (verbose || isNotable(child)) {
        add(child, indent + "  ", inner.kind() != Region.Kind.SCRIPT);
      }
    }
  }

  private static boolean isText(Region region) {
    return switch (region.kind()) {
      case SCRIPT, PAYLOAD, PROSE, UNPARSED -> true;
      default -> false;
    };
  }

  private static boolean isNotable(Region child) {
    return switch (child.kind()) {
      case SCRIPT, PROSE, PADDING -> false;
      default -> child.fate() == Region.Fate.LEFT_OUT || !child.form().equals(HERE_DOCUMENT);
    };
  }

  private static String nameOf(Region region) {
    String form = region.form();
    return switch (region.kind()) {
      case PAYLOAD, PACKED -> form.isEmpty() ? region.kind().label() : form;
      case UNKNOWN -> "unknown data";
      case UNPARSED -> "unparsed text";
      default -> (form + " " + region.kind().label()).strip();
    };
  }

  private void print(Printer out) {
    List<Row> shown = new ArrayList<>();
    int placeWidth = 0;
    int sizeWidth = 0;
    int whatWidth = 0;
    for (Row row : rows) {
      int room = row.fate() == Region.Fate.LEFT_OUT ? 2 * MOST_ROWS : MOST_ROWS;
      if (verbose || shown.size() < room || rows.size() == MOST_ROWS + 1) {
        shown.add(row);
        placeWidth = Math.max(placeWidth, row.place().length());
        sizeWidth = Math.max(sizeWidth, row.size().length());
        whatWidth = Math.max(whatWidth, row.what().length());
      }
    }
    String input = null;
    for (Row row : shown) {
      if (!row.input().equals(input)) {
        input = row.input();
        out.result("map of " + input + ":");
      }
      String text =
          String.join(
              "  ",
              "",
              Wording.padRight(row.place(), placeWidth),
              Wording.padLeft(row.size(), sizeWidth),
              Wording.padRight(row.what(), whatWidth),
              row.fate().label().replace('-', ' '));
      if (row.fate() == Region.Fate.LEFT_OUT) {
        out.result(Colour.YELLOW, text, "");
      } else {
        out.result(text);
      }
    }
    if (shown.size() < rows.size()) {
      out.result("  and " + Wording.count(rows.size() - shown.size(), "more region") + "; see -v");
    }
  }
}
