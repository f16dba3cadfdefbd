package org.safeshar.shell;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** Commands started with {@code &}. Each has ended before the next command starts. */
final class Jobs {
  /** Process ids are made up, so that a report depends on nothing but the archive. */
  static final int SHELL_ID = 4242;

  private static final int MOST_REMEMBERED = 1024;
  private static final int UNKNOWN = 127;

  private Jobs() {}

  static void ended(ShellState state, int status) {
    ExecutionEnvironment environment = state.environment;
    NavigableMap<Integer, Integer> jobs =
        environment.jobs == null ? new TreeMap<>() : environment.jobs;
    environment.jobs = jobs;
    environment.lastJob = SHELL_ID + ++state.jobsStarted;
    jobs.put(environment.lastJob, status);
    if (jobs.size() > MOST_REMEMBERED) {
      jobs.pollFirstEntry();
    }
  }

  /** {@code wait} gives the status of the last job that it names and knows. */
  static int await(ShellState state, Invocation call) {
    NavigableMap<Integer, Integer> jobs = state.environment.jobs;
    Options options = Options.parse(call.args(), state.isBash() ? "fn" : "");
    List<String> operands = options.operands();
    if (options.has('n')) {
      if (!operands.isEmpty()) {
        throw new UnsupportedException("-n with operands");
      }
      return jobs == null || jobs.isEmpty() ? UNKNOWN : jobs.pollFirstEntry().getValue();
    }
    int status = operands.isEmpty() ? 0 : UNKNOWN;
    for (String operand : operands) {
      if (operand.startsWith("%")) {
        throw new UnsupportedException("the job name " + operand);
      }
      int id = Spelling.smallNumber(operand);
      if (id < 0) {
        throw new UsageException(state.environment.errorStatus(), "Illegal number: " + operand);
      }
      status = jobs == null ? status : jobs.getOrDefault(id, status);
    }
    return status;
  }
}
