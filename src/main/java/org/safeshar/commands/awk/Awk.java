package org.safeshar.commands.awk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.commands.text.ProgramText;
import org.safeshar.pattern.Regex;
import org.safeshar.workspace.FileException;

/**
 * POSIX awk on bytes. {@code system} and pipes are refused, {@code srand()} doesn't read the clock,
 * and {@code for (k in a)} goes in order of insertion. gawk's extensions are not supported, apart
 * from {@code nextfile}, {@code delete a} and {@code length(a)}.
 */
public final class Awk implements Command {
  private static final int FATAL = 2;
  private static final int STEPS_TO_START = 400;

  static UsageException fatal(String message) {
    return new UsageException(FATAL, message);
  }

  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    int first = firstOperand(args);
    Options options = Options.parse(args.subList(0, first), "F:f:v:");
    List<String> assignments = new ArrayList<>();
    for (Map.Entry<Character, String> use : options.uses("Fv")) {
      assignments.add(use.getKey() == 'F' ? "FS=" + use.getValue() : use.getValue());
    }
    if (!options.has('f') && first == args.size()) {
      throw new UsageException(1, "no program given");
    }
    call.budget().step(STEPS_TO_START);
    try (HeapLease lease = new HeapLease(call.budget())) {
      String text = options.has('f') ? ProgramText.of(call, options.uses("f")) : args.get(first++);
      lease.hold((long) Regex.BYTES_PER_CHARACTER * text.length());
      AwkProgram program =
          call.cache().get(AwkProgram.class, text, () -> new AwkParser(text, call).parse());
      int status =
          new AwkMachine(call, lease, program)
              .run(
                  assignments,
                  args.subList(first, args.size()),
                  text.contains("ENVIRON") ? call.exported() : Map.of());
      call.keepEmptyOutput();
      return status;
    } catch (FileException e) {
      call.error(e);
      return FATAL;
    }
  }

  /** Options end at the program: what follows it is the program's own business. */
  private static int firstOperand(List<String> args) {
    int index = 0;
    while (index < args.size() && args.get(index).length() > 1 && args.get(index).startsWith("-")) {
      String option = args.get(index++);
      if (option.equals("--")) {
        break;
      }
      index += option.length() == 2 ? 1 : 0;
    }
    return Math.min(index, args.size());
  }
}
