package org.safeshar.cli.frame;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.TemporaryFileException;

/** Ends a subcommand, or one job of it, with a line for the user and an exit code. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitCode;
  private final String line;

  /** Makes a failure. The message does not begin with the program's name. */
  public Failure(int exitCode, String message) {
    super(message, null, false, false);
    this.exitCode = exitCode;
    this.line = message;
  }

  /** Returns a mistake in the command line. A pointer to the help is printed after it. */
  public static Failure usage(String message) {
    return new Failure(ExitCode.USAGE, message);
  }

  /** Returns the failure to read an input: the one the exception names, or else this one. */
  public static Failure unreadable(String name, IOException cause) {
    Failure spilling = ofTemporaryFile(cause);
    if (spilling != null) {
      return spilling;
    }
    String file = cause instanceof FileSystemException named ? named.getFile() : null;
    return new Failure(
        ExitCode.NO_INPUT, "cannot read " + (file == null ? name : file) + ": " + reason(cause));
  }

  /** Returns the failure to write a file that the user named. */
  public static Failure unwritable(String name, IOException cause) {
    return new Failure(ExitCode.NOT_WRITTEN, "cannot write " + name + ": " + reason(cause));
  }

  /** Returns the failure that stands for anything thrown, so that no stack trace is shown. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    Failure spilling = ofTemporaryFile(thrown);
    if (spilling != null) {
      return spilling;
    }
    if (thrown instanceof UncheckedIOException unchecked) {
      IOException cause = Objects.requireNonNull(unchecked.getCause());
      return new Failure(ExitCode.NOT_WRITTEN, unchecked.getMessage() + ": " + reason(cause));
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Failure(
          ExitCode.INTERNAL, "out of memory; give Java more, as in SAFESHAR_OPTS=-Xmx1g");
    }
    if (thrown instanceof StackOverflowError) {
      return new Failure(
          ExitCode.INTERNAL, "out of stack; give Java more, as in SAFESHAR_OPTS=-Xss64m");
    }
    StackTraceElement[] frames = thrown.getStackTrace();
    String place =
        frames.length == 0
            ? ""
            : " in " + frames[0].getFileName() + ":" + frames[0].getLineNumber();
    return new Failure(ExitCode.INTERNAL, "internal error" + place + ": " + thrown);
  }

  /** The work that needed the temporary file is not to blame, so its own words are left out. */
  private static @Nullable Failure ofTemporaryFile(Throwable thrown) {
    for (Throwable link = thrown; link != null; link = link.getCause()) {
      if (link instanceof TemporaryFileException && link.getCause() instanceof IOException cause) {
        return new Failure(
            ExitCode.NOT_WRITTEN,
            link.getMessage() + ": " + reason(cause) + "; set TMPDIR to a folder with room");
      }
    }
    return null;
  }

  /** Returns why an operation failed, as a phrase in lower case without the file's name. */
  public static String reason(IOException cause) {
    String text =
        cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
    if (text != null && !text.isEmpty()) {
      return Character.toLowerCase(text.charAt(0)) + text.substring(1);
    }
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NotDirectoryException) {
      return "not a directory";
    }
    return cause instanceof FileAlreadyExistsException ? "file exists" : "input/output error";
  }

  /** Returns the code to exit with. */
  public int exitCode() {
    return exitCode;
  }

  /** Returns what to tell the user. */
  public String line() {
    return line;
  }
}
