package org.safeshar.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.List;

/** Puts an I/O failure into words. Java leaves the reason out for the commonest ones. */
public final class Failures {
  // Other failures, such as a name that is too long, are the sender's doing and would recur.
  private static final List<String> HOST_TROUBLES =
      List.of(
          "Permission denied",
          "Operation not permitted",
          "Read-only file system",
          "No space left on device",
          "Disk quota exceeded",
          "Too many open files",
          "Input/output error");

  private Failures() {}

  /** Returns whether a message ends in a reason that may pass, so that a later try can succeed. */
  public static boolean isHostTrouble(String message) {
    return HOST_TROUBLES.stream().anyMatch(message::endsWith);
  }

  /** Returns the cause as the system would word it, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (failure instanceof NotDirectoryException) {
      return "Not a directory";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "File exists";
    }
    if (failure instanceof DirectoryNotEmptyException) {
      return "Directory not empty";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? "Input/output error" : reason;
  }
}
