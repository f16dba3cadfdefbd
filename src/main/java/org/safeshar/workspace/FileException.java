package org.safeshar.workspace;

import java.util.Objects;

/** A file operation failed, as a system call would. The script carries on. */
public final class FileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why an operation failed. */
  public enum Reason {
    MISSING("No such file or directory"),
    EXISTS("File exists"),
    NOT_A_DIRECTORY("Not a directory"),
    IS_A_DIRECTORY("Is a directory"),
    NOT_EMPTY("Directory not empty"),
    TOO_MANY_LINKS("Too many levels of symbolic links"),
    NAME_TOO_LONG("File name too long"),
    INVALID("Invalid argument"),
    BAD_DESCRIPTOR("Bad file descriptor"),
    /** The workspace refused, and has recorded why. */
    REFUSED("Permission denied");

    private final String text;

    Reason(String text) {
      this.text = text;
    }
  }

  private final Reason reason;

  /** The message has the form {@code path: reason}, one byte in each character. */
  public FileException(String path, Reason reason) {
    super(path.substring(0, Math.min(path.length(), 300)) + ": " + reason.text, null, false, false);
    this.reason = reason;
  }

  /** Returns why the operation failed. */
  public Reason reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
