package org.safeshar.commands;

import java.util.Map;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Observer;
import org.safeshar.checks.Sink;
import org.safeshar.journal.Journal;
import org.safeshar.workspace.FileView;

/** What the shell hands to a utility: its descriptors, its files and the job's services. */
public interface Caller {
  /** Returns what a descriptor, or a {@link Node.Device} constant, reads from. */
  Source source(int descriptor);

  /** Returns what a descriptor, or a {@link Node.Device} constant, writes to. */
  Sink sink(int descriptor);

  /** Returns the workspace as seen from the current folder. */
  FileView files();

  /** Returns the script's exported variables. */
  Map<String, String> exported();

  /** Returns the way to other programs. */
  Programs programs();

  /** Returns the job's budget. */
  Budget budget();

  /** Returns the job's journal. */
  Journal journal();

  /** Returns the job's observer of checks. */
  Observer observer();

  /** Returns the job's store of compiled scripts and patterns. */
  CompileCache cache();
}
