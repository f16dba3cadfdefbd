package org.safeshar.commands.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code diff} of two files in the normal format, with GNU's {@code -i}, {@code -q} and
 * {@code -w}. Deviations: no other format, no folders, every file is text, the changes may be
 * grouped differently, and measured values are equal to the sender's whatever their padding or
 * algorithm.
 */
public final class Diff implements Command {
  private static final int HEAP_PER_LINE = 160;
  private static final int STEPS_PER_LINE = 30;

  private long held;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "abiqw",
            "text=a",
            "ignore-space-change=b",
            "ignore-case=i",
            "brief=q",
            "ignore-all-space=w");
    List<String> names = options.operands();
    if (names.size() != 2) {
      throw new UsageException(Measuring.TROUBLE, "two operands are needed");
    }
    for (String name : names) {
      if (call.files().find(name, true) instanceof Node.Directory) {
        throw new UnsupportedException("comparing a folder");
      }
    }
    Content old = Measuring.read(call, names.get(0));
    Content changed = names.get(0).equals(names.get(1)) ? old : Measuring.read(call, names.get(1));
    if (old == null || changed == null) {
      return Measuring.TROUBLE;
    }
    call.budget().scan(old.bytes().length());
    if (call.observer().comparedLines(old, changed) || old.bytes().mismatch(changed.bytes()) < 0) {
      return 0;
    }
    try {
      return compare(call, options, readLines(call, old), readLines(call, changed));
    } finally {
      call.budget().release(held);
    }
  }

  private List<String> readLines(Invocation call, Content content) {
    List<String> lines = new ArrayList<>();
    for (LineReader reader = LineReader.whole(content.bytes(), call.budget()); reader.next(); ) {
      long heap = HEAP_PER_LINE + 2L * reader.length();
      held += heap;
      call.budget().hold(heap);
      call.budget().step(STEPS_PER_LINE + 2L * reader.length());
      lines.add(reader.terminated() ? reader.text() + "\n" : reader.text());
    }
    return lines;
  }

  private static int compare(
      Invocation call, Options options, List<String> old, List<String> changed) {
    Map<String, Integer> numbers = new HashMap<>();
    int[] oldKeys = number(old, options, numbers);
    int[] changedKeys = number(changed, options, numbers);
    if (Arrays.equals(oldKeys, changedKeys)) {
      return 0;
    }
    if (options.has('q')) {
      call.out().append("Files " + String.join(" and ", options.operands()) + " differ\n");
      return 1;
    }
    for (Hunk hunk : Hunk.between(oldKeys, changedKeys, call.budget())) {
      call.out().append(hunk.header() + "\n");
      print(call.out(), "< ", old.subList(hunk.oldStart(), hunk.oldEnd()));
      call.out().append(hunk.isReplacement() ? "---\n" : "");
      print(call.out(), "> ", changed.subList(hunk.newStart(), hunk.newEnd()));
    }
    return 1;
  }

  /** Gives lines that count as equal the same number. */
  private static int[] number(List<String> lines, Options options, Map<String, Integer> numbers) {
    boolean dropsSpace = options.has('w');
    boolean foldsSpace = dropsSpace || options.has('b');
    boolean foldsCase = options.has('i');
    int[] keys = new int[lines.size()];
    for (int i = 0; i < keys.length; i++) {
      String line = lines.get(i);
      StringBuilder key = new StringBuilder();
      boolean afterSpace = false;
      for (int j = 0; j < line.length(); j++) {
        char c = line.charAt(j);
        boolean space = foldsSpace && Ascii.isSpace(c);
        if (!space) {
          key.append(afterSpace && !dropsSpace ? " " : "");
          key.append(foldsCase && Ascii.isUpper(c) ? Character.toLowerCase(c) : c);
        }
        afterSpace = space;
      }
      keys[i] = numbers.getOrDefault(key.toString(), numbers.size());
      numbers.put(key.toString(), keys[i]);
    }
    return keys;
  }

  private static void print(BytesBuilder out, String mark, List<String> lines) {
    for (String line : lines) {
      out.append(mark + line + (line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n"));
    }
  }
}
