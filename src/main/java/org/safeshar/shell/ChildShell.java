package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.model.FindingCode;
import org.safeshar.outline.BashUse;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.workspace.FileException;

/** {@code sh} and {@code bash}: a new shell in the same workspace, with only what is exported. */
final class ChildShell {
  private ChildShell() {}

  /** Interprets a text in a new shell. The first of the words is its {@code $0}. */
  static int run(Interpreter shell, Dialect dialect, Content script, List<TracedText> words) {
    return start(
        shell,
        dialect,
        () -> {
          setWords(shell.state, words);
          return shell.evaluator.evaluateFile(script, true);
        });
  }

  /** Returns the dialect for a text that is given to sh. An archiver's script has only sh. */
  static Dialect dialectForSh(ShellState state, Bytes script) {
    BashUse use =
        state.isBash() || state.machine != null ? BashUse.firstIn(script, state.budget()) : null;
    if (use != null) {
      state.journal().report(FindingCode.READ_AS_BASH, Latin1.decode(use.note()));
    }
    return use == null ? Dialect.SH : Dialect.BASH;
  }

  static int sh(Interpreter shell, Invocation call) {
    ShellOptions parsed = ShellOptions.read(call, "", "cs");
    String options = parsed.letters();
    List<TracedText> words = new ArrayList<>(parsed.operands());
    Content script = takeScript(shell, call, options, words, 2);
    return start(
        shell,
        dialectForSh(shell.state, script.bytes()),
        () -> {
          shell.state.environment.options += options.replace("c", "").replace("s", "");
          setWords(shell.state, words);
          return shell.evaluator.evaluateFile(script, true);
        });
  }

  static int bash(Interpreter shell, Invocation call) {
    List<String> args = call.args();
    List<String> forSet = new ArrayList<>();
    List<String> forShopt = new ArrayList<>();
    String source = "";
    boolean onlyParses = false;
    int next = 0;
    for (; next < args.size() && isOption(args.get(next)); next++) {
      String word = args.get(next);
      if (word.equals("--version")) {
        call.out().append("GNU bash, version 5.2.15(1)-release (x86_64-pc-linux-gnu)\n");
        return 0;
      } else if (word.equals("-n")) {
        onlyParses = true;
      } else if (word.startsWith("--")) {
        requireInert(word);
      } else if (word.chars().anyMatch(letter -> "irD".indexOf(letter) >= 0)) {
        throw new UnsupportedException("the option " + word);
      } else if ((word.equals("-O") || word.equals("+O")) && next + 1 < args.size()) {
        forShopt.add(word.charAt(0) + args.get(++next));
      } else {
        source += word.contains("c") && !source.contains("c") ? "c" : "";
        source += word.contains("s") && !source.contains("s") ? "s" : "";
        String rest = word.replace("c", "").replace("s", "").replace("l", "");
        forSet.add(rest.length() > 1 ? rest : "+");
        for (int at = word.indexOf('o');
            at >= 0 && next + 1 < args.size();
            at = word.indexOf('o', at + 1)) {
          forSet.add(args.get(++next));
        }
      }
    }
    next +=
        next < args.size() && (args.get(next).equals("-") || args.get(next).equals("--")) ? 1 : 0;
    List<TracedText> words = new ArrayList<>(call.texts().subList(next, args.size()));
    String letters = source.isEmpty() && words.isEmpty() ? "s" : source;
    Content script = takeScript(shell, call, letters, words, CommandSearch.NOT_FOUND);
    String head = script.bytes().slice(0, Math.min(script.bytes().length(), 80)).toLatin1() + "\n";
    if (!letters.contains("s") && head.lastIndexOf('\0', head.indexOf('\n')) >= 0) {
      throw new UsageException(126, "cannot execute binary file");
    } else if (onlyParses) {
      return checkSyntax(call, script.bytes());
    }
    return start(
        shell,
        Dialect.BASH,
        () -> {
          BashOptions.read(shell.state, call, forSet);
          for (String option : forShopt) {
            BashOptions.putByName(shell.state, option.substring(1), option.charAt(0) == '-', false);
          }
          shell.state.environment.options += letters;
          setWords(shell.state, words);
          return shell.evaluator.evaluateFile(script, true);
        });
  }

  private static int checkSyntax(Invocation call, Bytes script) {
    StatementParser parser = new StatementParser(script, 1, call.budget(), Dialect.BASH);
    try {
      while (parser.next() != null) {
        call.budget().step(1);
      }
      return 0;
    } catch (SyntaxException e) {
      throw new UsageException(2, "line " + e.line() + ": " + e.getMessage());
    }
  }

  private static boolean isOption(String word) {
    return word.length() > 1 && !word.equals("--") && "+-".indexOf(word.charAt(0)) >= 0;
  }

  private static void requireInert(String option) {
    if (!List.of("--login", "--noediting", "--noprofile", "--norc").contains(option)) {
      throw new UnsupportedException("the option " + option);
    }
  }

  /** Reads the string, the file or the standard input, and leaves $0 and the arguments. */
  private static Content takeScript(
      Interpreter shell, Invocation call, String options, List<TracedText> words, int ifMissing) {
    boolean inline = options.contains("c");
    boolean fromInput = words.isEmpty() || options.contains("s");
    if (inline && words.isEmpty()) {
      throw new UsageException(2, "-c requires an argument");
    }
    Content script;
    try {
      script =
          inline
              ? Content.of(Bytes.ofLatin1(words.remove(0).value()))
              : call.read(fromInput ? "-" : words.get(0).value());
    } catch (FileException e) {
      throw new UsageException(ifMissing, "cannot open " + e.getMessage());
    }
    if (words.isEmpty() || (fromInput && !inline)) {
      words.add(0, TracedText.of(call.name()));
    }
    if (shell.state.machine != null) {
      new MachinePrograms(shell, shell.state.machine).announce(script, words);
    }
    return script;
  }

  private static void setWords(ShellState state, List<TracedText> words) {
    state.environment.scriptName = words.get(0).value();
    state.setArguments(words.subList(1, words.size()));
  }

  private static int start(Interpreter shell, Dialect dialect, IntSupplier work) {
    return shell.inSubshell(
        shell.state.environment.descriptors,
        () -> {
          becomeNewShell(shell.state, dialect);
          return work.getAsInt();
        });
  }

  private static void becomeNewShell(ShellState state, Dialect dialect) {
    for (String name : state.functions.sortedNames()) {
      if (dialect == Dialect.SH || !FunctionAttributes.isExported(state, name)) {
        state.functions.remove(name);
      }
    }
    for (String name : state.traps.sortedNames()) {
      state.traps.remove(name);
    }
    state.variables.keepOnlyExported();
    ExecutionEnvironment parent = state.environment;
    String folder = parent.folder();
    state.environment = new ExecutionEnvironment(state.files(), parent.descriptors);
    state.environment.logicalFolder = folder.equals(state.variables.get("PWD", "")) ? folder : null;
    state.environment.speak(dialect);
    state.setStartingVariables();
  }
}
