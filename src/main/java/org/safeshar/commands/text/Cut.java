package org.safeshar.commands.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/**
 * POSIX cut, with GNU's {@code --complement}. A character is a byte, and the delimiter is never a
 * line feed.
 */
public final class Cut implements Command {
  private static final int BYTES_PER_LIST_CHARACTER = 32;
  private static final String COMPLEMENT = "~";

  /** Positions from one to another, both included, counted from 1. */
  private record Range(long first, long last) {}

  private final List<Range> ranges = new ArrayList<>();
  private boolean complement;
  private @Nullable String outputDelimiter;
  private int nextRange;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "b:c:d:f:nsO:" + COMPLEMENT,
            "bytes=b",
            "characters=c",
            "delimiter=d",
            "fields=f",
            "only-delimited=s",
            "output-delimiter=O",
            "complement=" + COMPLEMENT);
    List<Map.Entry<Character, String>> lists = options.uses("bcf");
    String delimiter = Objects.requireNonNullElse(options.value('d'), "\t");
    boolean byField = options.has('f');
    if (lists.size() != 1) {
      throw new UsageException(1, "you must specify one list of bytes, characters, or fields");
    }
    if (delimiter.length() > 1 || (!byField && (options.has('d') || options.has('s')))) {
      throw new UsageException(1, "the delimiter must be a single character, and goes with -f");
    }
    if (delimiter.equals("\n")) {
      throw new UnsupportedException("a line feed as the delimiter");
    }
    outputDelimiter = options.value('O');
    if (outputDelimiter != null && (!byField || outputDelimiter.isEmpty())) {
      throw new UnsupportedException("this use of --output-delimiter");
    }
    complement = options.has(COMPLEMENT.charAt(0));
    boolean onlyDelimited = options.has('s');
    byte separator = delimiter.isEmpty() ? 0 : (byte) delimiter.charAt(0);
    OperandReader inputs = new OperandReader(call, options.inputs());
    try (HeapLease lease = new HeapLease(call.budget())) {
      String list = lists.get(0).getValue();
      lease.hold((long) BYTES_PER_LIST_CHARACTER * list.length());
      call.budget().step(16L * list.length());
      parse(list);
      while (inputs.next()) {
        LineReader line = LineReader.whole(inputs.content().bytes(), call.budget());
        while (line.next()) {
          call.budget().step(2 + 3L * line.length() / 2);
          nextRange = 0;
          if (byField) {
            cutFields(line, separator, onlyDelimited, call.out());
          } else {
            cutBytes(line, call.out());
          }
        }
      }
    }
    call.keepEmptyOutput();
    return inputs.failed() ? 1 : 0;
  }

  private void parse(String list) {
    Cursor in = new Cursor(list);
    do {
      long first = in.number(-1);
      boolean span = in.take("-");
      long last = span ? in.number(first < 0 ? -1 : Long.MAX_VALUE) : first;
      if (first == 0 || last < Math.max(first, 1) || !(in.atEnd() || in.seesAny(", \t"))) {
        throw new UsageException(1, "invalid list of positions");
      }
      ranges.add(new Range(first, last));
    } while (in.next() != Cursor.END);
    ranges.sort(Comparator.comparingLong(Range::first));
  }

  /** Tests a position. Within a line they must be asked for in rising order. */
  private boolean selects(int position) {
    while (nextRange < ranges.size() && ranges.get(nextRange).last() < position) {
      nextRange++;
    }
    return complement != (nextRange < ranges.size() && ranges.get(nextRange).first() <= position);
  }

  private void cutBytes(LineReader line, BytesBuilder out) {
    for (int i = 0; i < line.length(); i++) {
      if (selects(i + 1)) {
        out.append(line.at(i));
      }
    }
    out.append('\n');
  }

  private void cutFields(LineReader line, byte separator, boolean onlyDelimited, BytesBuilder out) {
    boolean delimited = ByteSearch.indexOf(line.array(), line.start(), line.end(), separator) >= 0;
    if (!delimited && onlyDelimited) {
      return;
    }
    boolean any = false;
    for (int start = line.start(), field = 1; start <= line.end(); field++) {
      int found = ByteSearch.indexOf(line.array(), start, line.end(), separator);
      int end = found < 0 ? line.end() : found;
      if (!delimited || selects(field)) {
        if (any && outputDelimiter != null) {
          out.append(outputDelimiter);
        } else if (any) {
          out.append(separator);
        }
        out.append(line.array(), start, end);
        any = true;
      }
      start = end + 1;
    }
    out.append('\n');
  }
}
