package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.syntax.Spelling;

/** The table of the built-ins that bash adds or does otherwise. None of them is special. */
final class BashBuiltins {
  private static final int STEPS_PER_ALIAS = 60;

  private BashBuiltins() {}

  /** Whether bash has a built-in that dash lacks, or leaves to a utility here. */
  static boolean adds(String name) {
    return switch (name) {
      case "builtin", "caller", "declare", "dirs", "let", "mapfile", "popd", "pushd" -> true;
      case "readarray", "shopt", "source", "typeset", "[", "echo", "printf", "test" -> true;
      case "bg", "bind", "compgen", "complete", "compopt", "disown", "enable", "fc", "fg" -> true;
      case "help", "history", "jobs", "logout", "suspend" -> true;
      default -> false;
    };
  }

  /** An error in a built-in's own work only fails it. One in the commands that it runs goes on. */
  static int run(Builtins.Builtin builtin, Interpreter shell, Invocation call) {
    try {
      return dispatch(builtin, shell, call);
    } catch (ShellError error) {
      boolean runsCommands =
          switch (builtin.name()) {
            case ".", "builtin", "command", "eval", "exec", "source" -> true;
            default -> false;
          };
      if (runsCommands || !error.abandonsCommand()) {
        throw error;
      }
      shell.state.complain(error);
      return 1;
    }
  }

  private static int dispatch(Builtins.Builtin builtin, Interpreter shell, Invocation call) {
    ShellState state = shell.state;
    return switch (builtin.name()) {
      case "break", "continue" -> FlowBuiltins.leaveLoopsInBash(state, call);
      case "exit", "return" -> FlowBuiltins.leaveInBash(state, call);
      case "shift" -> shift(state, call);
      case "echo" -> BashPrinting.echo(state, call);
      case "printf" -> BashPrinting.printf(state, call);
      case "[", "test" -> Conditions.testCommand(state).run(call);
      case "declare", "typeset" -> Declare.run(state, call);
      case "mapfile", "readarray" -> Mapfile.run(state, call);
      case "let" -> VariableBuiltins.let(state, call);
      case "set" -> BashOptions.set(state, call);
      case "shopt" -> BashOptions.shopt(state, call);
      case "read" -> Read.runInBash(state, call);
      case ".", "source" -> ScriptBuiltins.source(shell, call);
      case "builtin" -> ScriptBuiltins.builtin(shell, call);
      case "type" -> BashProbes.type(shell, call);
      case "dirs", "popd", "pushd" -> new FolderStack(state, call).run();
      case "alias", "unalias" -> alias(state, call);
      case "caller" -> caller(state, call);
      case "chdir" -> shell.search.refuse(List.of(TracedText.of("chdir")));
      default -> builtin.dispatch(shell, call);
    };
  }

  private static int shift(ShellState state, Invocation call) {
    Long count = FlowBuiltins.numberInBash(call, 1);
    List<TracedText> arguments = state.environment.arguments;
    if (count == null || count < 0 || count > arguments.size()) {
      return 1;
    }
    state.environment.arguments = arguments.subList(count.intValue(), arguments.size());
    return 0;
  }

  /** A script's aliases have no effect unless it sets {@code expand_aliases}. */
  private static int alias(ShellState state, Invocation call) {
    ExecutionEnvironment environment = state.environment;
    List<String> words = BuiltinOptions.parse(call, "ap").operands();
    boolean removes = call.name().equals("unalias");
    if (removes && call.texts().isEmpty()) {
      throw new UsageException(2, "usage: unalias [-a] name ...");
    } else if (!removes
        && (words.isEmpty()
            ? environment.hasAliases
            : environment.has(NamedOption.EXPAND_ALIASES))) {
      throw new UnsupportedException("using an alias");
    }
    int status = 0;
    for (String word : words) {
      state.budget().step(STEPS_PER_ALIAS);
      int equals = removes ? -1 : word.indexOf('=');
      // As a function's attributes are, an alias is a variable that no script can spell.
      String variable = "BASH_ALIAS_" + (equals < 0 ? word : word.substring(0, equals)) + "%%";
      TracedText known = state.variables.get(variable);
      if (equals >= 0) {
        state.variables.set(variable, TracedText.of(word.substring(equals + 1)), false);
        environment.hasAliases = true;
      } else if (known == null) {
        call.error(word + ": not found");
        status = 1;
      } else if (removes) {
        state.variables.unset(variable);
      } else {
        call.out().append("alias " + word + "=" + Quoting.single(known.value()) + "\n");
      }
    }
    if (removes && words.isEmpty() && environment.hasAliases) {
      throw new UnsupportedException("the option -a");
    }
    return status;
  }

  private static int caller(ShellState state, Invocation call) {
    boolean numbered = !call.texts().isEmpty();
    int levels = numbered ? Spelling.smallNumber(call.args().get(0)) : 0;
    if (levels < 0) {
      throw new UsageException(2, call.args().get(0) + ": invalid number");
    }
    CallFrame frame = state.environment.frame;
    for (int i = 0; i < levels && frame != null; i++) {
      frame = frame.caller();
    }
    if (frame == null) {
      call.out().append(numbered ? "" : "0 NULL\n");
      return numbered ? 1 : 0;
    }
    CallFrame outer = frame.caller();
    String name = !numbered ? "" : outer == null ? "main " : outer.name() + " ";
    String file = outer == null ? state.environment.scriptName : outer.file();
    call.out().append(frame.line() + " " + name + file + "\n");
    return 0;
  }
}
