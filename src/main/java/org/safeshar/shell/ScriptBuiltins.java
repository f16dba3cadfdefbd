package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.Node;

/** The built-ins that run other commands: {@code eval}, {@code .}, {@code sh} and their kin. */
final class ScriptBuiltins {
  private ScriptBuiltins() {}

  static int eval(Interpreter shell, Invocation call) {
    Fields joined = new Fields(shell.state, null);
    List<TracedText> words = call.texts();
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
    Bytes script;
    try {
      script = call.read(findScript(shell.state, call.args().get(0))).bytes();
    } catch (FileException e) {
      if (e.reason() == FileException.Reason.REFUSED) {
        throw e;
      }
      throw new ShellError(".: cannot open " + e.getMessage());
    }
    return shell.untilReturn(() -> shell.evaluator.evaluate(script));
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
    if (outside == null) {
      throw new ShellError(".: " + name + ": not found in PATH");
    }
    return outside;
  }

  /** Interprets a file, a string or the standard input in a new shell, in the same workspace. */
  static int sh(Interpreter shell, Invocation call) {
    ShellOptions parsed = ShellOptions.read(call, "", "cs");
    List<TracedText> words = parsed.operands();
    String options = parsed.letters();
    boolean inline = options.contains("c");
    boolean fromInput = words.isEmpty() || options.contains("s");
    if (inline && words.isEmpty()) {
      throw new UsageException(2, "-c requires an argument");
    }
    Bytes script;
    try {
      script =
          inline
              ? Bytes.ofLatin1(words.get(0).value())
              : call.read(fromInput ? "-" : words.get(0).value()).bytes();
    } catch (FileException e) {
      throw new UsageException(2, "cannot open " + e.getMessage());
    }
    List<TracedText> nameAndArguments =
        new ArrayList<>(words.subList(inline ? 1 : 0, words.size()));
    if (nameAndArguments.isEmpty() || (fromInput && !inline)) {
      nameAndArguments.add(0, TracedText.of("sh"));
    }
    String shellOptions = options.replace("c", "").replace("s", "");
    return shell.inSubshell(
        shell.state.environment.descriptors,
        () -> {
          becomeNewShell(shell.state, nameAndArguments, shellOptions);
          return shell.evaluator.evaluate(script);
        });
  }

  private static void becomeNewShell(
      ShellState state, List<TracedText> nameAndArguments, String options) {
    state.variables.keepOnlyExported();
    for (String name : state.functions.sortedNames()) {
      state.functions.remove(name);
    }
    String folder = state.environment.folder();
    state.environment = new ExecutionEnvironment(state.files(), state.environment.descriptors);
    state.environment.logicalFolder = folder.equals(state.variables.get("PWD", "")) ? folder : null;
    state.environment.options = options;
    state.environment.scriptName = nameAndArguments.get(0).value();
    state.setArguments(nameAndArguments.subList(1, nameAndArguments.size()));
    state.setStartingVariables();
  }

  static int exec(Interpreter shell, Invocation call) {
    if (call.texts().isEmpty()) {
      return 0;
    }
    int status = invoke(shell, call.texts());
    shell.state.traps.remove(Interpreter.EXIT_TRAP);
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
      return CommandProbes.describe(shell, args.get(name), !options.has('V'), call);
    }
    return invoke(shell, call.texts().subList(name, args.size()));
  }
}
