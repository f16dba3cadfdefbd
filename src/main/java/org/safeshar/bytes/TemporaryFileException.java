package org.safeshar.bytes;

import java.io.IOException;

/** The temporary folder is full or can't be used. The cause says why. */
public final class TemporaryFileException extends IOException {
  private static final long serialVersionUID = 1L;

  TemporaryFileException(String folder, IOException cause) {
    super("cannot write a temporary file in " + folder, cause);
  }
}
