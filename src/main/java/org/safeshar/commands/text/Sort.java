package org.safeshar.commands.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;
import org.safeshar.workspace.FileException;

/**
 * POSIX sort in the C locale, with the old {@code +POS -POS} and GNU's {@code -h -s -V}. It works
 * in memory, and {@code -m} sorts too.
 */
public final class Sort implements Command {
  private static final int TROUBLE = 2;
  private static final int BYTES_PER_LINE = 56;

  private final List<SortKey> keys = new ArrayList<>();
  private int lastResort;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            modernise(call.args()),
            "CS:T:Vbcdfhik:mno:rst:u",
            "version-sort=V",
            "human-numeric-sort=h",
            "ignore-leading-blanks=b",
            "dictionary-order=d",
            "ignore-case=f",
            "ignore-nonprinting=i",
            "key=k",
            "merge=m",
            "numeric-sort=n",
            "output=o",
            "reverse=r",
            "stable=s",
            "field-separator=t",
            "unique=u");
    Budget budget = call.budget();
    try (HeapLease lease = new HeapLease(budget)) {
      readKeys(options);
      List<String> lines = new ArrayList<>();
      for (String operand : options.inputs()) {
        LineReader reader = LineReader.whole(call.read(operand).bytes(), budget);
        while (reader.next()) {
          budget.step(8);
          lease.hold(BYTES_PER_LINE + (long) reader.length());
          lines.add(reader.text());
        }
      }
      if (options.has('c') || options.has('C')) {
        return check(call, options, lines);
      }
      lines.sort((left, right) -> compare(left, right, budget));
      write(call, options, lines);
      return 0;
    } catch (FileException e) {
      call.error(e);
      return TROUBLE;
    }
  }

  /** Rewrites the old {@code +1.2n -3}, which counts from 0, as a {@code -k}. */
  private static List<String> modernise(List<String> args) {
    List<String> modern = new ArrayList<>();
    boolean afterStart = false;
    boolean optionsEnded = false;
    for (String arg : args) {
      Cursor in = new Cursor(arg);
      int sign = in.next();
      long field = in.number(-1);
      long character = in.take(".") ? in.number(0) : 0;
      boolean start = sign == '+' && field >= 0 && !optionsEnded;
      if (start) {
        modern.add("-k" + (field + 1) + "." + (character + 1) + in.takeUntil(""));
      } else if (sign == '-' && field >= 0 && afterStart) {
        String end = character == 0 ? "" + Math.max(field, 1) : (field + 1) + "." + character;
        modern.add(modern.remove(modern.size() - 1) + "," + end + in.takeUntil(""));
      } else {
        modern.add(arg);
      }
      afterStart = start;
      optionsEnded |= arg.equals("--");
    }
    return modern;
  }

  private void readKeys(Options options) {
    String separator = options.value('t');
    if (separator != null && separator.length() != 1) {
      throw new UsageException(TROUBLE, "the separator must be a single character");
    }
    StringBuilder letters = new StringBuilder();
    for (char letter : SortKey.MODIFIERS.toCharArray()) {
      letters.append(options.has(letter) ? String.valueOf(letter) : "");
    }
    String global = letters.toString();
    for (Map.Entry<Character, String> key : options.uses("k")) {
      keys.add(new SortKey(key.getValue(), global, separator == null ? -1 : separator.charAt(0)));
    }
    int direction = options.has('r') ? -1 : 1;
    if (keys.isEmpty() && !global.isEmpty() && !global.equals("r")) {
      keys.add(new SortKey("1", global, -1));
    }
    lastResort = !keys.isEmpty() && (options.has('s') || options.has('u')) ? 0 : direction;
  }

  private int compare(String left, String right, Budget budget) {
    for (SortKey key : keys) {
      budget.step(key.cost * (64 + (left.length() + (long) right.length()) / 2));
      int order = key.compare(left, right);
      if (order != 0) {
        return order;
      }
    }
    budget.scan(64L + Math.min(left.length(), right.length()));
    return lastResort * left.compareTo(right);
  }

  private int check(Invocation call, Options options, List<String> lines) {
    int highestAllowed = options.has('u') ? -1 : 0;
    for (int i = 1; i < lines.size(); i++) {
      if (compare(lines.get(i - 1), lines.get(i), call.budget()) > highestAllowed) {
        if (options.has('c')) {
          call.error(options.inputs().get(0) + ":" + (i + 1) + ": disorder: " + lines.get(i));
        }
        return 1;
      }
    }
    return 0;
  }

  private void write(Invocation call, Options options, List<String> lines) {
    String path = options.value('o');
    BytesBuilder out = path == null ? call.out() : new BytesBuilder(call.budget());
    boolean unique = options.has('u');
    for (int i = 0; i < lines.size(); i++) {
      if (!unique || i == 0 || compare(lines.get(i - 1), lines.get(i), call.budget()) != 0) {
        out.append(lines.get(i));
        out.append('\n');
      }
    }
    if (path != null) {
      call.create(path, false).write(call.computed(out.build()));
    }
  }
}
