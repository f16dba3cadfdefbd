package org.safeshar.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.syntax.Spelling;

/** The machine's programs that only start another: {@code sudo}, {@code env} and their kin. */
final class Wrappers implements Command {
  private final Interpreter shell;
  private final String valuedOptions;
  private final int operands;

  private Wrappers(Interpreter shell, String valuedOptions, int operands) {
    this.shell = shell;
    this.valuedOptions = valuedOptions;
    this.operands = operands;
  }

  /** Returns the wrapper with this name, or null. */
  static @Nullable Command named(String name, Interpreter shell) {
    return switch (name) {
      case "sudo", "doas" -> new Wrappers(shell, "CDghpRrTtUu", 0);
      case "env" -> new Wrappers(shell, "Cu", 0);
      case "nice", "ionice" -> new Wrappers(shell, "cn", 0);
      case "stdbuf" -> new Wrappers(shell, "eio", 0);
      case "timeout" -> new Wrappers(shell, "ks", 1);
      case "fakeroot", "nohup", "pkexec", "setsid", "time" -> new Wrappers(shell, "", 0);
      case "su", "runuser" -> call -> switchUser(shell, call);
      default -> null;
    };
  }

  @Override
  public int run(Invocation call) {
    List<TracedText> words = call.texts();
    Map<Character, String> options = new HashMap<>();
    int first = Math.min(words.size(), readOptions(call.args(), options) + operands);
    int command = first;
    while (command < words.size() && Spelling.isName(nameIn(words.get(command).value()))) {
      command++;
    }
    List<TracedText> assignments = words.subList(first, command);
    List<TracedText> rest = words.subList(command, words.size());
    boolean env = call.name().equals("env");
    return shell.inSubshell(
        shell.state.environment.descriptors,
        () -> {
          if (env) {
            prepare(options, call);
          }
          for (TracedText assignment : assignments) {
            String name = nameIn(assignment.value());
            String value = assignment.value().substring(name.length() + 1);
            shell.state.variables.set(name, new TracedText(value, assignment.measurements()), true);
          }
          if (!rest.isEmpty()) {
            return shell.simpleCommands().invoke(rest, false);
          }
          if (env) {
            call.exported().forEach((name, value) -> call.out().append(name + "=" + value + "\n"));
          }
          return !env && (options.containsKey('s') || options.containsKey('i'))
              ? shell.simpleCommands().invoke(List.of(TracedText.of("bash")), false)
              : 0;
        });
  }

  /** Returns the index of the first word that is no option. */
  private int readOptions(List<String> args, Map<Character, String> options) {
    int next = 0;
    while (next < args.size() && args.get(next).startsWith("-")) {
      String word = args.get(next++);
      if (word.equals("--")) {
        break;
      }
      if (word.equals("--user") || word.equals("--group")) {
        next++;
      }
      for (int i = 1; i < word.length() && !word.startsWith("--"); i++) {
        boolean valued = valuedOptions.indexOf(word.charAt(i)) >= 0;
        boolean apart = valued && i + 1 == word.length() && next < args.size();
        options.put(word.charAt(i), apart ? args.get(next++) : word.substring(i + 1));
        i = valued ? word.length() : i;
      }
    }
    return Math.min(next, args.size());
  }

  private void prepare(Map<Character, String> options, Invocation call) {
    for (String name : call.exported().keySet()) {
      if (options.containsKey('i') || name.equals(options.get('u'))) {
        shell.state.variables.unset(name);
      }
    }
    String folder = options.get('C');
    if (folder != null) {
      shell.state.environment.files = call.files().enter(folder);
      shell.state.environment.logicalFolder = null;
    }
  }

  private static String nameIn(String assignment) {
    return assignment.substring(0, Math.max(0, assignment.indexOf('=')));
  }

  /** Every user is root here, so what is left of su is the shell that it starts. */
  private static int switchUser(Interpreter shell, Invocation call) {
    List<String> args = call.args();
    List<TracedText> command = new ArrayList<>(List.of(TracedText.of("bash")));
    for (int i = 0; i + 1 < args.size() && command.size() == 1; i++) {
      String word = args.get(i);
      if (word.equals("--")) {
        command = call.texts().subList(i + 1, args.size());
        break;
      } else if (word.equals("--command") || (word.startsWith("-") && word.endsWith("c"))) {
        command.addAll(List.of(TracedText.of("-c"), call.texts().get(i + 1)));
      }
    }
    return shell.state.programs().start(command, true);
  }
}
