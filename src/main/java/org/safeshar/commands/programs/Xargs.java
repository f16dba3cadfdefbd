package org.safeshar.commands.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.Escapes;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.pattern.Cursor;

/**
 * POSIX {@code xargs}, with GNU's {@code -0 -a -d -i -P -r}.
 *
 * <p>Deviations: the commands run in turn whatever {@code -P} says, and {@code -t} prints nothing.
 */
public final class Xargs implements Command {
  private static final String OPTIONS = "0a:d:I:L:n:P:rtx";
  private static final String[] LONG_OPTIONS = {
    "null=0",
    "arg-file=a",
    "delimiter=d",
    "max-args=n",
    "max-procs=P",
    "no-run-if-empty=r",
    "verbose=t",
    "exit=x"
  };
  private static final int LONGEST_COMMAND = 128 << 10;
  private static final int HEAP_PER_ITEM = 120;
  private static final int SOME_FAILED = 123;
  private static final int TOLD_TO_STOP = 124;
  private static final int NOT_FOUND = 127;

  private int status;

  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    int first = Options.firstOperand(args, OPTIONS, LONG_OPTIONS);
    List<String> given = new ArrayList<>(args.subList(0, first));
    given.replaceAll(arg -> arg.equals("-i") ? "-I{}" : arg);
    Options options = Options.parse(given, OPTIONS, LONG_OPTIONS);
    List<TracedText> command =
        first == args.size()
            ? List.of(TracedText.of("echo"))
            : call.texts().subList(first, args.size());
    String mark = options.value('I');
    if ("".equals(mark)) {
      throw new UsageException(1, "the text to replace is empty");
    }
    Content input = call.read(Objects.requireNonNullElse(options.value('a'), "-"));
    XargsItems items =
        new XargsItems(input.bytes(), delimiter(options), mark != null, call.budget());
    if (mark == null) {
      runInBatches(call, options, command, items);
    } else {
      CommandTemplate template =
          new CommandTemplate(command.stream().map(TracedText::value).toList(), mark);
      for (String item = items.next(); item != null && status <= SOME_FAILED; item = items.next()) {
        note(template.start(call, new TracedText(item, input.measurements()), options.has('a')));
      }
    }
    return status;
  }

  private static int delimiter(Options options) {
    List<Map.Entry<Character, String>> uses = options.uses("0d");
    if (uses.isEmpty()) {
      return XargsItems.NO_DELIMITER;
    }
    Map.Entry<Character, String> last = uses.get(uses.size() - 1);
    String decoded = last.getKey() == '0' ? "\0" : Escapes.FORMAT.decode(last.getValue());
    if (decoded.length() != 1) {
      throw new UsageException(1, "the delimiter must be a single character");
    }
    return decoded.charAt(0);
  }

  private void runInBatches(
      Invocation call, Options options, List<TracedText> command, XargsItems items) {
    long mostItems = limit(options.value('n'));
    long mostLines = limit(options.value('L'));
    boolean runsEmpty = !options.has('r');
    String item = items.next();
    while ((item != null || runsEmpty) && status <= SOME_FAILED) {
      runsEmpty = false;
      try (HeapLease lease = new HeapLease(call.budget())) {
        List<String> batch = new ArrayList<>();
        long lines = 0;
        for (long length = 0;
            item != null
                && batch.size() < mostItems
                && lines < mostLines
                && length < LONGEST_COMMAND;
            item = items.next()) {
          lease.hold(HEAP_PER_ITEM + (long) item.length());
          batch.add(item);
          length += item.length() + 1;
          lines += items.endedLine() ? 1 : 0;
        }
        call.budget().step(command.size() + (long) call.measurements().size());
        List<TracedText> words = new ArrayList<>(command);
        words.addAll(Measurements.distribute(batch, call.measurements()));
        note(call.start(words, options.has('a')));
      }
    }
  }

  private static long limit(@Nullable String text) {
    Cursor digits = new Cursor(text == null ? "" : text);
    long limit = digits.number(Long.MAX_VALUE);
    if (limit == 0 || !digits.atEnd()) {
      throw new UsageException(1, "invalid number '" + text + "'");
    }
    return limit;
  }

  private void note(int ofCommand) {
    if (ofCommand != 0) {
      status = ofCommand == 255 ? TOLD_TO_STOP : ofCommand == NOT_FOUND ? NOT_FOUND : SOME_FAILED;
    }
  }
}
