package org.safeshar.commands.measure;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Checksums;
import org.safeshar.checks.Content;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.model.Measure;

/** GNU {@code sum}, which POSIX left out: BSD's algorithm, or System V's with {@code -s}. */
public final class Sum extends MeasuringCommand {
  private static final int WIDTH = 5;

  private boolean systemV;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "rs", "sysv=s");
    for (Map.Entry<Character, String> use : options.uses("rs")) {
      systemV = use.getKey() == 's';
    }
    return describeAll(call, options);
  }

  @Override
  String describe(Content input, @Nullable String name, Budget budget) {
    Bytes bytes = input.bytes();
    int sum = systemV ? Checksums.systemVSum(bytes, budget) : Checksums.bsdSum(bytes, budget);
    measured(input, Measure.SUM, Integer.toString(sum));
    int blockSize = systemV ? 512 : 1024;
    long blocks = (bytes.length() + blockSize - 1) / blockSize;
    int width = systemV ? 1 : WIDTH;
    String numbers = Measuring.pad(sum, width, "0") + " " + Measuring.pad(blocks, width, " ");
    return name == null ? numbers : numbers + " " + name;
  }
}
