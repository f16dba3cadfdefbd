package org.safeshar.output.pending;

import java.io.IOException;

/** Another run has held a store's lock for longer than this one could wait. */
public final class StoreBusyException extends IOException {
  private static final long serialVersionUID = 1L;

  StoreBusyException() {
    super("another run holds its lock");
  }
}
