package org.safeshar.commands.measure;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Checksums;
import org.safeshar.checks.Content;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.model.Measure;

/** POSIX {@code cksum}. Deviation from GNU's: no options, so no other algorithm. */
public final class Cksum extends MeasuringCommand {
  @Override
  public int run(Invocation call) {
    return describeAll(call, Options.parse(call.args(), ""));
  }

  @Override
  String describe(Content input, @Nullable String name, Budget budget) {
    String crc = Long.toString(Checksums.cksum(input.bytes(), budget));
    String length = Long.toString(input.bytes().length());
    measured(input, Measure.CKSUM, crc);
    measured(input, Measure.BYTES, length);
    return crc + " " + length + (name == null ? "" : " " + name);
  }
}
