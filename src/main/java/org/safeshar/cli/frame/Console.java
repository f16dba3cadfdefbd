package org.safeshar.cli.frame;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.SafeText;

/**
 * A subcommand's way to the user: buffered standard streams, the environment, and progress.
 *
 * <p>When standard output is closed or full, further results are dropped and the work goes on, so
 * that no extraction stops half way. {@link #finish} then reports it.
 */
public final class Console extends Printer {
  private static final int BUFFER_SIZE = 32 << 10;

  private final Streams streams;
  private final Environment environment;
  private final String programName;
  // One buffer for both streams keeps their order when they lead to the same place.
  private final byte[] buffer = new byte[BUFFER_SIZE];
  private int buffered;
  private boolean bufferIsDiagnostic;
  private @Nullable IOException outputFailure;
  private @Nullable Progress progress;
  private boolean progressDrawn;
  private boolean inputAsked;
  private boolean terminalInMidLine;

  /** Opens a console whose messages begin with a name. */
  public Console(Streams streams, Environment environment, String programName) {
    super(allowsColour(environment, "1"), allowsColour(environment, "2"));
    this.streams = streams;
    this.environment = environment;
    this.programName = programName;
  }

  private static boolean allowsColour(Environment environment, String descriptor) {
    String refusal = environment.variables().get("NO_COLOR");
    return environment.terminals().contains(descriptor)
        && (refusal == null || refusal.isEmpty())
        && !"dumb".equals(environment.variables().get("TERM"));
  }

  @Override
  public String programName() {
    return programName;
  }

  /** Returns an environment variable's value, or null. */
  public @Nullable String variable(String name) {
    return environment.variables().get(name);
  }

  /** Returns the path that a word of the command line names. */
  public Path path(String word) {
    if (word.isEmpty()) {
      throw Failure.usage("an empty word is not a file name");
    }
    try {
      return environment.directory().resolve(word);
    } catch (InvalidPathException e) {
      throw Failure.usage("cannot use the name '" + word + "' in this locale; try LC_ALL=C.UTF-8");
    }
  }

  /** Returns whether standard output is a terminal. */
  public boolean isTerminal() {
    return environment.terminals().contains("1");
  }

  /** Returns standard input. If that is a terminal, the user is told once that it is awaited. */
  public synchronized InputStream in() {
    if (!inputAsked && environment.terminals().contains("0")) {
      complain("waiting for input from the terminal; end it with Ctrl-D");
      flush();
    }
    inputAsked = true;
    return progress == null ? streams.in() : progress.quietWhileReading(streams.in());
  }

  /**
   * Returns standard output for data, which closing only flushes. A write that fails throws a
   * {@link Failure}, which the caller lets pass.
   */
  public OutputStream out() {
    return new OutputStream() {
      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) {
        Console.this.write(false, bytes, start, length);
        requireOutput();
      }

      @Override
      public void flush() {
        Console.this.flush();
        requireOutput();
      }

      @Override
      public void close() {
        flush();
      }
    };
  }

  private synchronized void requireOutput() {
    if (outputFailure != null) {
      // The empty line leaves the telling to finish().
      throw new Failure(ExitCode.NOT_WRITTEN, "");
    }
  }

  /** Copies an archive's file to standard output. A terminal gets it as harmless text. */
  public void show(InputStream content) throws IOException {
    if (!isTerminal()) {
      content.transferTo(out());
      return;
    }
    Reader text = new InputStreamReader(content, StandardCharsets.UTF_8);
    StringBuilder run = new StringBuilder();
    for (int character = text.read(); character >= 0; character = text.read()) {
      boolean layout = character == '\n' || character == '\t';
      if (layout || (run.length() > BUFFER_SIZE && !Character.isLowSurrogate((char) character))) {
        showRun(run, layout ? Character.toString(character) : "");
      }
      if (!layout) {
        run.append((char) character);
      }
    }
    showRun(run, "");
  }

  private void showRun(StringBuilder run, String end) throws IOException {
    out().write((SafeText.escape(run.toString()) + end).getBytes(StandardCharsets.UTF_8));
    run.setLength(0);
  }

  @Override
  synchronized void write(boolean diagnostic, byte[] bytes, int start, int length) {
    if (diagnostic != bufferIsDiagnostic || length > buffer.length - buffered) {
      flush();
      bufferIsDiagnostic = diagnostic;
    }
    if (length >= buffer.length) {
      send(diagnostic, bytes, start, length);
    } else {
      System.arraycopy(bytes, start, buffer, buffered, length);
      buffered += length;
    }
  }

  /** Sends what is buffered. */
  public synchronized void flush() {
    if (buffered > 0) {
      send(bufferIsDiagnostic, buffer, 0, buffered);
      buffered = 0;
    }
  }

  private void send(boolean diagnostic, byte[] bytes, int start, int length) {
    if (diagnostic || isTerminal()) {
      drawProgress("");
      terminalInMidLine = bytes[start + length - 1] != '\n';
    }
    transmit(diagnostic, bytes, start, length);
  }

  private void transmit(boolean diagnostic, byte[] bytes, int start, int length) {
    OutputStream stream = diagnostic ? streams.err() : streams.out();
    try {
      if (diagnostic || outputFailure == null) {
        stream.write(bytes, start, length);
        stream.flush();
      }
    } catch (IOException e) {
      // If standard error fails there is nobody left to tell.
      outputFailure = diagnostic ? outputFailure : e;
    }
  }

  /** Shows progress from a second from now, if standard error is a terminal that can erase. */
  public synchronized void startProgress() {
    if (environment.terminals().contains("2") && !"dumb".equals(variable("TERM"))) {
      progress = Progress.start(this);
    }
  }

  /** Says how many of several jobs are done, which go by this noun. */
  public synchronized void progress(int done, int total, String noun) {
    if (progress != null) {
      progress.count(done, total, noun);
    }
  }

  /** Replaces the progress line, or with no text erases it. */
  synchronized void drawProgress(String text) {
    if (text.isEmpty() ? progressDrawn : (progress != null && !terminalInMidLine)) {
      byte[] bytes = ("\r\033[K" + text).getBytes(StandardCharsets.UTF_8);
      transmit(true, bytes, 0, bytes.length);
      progressDrawn = !text.isEmpty();
    }
  }

  /** Ends the output, and returns the exit code, made worse if results were lost. */
  public synchronized int finish(int exitCode) {
    if (progress != null) {
      progress.stop();
      progress = null;
      drawProgress("");
    }
    flush();
    if (outputFailure == null) {
      return exitCode;
    }
    // A reader such as head(1) that has seen enough is no cause for a message.
    if (!"Broken pipe".equals(outputFailure.getMessage())) {
      report(Failure.unwritable("to standard output", outputFailure));
      flush();
    }
    return ExitCode.worse(exitCode, ExitCode.NOT_WRITTEN);
  }
}
