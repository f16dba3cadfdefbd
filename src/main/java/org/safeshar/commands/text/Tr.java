package org.safeshar.commands.text;

import java.util.BitSet;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;

/** POSIX tr, with GNU's {@code -t}. A class in the second set need not face one in the first. */
public final class Tr implements Command {
  private static final int DELETED = -1;
  private static final int STEPS_TO_PREPARE = 200;

  private final int[] table = new int[256];
  private final BitSet squeezed = new BitSet(256);

  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    // Options end at the first set, since the second may well begin with a hyphen.
    int first = 0;
    while (first < args.size() && args.get(first).length() > 1 && args.get(first).startsWith("-")) {
      if (args.get(first++).equals("--")) {
        break;
      }
    }
    Options options =
        Options.parse(
            args.subList(0, first),
            "Ccdst",
            "complement=c",
            "delete=d",
            "squeeze-repeats=s",
            "truncate-set1=t");
    call.budget().step(STEPS_TO_PREPARE);
    prepare(options, args.subList(first, args.size()), call.budget());
    Content input = call.stdin();
    Bytes output = translate(input.bytes(), call.budget());
    call.emit(output.mismatch(input.bytes()) < 0 ? input : call.computed(output));
    return 0;
  }

  private void prepare(Options options, List<String> sets, Budget budget) {
    boolean delete = options.has('d');
    boolean squeeze = options.has('s');
    if (sets.size() < (delete == squeeze ? 2 : 1) || sets.size() > (delete && !squeeze ? 1 : 2)) {
      throw new UsageException(1, "wrong number of operands");
    }
    String from = TrSet.expand(sets.get(0), -1, budget);
    from = options.has('c') || options.has('C') ? TrSet.complement(from) : from;
    String to = sets.size() == 2 ? TrSet.expand(sets.get(1), from.length(), budget) : from;
    int mapped = options.has('t') && !delete ? Math.min(from.length(), to.length()) : from.length();
    if (!delete && mapped > 0 && to.isEmpty()) {
      throw new UsageException(1, "when not truncating set1, string2 must be non-empty");
    }
    for (int c = 0; c < table.length; c++) {
      table[c] = c;
    }
    for (int i = 0; i < mapped; i++) {
      table[from.charAt(i)] = delete ? DELETED : to.charAt(Math.min(i, to.length() - 1));
    }
    for (int i = 0; squeeze && i < to.length(); i++) {
      squeezed.set(to.charAt(i));
    }
  }

  private Bytes translate(Bytes input, Budget budget) {
    BytesBuilder out = new BytesBuilder(budget);
    int previous = DELETED;
    for (Chunks chunks = input.chunks(); chunks.next(); ) {
      budget.step(3L * (chunks.end() - chunks.start()) / 4);
      byte[] array = chunks.array();
      for (int i = chunks.start(); i < chunks.end(); i++) {
        int c = table[array[i] & 0xFF];
        if (c != DELETED && (c != previous || !squeezed.get(c))) {
          out.append(c);
          previous = c;
        }
      }
    }
    return out.build();
  }
}
