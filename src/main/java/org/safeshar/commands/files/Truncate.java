package org.safeshar.commands.files;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.Node;

/** GNU {@code truncate}, which POSIX lacks, with {@code -c} and {@code -s}. */
public final class Truncate implements Command {
  private static final String ZEROS = "\0".repeat(4096);

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "cs:", "no-create=c", "size=s");
    String size = options.value('s');
    if (size == null || size.isEmpty()) {
      throw new UsageException(1, "you must specify a size");
    }
    char relation = "+-<>/%".indexOf(size.charAt(0)) >= 0 ? size.charAt(0) : '=';
    long amount = BlockSize.parse(size.substring(relation == '=' ? 0 : 1));
    if (amount == 0 && (relation == '/' || relation == '%')) {
      throw new UsageException(1, "division by zero");
    }
    return Operands.each(
        call,
        Operands.atLeast(1, options.operands()),
        path -> {
          if (!options.has('c') || call.files().lookUp(path, true) != null) {
            resize(call, path, relation, amount);
          }
          return true;
        });
  }

  private static void resize(Invocation call, String path, char relation, long amount) {
    Content old =
        call.files().find(path, true) instanceof Node.File file
            ? file.content()
            : Content.of(Bytes.EMPTY);
    long length = old.bytes().length();
    long wanted =
        switch (relation) {
          case '+' -> length + amount;
          case '-' -> Math.max(0, length - amount);
          case '<' -> Math.min(length, amount);
          case '>' -> Math.max(length, amount);
          case '/' -> length / amount * amount;
          case '%' -> (length + amount - 1) / amount * amount;
          default -> amount;
        };
    BytesBuilder bytes = new BytesBuilder(call.budget());
    bytes.append(old.bytes().slice(0, Math.min(length, wanted)));
    for (long gap = wanted - length; gap > 0; gap -= ZEROS.length()) {
      call.budget().step(ZEROS.length() / 8);
      bytes.append(ZEROS.substring(0, (int) Math.min(gap, ZEROS.length())));
    }
    call.create(path, false)
        .write(
            wanted == length ? old : Content.computed(bytes.build(), List.of(), old.isPayload()));
  }
}
