package org.safeshar.commands;

/** A utility. A new instance serves each call. */
public interface Command {
  /**
   * Runs the utility and returns its exit status.
   *
   * @throws FileException if a file can't be used, which prints the message and gives status 1
   * @throws UsageException if the real utility would reject the call too
   * @throws UnsupportedException if the real utility might do something that this one can't
   */
  int run(Invocation call);
}
