package org.safeshar.commands.text;

import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/** POSIX uniq, with GNU's {@code -i} and {@code -w}. */
public final class Uniq implements Command {
  private static final int COUNT_WIDTH = 7;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "cdf:is:uw:",
            "count=c",
            "repeated=d",
            "skip-fields=f",
            "ignore-case=i",
            "skip-chars=s",
            "unique=u",
            "check-chars=w");
    List<String> files = options.inputs();
    if (files.size() > 2) {
      throw new UsageException(1, "extra operand");
    }
    Key key =
        new Key(
            number(options, 'f', 0),
            number(options, 's', 0),
            number(options, 'w', Integer.MAX_VALUE),
            options.has('i'));
    LineReader lines = LineReader.whole(call.read(files.get(0)).bytes(), call.budget());
    boolean toFile = files.size() == 2 && !files.get(1).equals("-");
    BytesBuilder out = toFile ? new BytesBuilder(call.budget()) : call.out();
    for (boolean more = lines.next(); more; ) {
      String first = lines.text();
      String wanted = key.of(first);
      long count = 0;
      do {
        call.budget().step(20 + 3L * lines.length());
        count++;
        more = lines.next();
      } while (more && key.of(lines.text()).equals(wanted));
      if (!options.has(count == 1 ? 'd' : 'u')) {
        String shown =
            " ".repeat(Math.max(0, COUNT_WIDTH - Long.toString(count).length())) + count + " ";
        out.append((options.has('c') ? shown : "") + first + "\n");
      }
    }
    if (toFile) {
      call.create(files.get(1), false).write(call.computed(out.build()));
    }
    return 0;
  }

  private static int number(Options options, char letter, int byDefault) {
    Cursor digits = new Cursor(Objects.requireNonNullElse(options.value(letter), ""));
    long number = digits.number(byDefault);
    if (!digits.atEnd()) {
      throw new UsageException(1, "invalid number '" + digits.text() + "'");
    }
    return (int) Math.min(number, Integer.MAX_VALUE);
  }

  /** The part of a line that is compared. */
  private record Key(int skippedFields, int skippedBytes, int longest, boolean folds) {
    String of(String line) {
      Cursor in = new Cursor(line);
      for (int i = 0; i < skippedFields && !in.atEnd(); i++) {
        in.takeWhile(" \t");
        in.takeUntil(" \t");
      }
      int start = (int) Math.min(line.length(), in.position() + (long) skippedBytes);
      char[] key =
          line.substring(start, start + Math.min(longest, line.length() - start)).toCharArray();
      for (int i = 0; folds && i < key.length; i++) {
        key[i] = (char) Ascii.toLower(key[i]);
      }
      return new String(key);
    }
  }
}
