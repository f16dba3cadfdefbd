package org.safeshar.commands.text;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/** Selects and prints the lines of grep's inputs. */
final class GrepSearch {
  private final Invocation call;
  private final Options options;
  private final List<Regex> patterns;
  private final Matcher matcher;
  private final boolean named;
  private final boolean inverted;
  private final boolean numbered;
  private final boolean onlyMatches;
  private final boolean withOffsets;
  private final int shownGroup;
  private final long most;
  private final long before;
  private final long after;
  private final boolean separatesGroups;
  private boolean anyPrinted;

  GrepSearch(
      Invocation call,
      Options options,
      List<Regex> patterns,
      int shownGroup,
      boolean severalFiles) {
    this.call = call;
    this.options = options;
    this.patterns = patterns;
    matcher = new Matcher(call.budget());
    List<Map.Entry<Character, String>> naming = options.uses("hH");
    named = naming.isEmpty() ? severalFiles : naming.get(naming.size() - 1).getKey() == 'H';
    inverted = options.has('v');
    numbered = options.has('n');
    onlyMatches = options.has('o');
    withOffsets = options.has('b');
    this.shownGroup = shownGroup;
    most = number(options.value('m'), Long.MAX_VALUE);
    long around = number(options.value('C'), 0);
    before = number(options.value('B'), around);
    after = number(options.value('A'), around);
    separatesGroups = !options.uses("ABC").isEmpty();
  }

  private static long number(@Nullable String text, long byDefault) {
    Cursor digits = new Cursor(text == null ? "" : text);
    long number = digits.number(byDefault);
    if (!digits.atEnd()) {
      throw new UsageException(2, "invalid count");
    }
    return number;
  }

  /** Searches one input and returns whether any line was selected. */
  boolean run(String name, Bytes bytes) {
    boolean quiet = options.has('q');
    boolean listing = options.has('l') || options.has('L');
    boolean printing = !quiet && !listing && !options.has('c');
    call.budget().scan(bytes.length());
    boolean binary =
        (printing || options.has('I')) && !options.has('a') && bytes.indexOf(0, 0) >= 0;
    long enough = quiet || listing || binary ? Math.min(most, 1) : most;
    String label = named ? name + ":" : "";
    long count = 0;
    LineReader lines =
        LineReader.whole(binary && options.has('I') ? Bytes.EMPTY : bytes, call.budget());
    Context context = separatesGroups ? new Context(name, bytes) : null;
    for (long number = 1; count < enough && lines.next(); number++) {
      if (matches(lines) != inverted) {
        count++;
        if (binary) {
          call.error(name + ": binary file matches");
        } else if (printing) {
          if (context != null) {
            context.leadUpTo(number);
          }
          printSelected(name, number, lines);
        }
      }
    }
    if (context != null) {
      context.trailUpTo(Long.MAX_VALUE);
    }
    if (!quiet && listing && options.has('l') == (count > 0)) {
      call.out().append(name + "\n");
    } else if (!quiet && !listing && !printing) {
      call.out().append(label + count + "\n");
    }
    return count > 0;
  }

  private boolean matches(LineReader line) {
    matcher.reset(line.array(), line.start(), line.end());
    for (Regex pattern : patterns) {
      if (matcher.contains(pattern)) {
        return true;
      }
    }
    return false;
  }

  private void printSelected(String name, long number, LineReader line) {
    if (!onlyMatches) {
      print(name, number, ':', line, line.start(), line.end());
      return;
    }
    for (int from = line.start(); from < line.end(); ) {
      int start = line.end();
      int end = start;
      for (Regex pattern : patterns) {
        if (matcher.find(pattern, from)
            && (matcher.start(shownGroup) < start
                || (matcher.start(shownGroup) == start && matcher.end(shownGroup) > end))) {
          start = matcher.start(shownGroup);
          end = matcher.end(shownGroup);
        }
      }
      if (end > start) {
        print(name, number, ':', line, start, end);
      }
      from = Math.max(end, start + 1);
    }
  }

  private void print(String name, long number, char mark, LineReader line, int start, int end) {
    call.budget().step(numbered || withOffsets ? 24 : 12);
    BytesBuilder out = call.out();
    out.append(named ? name + mark : "");
    out.append(numbered ? Long.toString(number) + mark : "");
    out.append(withOffsets ? Long.toString(line.offset() + start - line.start()) + mark : "");
    out.append(line.array(), start, end);
    out.append('\n');
  }

  /** Prints the lines around the selected ones, with a reader that follows the search. */
  private final class Context {
    private final String name;
    private final LineReader lines;
    private long passed;
    private long lastSelected;

    Context(String name, Bytes bytes) {
      this.name = name;
      lines = LineReader.whole(bytes, call.budget());
    }

    /** Prints what follows the last selected line, short of this one. */
    void trailUpTo(long number) {
      while (lastSelected > 0
          && passed + 1 < number
          && passed - lastSelected < after
          && lines.next()) {
        show(++passed);
      }
    }

    void leadUpTo(long selected) {
      trailUpTo(selected);
      if (anyPrinted && (lastSelected == 0 || selected - passed - 1 > before)) {
        call.out().append("--\n");
      }
      while (passed < selected && lines.next()) {
        if (++passed < selected && selected - passed <= before) {
          show(passed);
        }
      }
      lastSelected = selected;
      anyPrinted = true;
    }

    private void show(long number) {
      if (!onlyMatches) {
        print(name, number, '-', lines, lines.start(), lines.end());
      }
    }
  }
}
