package org.safeshar.commands;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;

/** How a utility reaches other programs. Functions and the shell's own commands are none. */
public interface Programs {
  /** Returns the path of the program that a name starts, or null if there is none. */
  @Nullable String find(String name);

  /**
   * Runs a program as a child, and returns its status.
   *
   * @param withInput whether it shares the standard input, or finds it empty
   */
  int start(List<TracedText> command, boolean withInput);

  /** Treats a command as one that is not built in, and returns its status. */
  int startForeign(List<TracedText> command);

  /** Notes a command line that a utility would hand to sh, and that is not followed. */
  void refused(String commandLine);
}
