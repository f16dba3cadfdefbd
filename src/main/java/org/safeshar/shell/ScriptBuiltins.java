package org.safeshar.shell;

import java.util.List;
import org.safeshar.checks.Content;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.Node;

/** The built-ins that run other commands: {@code eval}, {@code .} and their kin. */
final class ScriptBuiltins {
  private ScriptBuiltins() {}

  static int eval(Interpreter shell, Invocation call) {
    Fields joined = new Fields(shell.state, null);
    List<TracedText> words =
        shell.state.isBash() ? BuiltinOptions.parse(call, "").texts() : call.texts();
    for (int i = 0; i < words.size(); i++) {
      joined.add(i == 0 ? "" : " ", false);
      joined.add(words.get(i).value(), false);
    }
    return shell.evaluator.evaluate(joined.toText().value());
  }

  static int dot(Interpreter shell, Invocation call) {
    if (call.texts().isEmpty()) {
      return 0;
    }
    Content script;
    try {
      script = call.read(findScript(shell.state, call.args().get(0)));
    } catch (FileException e) {
      if (e.reason() == FileException.Reason.REFUSED) {
        throw e;
      }
      throw new ShellError(".: cannot open " + e.getMessage());
    }
    return shell.untilReturn(() -> shell.evaluator.evaluateFile(script, false));
  }

  /** If only an outside folder could hold the script, returns that path, to be refused. */
  private static String findScript(ShellState state, String name) {
    if (name.contains("/")) {
      return name;
    }
    String outside = null;
    for (String path : SearchPath.candidates(state.variables.get("PATH", ""), name, state)) {
      if (state.files().find(path, true) instanceof Node.File) {
        return path.equals("-") ? "./-" : path;
      }
      outside = outside == null && state.files().isOutside(path) ? path : outside;
    }
    if (state.machine != null) {
      return state.machine.hasRunProgram() ? name : "/usr/bin/" + name;
    }
    if (outside == null) {
      throw new ShellError(".: " + name + ": not found in PATH");
    }
    return outside;
  }

  static int source(Interpreter shell, Invocation call) {
    List<TracedText> words = BuiltinOptions.parse(call, "").texts();
    if (words.isEmpty()) {
      throw new UsageException(2, "filename argument required");
    }
    ExecutionEnvironment environment = shell.state.environment;
    String path = findSource(shell.state, words.get(0).value());
    Content script = call.read(path.equals("-") ? "./-" : path);
    List<TracedText> callers = environment.arguments;
    List<TracedText> own = words.size() > 1 ? words.subList(1, words.size()) : callers;
    long weight = environment.argumentsWeight;
    CallFrame caller = environment.frame;
    long line = environment.line;
    environment.frame = new CallFrame("source", path, line, caller);
    environment.arguments = own;
    try {
      int status = shell.untilReturn(() -> shell.evaluator.evaluateFile(script, false));
      Traps.fire(shell, Traps.RETURN, status);
      return status;
    } finally {
      environment.frame = caller;
      environment.line = line;
      // What the file gives to `set` stays.
      if (words.size() > 1 && environment.argumentsWeight == weight) {
        environment.arguments = callers;
      }
    }
  }

  /** Bash looks in PATH, and then in the current folder. */
  private static String findSource(ShellState state, String name) {
    if (!name.contains("/") && state.environment.has(NamedOption.SOURCEPATH)) {
      for (String path : SearchPath.candidates(state.variables.get("PATH", ""), name, state)) {
        if (state.files().find(path, true) instanceof Node.File) {
          return path;
        }
      }
    }
    return name;
  }

  static int builtin(Interpreter shell, Invocation call) {
    List<TracedText> words = BuiltinOptions.parse(call, "").texts();
    if (!words.isEmpty() && !BashProbes.isBuiltin(words.get(0).value(), shell.state)) {
      throw new UsageException(1, words.get(0).value() + ": not a shell builtin");
    }
    return words.isEmpty() ? 0 : invoke(shell, words);
  }

  static int exec(Interpreter shell, Invocation call) {
    List<TracedText> words = call.texts();
    if (shell.state.isBash()) {
      BuiltinOptions options = BuiltinOptions.parse(call, "a:cl");
      if (!options.values().isEmpty()) {
        throw new UnsupportedException("an option");
      }
      words = options.texts();
    }
    if (words.isEmpty()) {
      return 0;
    }
    int status = invoke(shell, words);
    shell.state.traps.remove(Traps.EXIT);
    throw new Jump(Jump.Kind.EXIT, status);
  }

  private static int invoke(Interpreter shell, List<TracedText> fields) {
    shell.descend();
    try {
      return shell.simpleCommands().invoke(fields, false);
    } finally {
      shell.ascend();
    }
  }

  /** Runs a name that is no function, or says what the name is. */
  static int command(Interpreter shell, Invocation call) {
    List<String> args = call.args();
    int name = 0;
    while (name < args.size()
        && args.get(name).startsWith("-")
        && (name == 0 || !args.get(name - 1).equals("--"))) {
      name++;
    }
    Options options = Options.parse(args.subList(0, name), "pvV");
    if (name == args.size()) {
      return 0;
    }
    if (options.has('v') || options.has('V')) {
      return shell.state.isBash()
          ? BashProbes.command(
              shell.state, call, args.subList(name, args.size()), !options.has('V'))
          : CommandProbes.describe(shell, args.get(name), !options.has('V'), call);
    }
    return invoke(shell, call.texts().subList(name, args.size()));
  }
}
