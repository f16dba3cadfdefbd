package org.safeshar.commands.text;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.model.Limit;

/** POSIX paste. */
public final class Paste implements Command {
  private static final int STEPS_PER_CELL = 12;

  private String delimiters = "\t";

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "d:s", "delimiters=d", "serial=s");
    String given = options.value('d');
    if (given != null) {
      delimiters = given.isEmpty() ? "\0" : Escapes.TR.decode(given);
    }
    try (HeapLease lease = new HeapLease(call.budget())) {
      List<LineReader> columns = new ArrayList<>();
      int standardInput = -1;
      for (String operand : options.inputs()) {
        if (operand.equals("-") && standardInput >= 0) {
          columns.add(columns.get(standardInput));
          continue;
        }
        standardInput = operand.equals("-") ? columns.size() : standardInput;
        Bytes text = call.read(operand).bytes();
        // Each reader may come to hold its longest line.
        lease.hold(200 + Math.min(text.length(), call.budget().limits().get(Limit.VARIABLE)));
        columns.add(LineReader.whole(text, call.budget()));
      }
      if (options.has('s')) {
        columns.forEach(lines -> join(call, lines));
      } else {
        merge(call, columns);
      }
    }
    return 0;
  }

  private void join(Invocation call, LineReader lines) {
    for (long cell = 0; lines.next(); cell++) {
      call.budget().step(STEPS_PER_CELL);
      call.out().append(before(cell) + lines.text());
    }
    call.out().append('\n');
  }

  private void merge(Invocation call, List<LineReader> columns) {
    for (boolean any = true; any; ) {
      any = false;
      StringBuilder gap = new StringBuilder();
      for (int cell = 0; cell < columns.size(); cell++) {
        call.budget().step(STEPS_PER_CELL);
        gap.append(before(cell));
        if (columns.get(cell).next()) {
          call.out().append(gap + columns.get(cell).text());
          gap.setLength(0);
          any = true;
        }
      }
      call.out().append(any ? gap + "\n" : "");
    }
  }

  private String before(long cell) {
    char delimiter = cell == 0 ? 0 : delimiters.charAt((int) ((cell - 1) % delimiters.length()));
    return delimiter == 0 ? "" : String.valueOf(delimiter);
  }
}
