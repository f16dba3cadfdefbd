package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Programs;
import org.safeshar.commands.Source;
import org.safeshar.machine.Machine;

/** Finds and starts programs on behalf of utilities such as xargs. */
record Launcher(Interpreter shell) implements Programs {
  @Override
  public @Nullable String find(String name) {
    return isOnlyInShell(name) ? null : CommandProbes.pathOf(shell.state, name);
  }

  @Override
  public int start(List<TracedText> command, boolean withInput) {
    if (isOnlyInShell(command.get(0).value())) {
      shell.state.complain(command.get(0).value() + ": not found");
      return CommandSearch.NOT_FOUND;
    }
    Descriptors descriptors = shell.state.environment.descriptors;
    long mark = shell.state.scratch.mark();
    try {
      return shell.inSubshell(
          withInput ? descriptors : descriptors.reading(0, Source.empty()),
          () -> shell.simpleCommands().invoke(command, false));
    } finally {
      shell.state.scratch.releaseTo(mark);
    }
  }

  @Override
  public int startForeign(List<TracedText> command) {
    Machine machine = shell.state.machine;
    return machine == null
        ? shell.search.refuse(command)
        : new MachinePrograms(shell, machine).start(command);
  }

  @Override
  public void refused(String commandLine) {
    if (shell.state.machine != null) {
      shell.state.machine.runs(List.of("sh", "-c", commandLine));
    }
  }

  private boolean isOnlyInShell(String name) {
    return switch (name) {
      case "bash", "dash", "kill", "pwd", "sh" -> false;
      default -> Builtins.named(name, shell.state) != null && shell.state.utility(name) == null;
    };
  }
}
