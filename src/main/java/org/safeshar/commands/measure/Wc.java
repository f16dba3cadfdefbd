package org.safeshar.commands.measure;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.model.Measure;

/**
 * POSIX {@code wc} with GNU's padding and {@code -L}. A character is a byte. Deviation: no {@code
 * --files0-from}.
 */
public final class Wc implements Command {
  private static final int WIDTH_FOR_PIPES = 7;

  private static final int STEPS_PER_COUNT = 50;
  private static final int TAB_STOP = 8;

  private final List<Measurement> measurements = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(), "lwmcL", "lines=l", "words=w", "chars=m", "bytes=c", "max-line-length=L");
    String columns = columnsOf(options);
    List<String> names = new ArrayList<>();
    List<Content> inputs = new ArrayList<>();
    long size = 0;
    int width = 1;
    for (String name : options.inputs()) {
      Content input = Measuring.read(call, name);
      if (input != null) {
        names.add(options.operands().isEmpty() ? "" : " " + name);
        inputs.add(input);
        size += input.isStraightFromFile() ? input.bytes().length() : 0;
        width = input.isStraightFromFile() ? width : WIDTH_FOR_PIPES;
      }
    }
    boolean several = options.inputs().size() > 1;
    width = several || columns.length() > 1 ? Math.max(width, Long.toString(size).length()) : 1;
    long[] totals = new long[columns.length()];
    for (int i = 0; i < inputs.size(); i++) {
      long[] counts = new long[totals.length];
      for (int column = 0; column < counts.length; column++) {
        char letter = columns.charAt(column);
        counts[column] = count(letter, inputs.get(i).bytes(), call.budget());
        totals[column] =
            letter == 'L'
                ? Math.max(totals[column], counts[column])
                : totals[column] + counts[column];
      }
      print(call, inputs.get(i), columns, counts, width);
      call.out().append(names.get(i) + "\n");
    }
    if (several) {
      print(call, Content.total(inputs), columns, totals, width);
      call.out().append(" total\n");
    }
    call.carry(measurements);
    return inputs.size() == options.inputs().size() ? 0 : 1;
  }

  private static String columnsOf(Options options) {
    StringBuilder columns = new StringBuilder();
    for (char letter : new char[] {'l', 'w', 'm', 'c', 'L'}) {
      if (options.has(letter)) {
        columns.append(letter);
      }
    }
    return columns.isEmpty() ? "lwc" : columns.toString();
  }

  private void print(Invocation call, Content input, String columns, long[] counts, int width) {
    for (int column = 0; column < counts.length; column++) {
      call.budget().step(STEPS_PER_COUNT);
      call.out().append((column == 0 ? "" : " ") + Measuring.pad(counts[column], width, " "));
      switch (columns.charAt(column)) {
        case 'l' ->
            Measuring.note(measurements, new Measurement(input, Measure.LINES, counts[column]));
        case 'w' ->
            Measuring.note(measurements, new Measurement(input, Measure.WORDS, counts[column]));
        case 'L' -> {}
        default ->
            Measuring.note(measurements, new Measurement(input, Measure.BYTES, counts[column]));
      }
    }
  }

  private static long count(char letter, Bytes bytes, Budget budget) {
    if (letter == 'c' || letter == 'm') {
      return bytes.length();
    }
    if (letter == 'l') {
      budget.scan(bytes.length());
      return bytes.count('\n');
    }
    budget.visit(bytes.length() * 2 / 3);
    return letter == 'w' ? words(bytes) : widestLine(bytes);
  }

  private static long words(Bytes bytes) {
    long words = 0;
    boolean inWord = false;
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      byte[] array = chunks.array();
      for (int i = chunks.start(); i < chunks.end(); i++) {
        if (Ascii.isSpace(array[i])) {
          inWord = false;
        } else if (!inWord && isPrintable(array[i])) {
          inWord = true;
          words++;
        }
      }
    }
    return words;
  }

  private static long widestLine(Bytes bytes) {
    long widest = 0;
    long column = 0;
    for (Chunks chunks = bytes.chunks(); chunks.next(); ) {
      for (int i = chunks.start(); i < chunks.end(); i++) {
        byte value = chunks.array()[i];
        switch (value) {
          case '\n', '\r', '\f' -> column = 0;
          case '\t' -> column += TAB_STOP - column % TAB_STOP;
          default -> column += isPrintable(value) ? 1 : 0;
        }
        widest = Math.max(widest, column);
      }
    }
    return widest;
  }

  private static boolean isPrintable(byte value) {
    return value >= ' ' && value <= '~';
  }
}
