package org.safeshar.checks;

/** Somewhere that a command's output goes. */
public interface Sink {
  /** Appends content, and charges it as produced. */
  void write(Content content);
}
