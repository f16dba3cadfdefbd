package org.safeshar.commands.text;

import java.util.List;
import java.util.Map;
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
  private final long most;

  GrepSearch(Invocation call, Options options, List<Regex> patterns, boolean severalFiles) {
    this.call = call;
    this.options = options;
    this.patterns = patterns;
    matcher = new Matcher(call.budget());
    List<Map.Entry<Character, String>> naming = options.uses("hH");
    named = naming.isEmpty() ? severalFiles : naming.get(naming.size() - 1).getKey() == 'H';
    inverted = options.has('v');
    numbered = options.has('n');
    onlyMatches = options.has('o');
    String limit = options.value('m');
    Cursor digits = new Cursor(limit == null ? "" : limit);
    most = digits.number(Long.MAX_VALUE);
    if (!digits.atEnd()) {
      throw new UsageException(2, "invalid max count");
    }
  }

  /** Searches one input and returns whether any line was selected. */
  boolean run(String name, Bytes bytes) {
    boolean quiet = options.has('q');
    boolean listing = options.has('l') || options.has('L');
    boolean printing = !quiet && !listing && !options.has('c');
    call.budget().scan(bytes.length());
    boolean binary = printing && !options.has('a') && bytes.indexOf(0, 0) >= 0;
    long enough = quiet || listing || binary ? Math.min(most, 1) : most;
    String label = named ? name + ":" : "";
    long count = 0;
    LineReader lines = LineReader.whole(bytes, call.budget());
    for (long number = 1; count < enough && lines.next(); number++) {
      if (matches(lines) != inverted) {
        count++;
        if (binary) {
          call.error(name + ": binary file matches");
        } else if (printing) {
          print(numbered ? label + number + ":" : label, lines);
        }
      }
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

  private void print(String label, LineReader line) {
    if (!onlyMatches) {
      print(label, line.array(), line.start(), line.end());
      return;
    }
    for (int from = line.start(); from < line.end(); ) {
      int start = line.end();
      int end = start;
      for (Regex pattern : patterns) {
        if (matcher.find(pattern, from)
            && (matcher.start(0) < start || (matcher.start(0) == start && matcher.end(0) > end))) {
          start = matcher.start(0);
          end = matcher.end(0);
        }
      }
      if (end > start) {
        print(label, line.array(), start, end);
      }
      from = Math.max(end, start + 1);
    }
  }

  private void print(String label, byte[] array, int start, int end) {
    call.budget().step(12);
    BytesBuilder out = call.out();
    out.append(label);
    out.append(array, start, end);
    out.append('\n');
  }
}
