package org.safeshar.commands.measure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.model.Measure;

/** A utility that prints one line of measurements for each input. */
abstract class MeasuringCommand implements Command {
  private final List<Measurement> measurements = new ArrayList<>();

  /** Returns the line for one input, without its line feed. The name is null if none was given. */
  abstract String describe(Content input, @Nullable String name, Budget budget);

  /** Notes a value that the line shows. */
  final void measured(Content input, Measure measure, String value) {
    Measuring.note(measurements, new Measurement(input, measure, value));
  }

  /** Prints the line of each input, and returns the exit status. */
  final int describeAll(Invocation call, Options options) {
    int status = 0;
    // Printed at once, since a message in between would send earlier lines off unmarked.
    BytesBuilder lines = new BytesBuilder(call.budget());
    for (String name : options.inputs()) {
      Content input = Measuring.read(call, name);
      if (input == null) {
        status = 1;
      } else {
        lines.append(describe(input, options.operands().isEmpty() ? null : name, call.budget()));
        lines.append('\n');
      }
    }
    call.carry(measurements);
    call.emit(call.computed(lines.build()));
    return status;
  }
}
