package org.safeshar.commands.sed;

import java.util.List;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.commands.text.OperandReader;
import org.safeshar.commands.text.RegexArguments;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/**
 * Minix's {@code gres [-g] SEARCH REPLACE [FILE...]}, with which its shar strips prefixes. It
 * replaces every match of an extended pattern, or with {@code -g} the first on each line.
 *
 * <p>Deviations: long lines are not broken, and the replacement takes sed's escapes too.
 */
public final class Gres implements Command {
  private static final int NO_MATCH = 1;
  private static final int TROUBLE = 2;
  private static final int STEPS_PER_LINE = 6;

  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    boolean onlyFirst = !args.isEmpty() && args.get(0).startsWith("-g");
    args = args.subList(onlyFirst ? 1 : 0, args.size());
    if (args.size() < 2 || args.get(0).isEmpty()) {
      throw new UsageException(TROUBLE, "needs a pattern and its replacement");
    }
    Regex regex = RegexArguments.compile(call, args.get(0), Regex.EXTENDED);
    call.budget().step(args.get(1).length());
    Replacement replacement = new Replacement(args.get(1));
    OperandReader inputs =
        new OperandReader(call, args.size() == 2 ? List.of("-") : args.subList(2, args.size()));
    Matcher matcher = new Matcher(call.budget());
    boolean matched = false;
    try (HeapLease lease = new HeapLease(call.budget())) {
      SedSpace result = new SedSpace(call.budget(), lease);
      while (inputs.next()) {
        for (LineReader line = LineReader.whole(inputs.content().bytes(), call.budget());
            line.next(); ) {
          call.budget().step(STEPS_PER_LINE);
          matcher.reset(line.array(), line.start(), line.end());
          result.clear();
          int copied = line.start();
          for (boolean found = matcher.find(regex, copied);
              found;
              found = !onlyFirst && matcher.findNext(regex)) {
            call.budget().step(4L + replacement.length());
            result.append(line.array(), copied, matcher.start(0));
            replacement.expand(matcher, regex.groups(), line.array(), result);
            copied = matcher.end(0);
            matched = true;
          }
          result.append(line.array(), copied, line.end());
          result.append('\n');
          call.out().append(result.array(), 0, result.length());
        }
      }
    }
    return inputs.failed() ? TROUBLE : matched ? 0 : NO_MATCH;
  }
}
