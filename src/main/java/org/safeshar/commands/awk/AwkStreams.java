package org.safeshar.commands.awk;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.Escapes;
import org.safeshar.commands.text.OutputFiles;
import org.safeshar.pattern.Cursor;

/** An awk program's main input, and the files that it reads and writes by name. */
final class AwkStreams {
  private static final int BYTES_PER_FILE = 256;
  private static final int STEPS_PER_OPEN = 200;

  private final Invocation call;
  private final AwkHeap memory;
  private final AwkVariables variables;
  private final Values values;
  private final OutputFiles outputs;
  private final Map<String, Records> inputs = new HashMap<>();
  private @Nullable Records main;
  private int nextArgument = 1;
  private boolean anyFile;

  AwkStreams(
      Invocation call, AwkHeap memory, AwkVariables variables, Values values, OutputFiles outputs) {
    this.call = call;
    this.memory = memory;
    this.variables = variables;
    this.values = values;
    this.outputs = outputs;
  }

  /** Carries out an argument of the form name=value, and returns whether it had that form. */
  boolean assign(String argument) {
    call.budget().step(argument.length());
    Cursor in = new Cursor(argument);
    while (AwkTokens.isNameCharacter(in.peek())) {
      in.next();
    }
    String name = argument.substring(0, in.position());
    if (name.isEmpty() || Ascii.isDigit(name.charAt(0)) || !in.take("=")) {
      return false;
    }
    memory.hold(name.length());
    variables.global(name).set(new Values.Input(Escapes.AWK.decode(in.takeUntil(""))));
    return true;
  }

  /** Returns the next record of the main input and counts it, or returns null at the end. */
  @Nullable String nextRecord() {
    do {
      String record = main == null ? null : main.next(values.setting("RS"));
      if (record != null) {
        increment("NR");
        increment("FNR");
        return record;
      }
    } while (openNextFile());
    return null;
  }

  private void increment(String counter) {
    Cell cell = variables.global(counter);
    cell.set(values.number(cell.value()) + 1);
  }

  void skipFile() {
    main = null;
  }

  private boolean openNextFile() {
    while (nextArgument < values.number(variables.global("ARGC").value())) {
      call.budget().step(10);
      Cell cell = variables.global("ARGV").elements().get(Integer.toString(nextArgument++));
      String argument = cell == null ? "" : values.string(cell.value());
      if (!argument.isEmpty() && !assign(argument)) {
        openMain(argument);
        return true;
      }
    }
    if (anyFile) {
      return false;
    }
    openMain("-");
    return true;
  }

  private void openMain(String path) {
    anyFile = true;
    main = open(path);
    variables.global("FILENAME").set(path);
    variables.global("FNR").set(0.0);
  }

  private Records open(String path) {
    call.budget().step(STEPS_PER_OPEN);
    outputs.flush();
    return new Records(call.read(path).bytes(), call.budget());
  }

  /** Returns the next record of a named file, or null at its end. */
  @Nullable String nextRecord(String path) {
    call.budget().scan(path.length());
    Records records = inputs.get(path);
    if (records == null) {
      records = open(path);
      memory.hold(BYTES_PER_FILE + (long) path.length());
      inputs.put(path, records);
    }
    return records.next(values.setting("RS"));
  }

  void write(String path, boolean append, String text) {
    String file = path.equals("-") ? "/dev/stdout" : path;
    outputs.open(file, append);
    outputs.buffer(file, text.length()).append(text);
  }

  void flush() {
    outputs.flush();
  }

  boolean close(String path) {
    call.budget().scan(path.length());
    boolean wasInput = inputs.remove(path) != null;
    memory.hold(wasInput ? -BYTES_PER_FILE - (long) path.length() : 0);
    return outputs.close(path) || wasInput;
  }

  /** Records an attempt to run a command, and returns the status for that. */
  int refuse(String command) {
    call.budget().step(STEPS_PER_OPEN);
    return call.refuseProgram(command);
  }
}
