package org.safeshar.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.Observer;
import org.safeshar.checks.Sink;
import org.safeshar.checks.TracedText;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * One call of a utility. Strings hold one byte in each character.
 *
 * <p>Whatever is appended to {@link #out} carries the measurements of the arguments and of all that
 * was read, so a count survives sed, awk or cut without their knowing of checks.
 */
public final class Invocation {
  private static final int STEPS_PER_ARGUMENT = 8;
  private static final int STEPS_PER_ERROR = 80;

  private final String name;
  private final List<TracedText> arguments;
  private final Caller caller;
  private List<Measurement> measurements = List.of();
  private boolean payload;
  private boolean unsupported;
  private @Nullable Content firstRead;
  private @Nullable BytesBuilder out;
  private @Nullable String firstError;

  /** The arguments don't include the name. */
  public Invocation(String name, List<TracedText> arguments, Caller caller) {
    this.name = name;
    this.arguments = arguments;
    this.caller = caller;
    for (TracedText argument : arguments) {
      // Parsing takes every utility a pass over its operands, and a slower one over its options.
      int length = argument.value().length();
      caller
          .budget()
          .step(STEPS_PER_ARGUMENT + (argument.value().startsWith("-") ? 3L * length : length / 4));
      carry(argument.measurements());
    }
  }

  /** Runs a utility, turns its failures into messages, and returns its exit status. */
  public int run(Command command) {
    try {
      int status = command.run(this);
      flush();
      return status;
    } catch (FileException e) {
      error(e);
      return 1;
    } catch (UsageException e) {
      error(String.valueOf(e.getMessage()));
      return e.status();
    } catch (UnsupportedException e) {
      unsupported = true;
      String what = Latin1.decode(String.valueOf(e.getMessage()));
      journal().report(FindingCode.UNSUPPORTED, name + ": " + what + " is not supported");
      return 2;
    }
  }

  /** Returns the name that the utility was called by, without any folder. */
  public String name() {
    return name;
  }

  /** Returns the arguments. */
  public List<String> args() {
    List<String> values = new ArrayList<>(arguments.size());
    for (TracedText argument : arguments) {
      values.add(argument.value());
    }
    return values;
  }

  /** Returns the arguments with their measurements. */
  public List<TracedText> texts() {
    return arguments;
  }

  /** Reads the rest of the standard input. */
  public Content stdin() {
    return absorb(caller.source(0).readAll());
  }

  /**
   * Gives back the last bytes of the standard input, for the next command to read.
   *
   * @param evenToPipe whether the real utility reads no further than it must, and needs no seek
   */
  public void unread(long count, boolean evenToPipe) {
    Source source = caller.source(0);
    if (evenToPipe || source.isSeekable()) {
      source.skip(-count);
    }
  }

  /** Returns the script's exported variables. */
  public Map<String, String> exported() {
    return caller.exported();
  }

  /** Returns the measurements of the arguments and of all that has been read. */
  public List<Measurement> measurements() {
    return measurements;
  }

  /** Reads a file, or the standard input for {@code -}. */
  public Content read(String operand) {
    if (operand.equals("-")) {
      return stdin();
    }
    Node node = files().openForReading(operand);
    return absorb(
        node instanceof Node.Device device
            ? caller.source(device.descriptor()).readAll()
            : ((Node.File) node).content());
  }

  private Content absorb(Content content) {
    carry(content.measurements());
    payload |= content.isPayload();
    firstRead = firstRead == null ? content : firstRead;
    return content;
  }

  /** Adds to the measurements that the output carries. */
  public void carry(List<Measurement> more) {
    budget().step(more.isEmpty() ? 0 : measurements.size() + (long) more.size());
    measurements = Measurements.merge(measurements, more);
    if (Measurements.areUnknown(more)) {
      files().guessed();
    }
  }

  /** Makes the output forget what has been read, for a utility that prints none of it. */
  public void forgetInputs() {
    measurements = List.of();
    payload = false;
  }

  /** Returns bytes as content that was computed from what has been read so far. */
  public Content computed(Bytes bytes) {
    return Content.computed(bytes, measurements, payload)
        .asMember(firstRead == null ? null : firstRead.member())
        .endless(firstRead != null && firstRead.isEndless());
  }

  /** Returns whether the utility was asked for something that it lacks. */
  public boolean wasUnsupported() {
    return unsupported;
  }

  /** Returns the first file or stream that the utility has read, if any. */
  public @Nullable Content firstRead() {
    return firstRead;
  }

  /** Returns the buffer of the standard output. Ask again after any other kind of output. */
  public BytesBuilder out() {
    if (out == null) {
      out = new BytesBuilder(budget());
    }
    return out;
  }

  /** Writes content to the standard output as it is, so that its checks stay with it. */
  public void emit(Content content) {
    flush();
    caller.sink(1).write(content);
  }

  /** Lets the output stand for what has been read, even if no line of that is selected. */
  public void keepEmptyOutput() {
    if (payload) {
      out();
    }
  }

  /** Opens a file or a device for writing. */
  public Sink create(String path, boolean append) {
    return files().openForWriting(path, append, this::deviceSink);
  }

  private Sink deviceSink(int descriptor) {
    return content -> {
      flush();
      caller.sink(descriptor).write(content);
    };
  }

  private void flush() {
    BytesBuilder pending = out;
    out = null;
    if (pending != null) {
      caller.sink(1).write(computed(pending.build()));
    }
  }

  /** Prints a failed file operation to the standard error. */
  public void error(FileException failure) {
    String earlier = firstError;
    error(failure.getMessage());
    // A refusal has its own finding.
    firstError = failure.reason() == FileException.Reason.REFUSED ? earlier : firstError;
  }

  /** Returns the first complaint that the utility printed, if any. */
  public @Nullable String firstError() {
    return firstError;
  }

  /** Prints {@code name: message} to the standard error. */
  public void error(String message) {
    budget().step(STEPS_PER_ERROR);
    firstError = firstError == null ? name + ": " + message : firstError;
    try {
      flush();
      caller.sink(2).write(Content.of(Bytes.ofLatin1(name + ": " + message + "\n")));
    } catch (FileException closed) {
      // A closed descriptor loses the message, as it would under sh.
      out = null;
    }
  }

  /** Records that the utility was asked to run a program, and returns the status for that. */
  public int refuseProgram(String commandLine) {
    String message = name + ": refused to run " + Latin1.quote(commandLine);
    journal().report(FindingCode.PROGRAM_REFUSED, message);
    caller.programs().refused(commandLine);
    return 127;
  }

  /** Runs another program, after all that was printed so far. See {@link Programs#start}. */
  public int start(List<TracedText> command, boolean withInput) {
    flush();
    return caller.programs().start(command, withInput);
  }

  /** Leaves this call to the host's program of the same name, which is never run. */
  public int leaveToHost() {
    List<TracedText> command = new ArrayList<>(arguments);
    command.add(0, TracedText.of(name));
    return caller.programs().startForeign(command);
  }

  /** Returns the path of the program that a name starts, or null if there is none. */
  public @Nullable String findProgram(String program) {
    return caller.programs().find(program);
  }

  /** Returns the workspace as seen from the current folder. */
  public FileView files() {
    return caller.files();
  }

  /** Returns the job's budget. */
  public Budget budget() {
    return caller.budget();
  }

  /** Returns the job's journal. */
  public Journal journal() {
    return caller.journal();
  }

  /** Returns the job's observer of checks. */
  public Observer observer() {
    return caller.observer();
  }

  /** Returns the job's store of compiled scripts and patterns. */
  public CompileCache cache() {
    return caller.cache();
  }
}
