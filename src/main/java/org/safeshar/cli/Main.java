package org.safeshar.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Environment;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Help;
import org.safeshar.cli.frame.Streams;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Suggestions;
import org.safeshar.cli.frame.Usage;
import org.safeshar.output.RunningCommits;

/** The entry point of the {@code safeshar} command. */
public final class Main {
  private static final String PROGRAM = "safeshar";

  private final Console console;
  private String calledAs = PROGRAM;

  private Main(Console console) {
    this.console = console;
  }

  /** Runs the command and exits. */
  public static void main(String[] args) {
    Streams streams =
        new Streams(
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err));
    Environment environment =
        new Environment(
            System.getProperty("safeshar.name", PROGRAM),
            System.getProperty("safeshar.terminals", ""),
            Path.of(""),
            System.getenv());
    useTemporaryFolder(environment.variables().getOrDefault("TMPDIR", ""));
    Runtime.getRuntime().addShutdownHook(new CleanUp());
    System.exit(run(List.of(args), streams, environment));
  }

  /** Java ignores TMPDIR. A folder that was chosen with {@code -Djava.io.tmpdir} stays. */
  private static void useTemporaryFolder(String folder) {
    if (!folder.isEmpty() && "/tmp".equals(System.getProperty("java.io.tmpdir"))) {
      System.setProperty("java.io.tmpdir", folder);
    }
  }

  /** Removes the staging folders on SIGTERM, SIGINT or SIGHUP. */
  private static final class CleanUp extends Thread {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @Override
    public void run() {
      try {
        RunningCommits.abandonAll(PATIENCE);
      } catch (InterruptedException e) {
        interrupt();
      }
    }
  }

  /** Runs the command, and returns its exit code. It throws nothing. */
  public static int run(List<String> args, Streams streams, Environment environment) {
    boolean linked = Subcommands.LINKS.containsKey(environment.programName());
    Console console =
        new Console(streams, environment, linked ? environment.programName() : PROGRAM);
    Main main = new Main(console);
    int exitCode;
    try {
      exitCode = linked ? main.runCommand(environment.programName(), args) : main.dispatch(args);
    } catch (RuntimeException | Error e) {
      Failure failure = Failure.of(e);
      console.report(failure);
      exitCode = failure.exitCode();
      if (exitCode == ExitCode.USAGE) {
        console.diagnostic("Try '" + main.calledAs + " --help'.");
      }
    }
    return console.finish(exitCode);
  }

  private int dispatch(List<String> args) {
    if (args.isEmpty()) {
      throw Failure.usage("no command given; to unpack, use 'safeshar extract FILE'");
    }
    switch (args.get(0)) {
      case "--version", "-V", "version" -> printVersion();
      case "--help", "-h", "help" -> {
        if (args.size() > 1) {
          return runCommand(args.get(1), List.of(Flag.HELP.toString()));
        }
        Overview.print(console);
      }
      default -> {
        return runCommand(args.get(0), args.subList(1, args.size()));
      }
    }
    return ExitCode.OK;
  }

  private int runCommand(String name, List<String> args) {
    List<String> meaning = Subcommands.LINKS.getOrDefault(name, List.of(name));
    Subcommand subcommand = Subcommands.find(meaning.get(0));
    if (subcommand == null) {
      throw unknownCommand(name);
    }
    calledAs = console.programName().equals(PROGRAM) ? PROGRAM + " " + subcommand.name() : name;
    List<String> words = new ArrayList<>(meaning.subList(1, meaning.size()));
    words.addAll(args);
    Usage usage = subcommand.usage();
    Arguments arguments = Arguments.parse(Help.allFlags(usage), subcommand.translate(words));
    if (arguments.has(Flag.HELP)) {
      Help.print(calledAs, usage, console);
    } else if (arguments.has(Flag.VERSION)) {
      printVersion();
    } else {
      console.startProgress();
      return subcommand.run(arguments, console);
    }
    return ExitCode.OK;
  }

  private Failure unknownCommand(String name) {
    if (name.startsWith("-")) {
      return Failure.usage("a command must come before '" + name + "', as in 'safeshar extract'");
    }
    String hint = Suggestions.hint(name, Subcommands.ALL.stream().map(Subcommand::name).toList());
    if (hint.isEmpty() && Files.exists(console.path(name))) {
      hint = "; to unpack it, use 'safeshar extract " + name + "'";
    }
    return Failure.usage("unknown command '" + name + "'" + hint);
  }

  private void printVersion() {
    String name = console.programName();
    console.result((name.equals(PROGRAM) ? name : name + " (safeshar)") + " " + SafeShar.version());
  }
}
