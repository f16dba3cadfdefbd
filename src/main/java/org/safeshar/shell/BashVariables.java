package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Spelling;

/** The variables that bash itself sets, and those whose values it works out on demand. */
final class BashVariables {
  private static final String MACHINE = "x86_64-pc-linux-gnu";
  // The time at which the clock of `date` stands.
  private static final long EPOCH = 946_684_800;
  // A loop that waits for the clock must end, and a script that only reads it takes no time.
  private static final int READINGS_PER_SECOND = 64;

  private static final String COMPUTED =
      "_ BASHOPTS BASHPID BASH_ALIASES BASH_ARGC BASH_ARGV BASH_ARGV0 BASH_CMDS BASH_COMMAND"
          + " BASH_LINENO BASH_SOURCE BASH_SUBSHELL DIRSTACK EPOCHREALTIME EPOCHSECONDS FUNCNAME"
          + " LINENO PIPESTATUS RANDOM SECONDS SHELLOPTS SRANDOM";

  private long seedsGiven;
  private long clockReadings;

  /** Sets what a new bash starts with, besides what dash does. */
  static void start(ShellState state) {
    Variables variables = state.variables;
    int level = Math.max(0, Spelling.smallNumber(variables.get("SHLVL", "0")));
    variables.define("SHLVL", Variable.of(Integer.toString(level + 1), "x"));
    variables.define("BASH", Variable.of("/bin/bash", ""));
    variables.define("BASH_VERSION", Variable.of("5.2.15(1)-release", ""));
    variables.define(
        "BASH_VERSINFO", array(List.of("5", "2", "15", "1", "release", MACHINE), state).with('r'));
    variables.define("GROUPS", array(List.of("0"), state));
    variables.define("UID", Variable.of("0", "ir"));
    variables.define("EUID", Variable.of("0", "ir"));
    variables.define("PPID", variables.describe("PPID").with('i').with('r'));
    variables.define("OPTIND", variables.describe("OPTIND").with('i'));
    variables.define("OPTERR", Variable.of("1", ""));
    variables.define("PS4", Variable.of("+ ", ""));
    inherit("HOSTNAME", "localhost", variables);
    inherit("HOSTTYPE", "x86_64", variables);
    inherit("MACHTYPE", MACHINE, variables);
    inherit("OSTYPE", "linux-gnu", variables);
    inherit("SHELL", "/bin/bash", variables);
    inherit("TERM", "dumb", variables);
    for (String name : COMPUTED.split(" ", -1)) {
      Variable computed = Variable.UNSET.with(Variable.COMPUTED);
      variables.define(name, name.endsWith("OPTS") ? computed.with('r') : computed);
    }
    state.environment.subshells = 0;
    state.environment.lastArgument = TracedText.of("/bin/bash");
  }

  private static void inherit(String name, String value, Variables variables) {
    if (variables.get(name) == null) {
      variables.define(name, Variable.of(value, ""));
    }
  }

  /** Returns a computed variable as it is now. */
  Variable read(String name, Variable stored, ShellState state) {
    ExecutionEnvironment environment = state.environment;
    state.budget().step(20);
    return switch (name) {
      case "_" -> Variable.UNSET.holding(environment.lastArgument);
      case "BASHPID" -> number(Jobs.SHELL_ID + 1000L * environment.subshells);
      case "BASHOPTS", "SHELLOPTS" ->
          Variable.of(BashOptions.listOn(state, name.equals("SHELLOPTS")), "r");
      case "DIRSTACK" -> array(FolderStack.folders(state), state);
      case "BASH_ARGV0" -> Variable.of(environment.scriptName, "");
      case "BASH_COMMAND" -> Variable.of(SimpleCommands.spell(environment.command), "");
      case "BASH_SUBSHELL" -> Variable.of(Integer.toString(environment.subshells), "");
      case "EPOCHREALTIME" -> Variable.of((EPOCH + seconds()) + ".000000", "");
      case "EPOCHSECONDS" -> Variable.of(Long.toString(EPOCH + seconds()), "");
      case "LINENO" -> Variable.of(Long.toString(environment.line), "");
      case "RANDOM" -> number(random(environment));
      case "SRANDOM" -> number(newSeed());
      case "SECONDS" -> number(integer(stored) + seconds());
      case "PIPESTATUS" ->
          array(environment.pipeStatus.stream().map(String::valueOf).toList(), state);
      case "BASH_LINENO" -> calls(frame -> Long.toString(frame.line()), "0", state);
      case "BASH_SOURCE" -> calls(CallFrame::file, environment.scriptName, state);
      case "FUNCNAME" ->
          environment.locals == null
              ? Variable.UNSET.with('a')
              : calls(CallFrame::name, "main", state);
      default -> throw state.unsupported("the variable " + name);
    };
  }

  /** Does what an assignment to a variable does besides storing it. */
  static void written(String name, Variable stored, ShellState state) {
    boolean computed = stored.has(Variable.COMPUTED);
    switch (name) {
      case "RANDOM" -> {
        if (computed) {
          state.environment.randomSeed = integer(stored) & 0xFFFF_FFFFL;
          state.environment.lastRandom = 0;
        }
      }
      case "BASH_ARGV0" -> {
        if (computed) {
          state.environment.scriptName = state.variables.get(name, "");
        }
      }
      case "BASH_ALIASES", "BASH_CMDS", "BASH_COMPAT", "DIRSTACK", "FUNCNEST", "POSIXLY_CORRECT" ->
          throw state.unsupported("setting " + name);
      default -> {}
    }
  }

  private static long integer(Variable variable) {
    TracedText value = variable.value();
    String text = value == null ? "" : value.value();
    String digits = text.startsWith("-") ? text.substring(1) : text;
    return digits.length() < 19 && Ascii.isNumber(digits) ? Long.parseLong(text) : 0;
  }

  private long seconds() {
    return clockReadings++ / READINGS_PER_SECOND;
  }

  /** Park and Miller's generator, as in bash, so that a script's own seed gives bash's numbers. */
  private int random(ExecutionEnvironment environment) {
    long seed = environment.randomSeed < 0 ? newSeed() : environment.randomSeed;
    int value;
    do {
      seed = (seed == 0 ? 123_459_876 : seed) * 16_807 % Integer.MAX_VALUE;
      value = (int) ((seed >> 16) ^ seed) & 0x7FFF;
    } while (value == environment.lastRandom);
    environment.randomSeed = seed;
    environment.lastRandom = value;
    return value;
  }

  private long newSeed() {
    return (++seedsGiven * 0x9E37_79B9L) & 0xFFFF_FFFFL;
  }

  private static Variable calls(Function<CallFrame, String> field, String last, ShellState state) {
    List<String> values = new ArrayList<>();
    for (CallFrame frame = state.environment.frame; frame != null; frame = frame.caller()) {
      values.add(field.apply(frame));
    }
    values.add(last);
    return array(values, state);
  }

  private static Variable number(long value) {
    return Variable.of(Long.toString(value), "i");
  }

  private static Variable array(List<String> values, ShellState state) {
    state.budget().step(30L * values.size());
    List<TracedText> texts = new ArrayList<>(values.size());
    for (String value : values) {
      texts.add(TracedText.of(value));
    }
    return Variable.UNSET.holding(ShellArray.of(texts, state.budget()));
  }
}
