package org.safeshar.shell;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Observer;
import org.safeshar.checks.Sink;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Caller;
import org.safeshar.commands.Command;
import org.safeshar.commands.Commands;
import org.safeshar.commands.CompileCache;
import org.safeshar.commands.Programs;
import org.safeshar.commands.Source;
import org.safeshar.journal.Journal;
import org.safeshar.machine.Machine;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Spelling;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;
import org.safeshar.workspace.Trial;

/** Everything that one running script can change, and the job's services that it uses. */
final class ShellState implements Caller {
  private static final int HEAP_PER_ARGUMENT = 80;
  private static final Sink DISCARD = content -> {};

  final Variables variables;
  final BashVariables bashVariables;
  final UndoableMap<Clause> functions;
  final UndoableMap<String> traps;
  final ScratchHeap scratch;
  final Terminal terminal;
  final Rehearsals rehearsals;
  final OpenBranches branches;
  ExecutionEnvironment environment;

  /** The status of the last command substitution in the current command. */
  int substitutionStatus;

  /** How many commands were started with {@code &}, in subshells too. */
  int jobsStarted;

  /** How many lines of the input stand above the script. */
  long linesAbove;

  /** Set by the interpreter that runs on this state. */
  @Nullable Launcher programs;

  /** The make-believe machine, or null on the bare one that an archiver's script gets. */
  final @Nullable Machine machine;

  final Questions questions;
  final Scripts scripts;

  private final Budget budget;
  private final Journal journal;
  private final Observer observer;
  private final CompileCache cache;
  private @Nullable Expander expander;

  ShellState(
      FileView files,
      @Nullable Machine machine,
      Budget budget,
      Journal journal,
      Observer observer,
      CompileCache cache) {
    this.machine = machine;
    this.questions = new Questions();
    this.scripts = new Scripts();
    this.budget = budget;
    this.journal = journal;
    this.observer = observer;
    this.cache = cache;
    this.variables = new Variables(budget);
    this.bashVariables = new BashVariables();
    this.functions = new UndoableMap<>(budget);
    this.traps = new UndoableMap<>(budget);
    this.scratch = new ScratchHeap(budget);
    this.terminal = new Terminal(budget, journal, observer, machine == null ? null : questions);
    this.rehearsals = new Rehearsals(journal);
    this.branches = new OpenBranches(this);
    this.environment = new ExecutionEnvironment(files, standardDescriptors(questions.keyboard));
    environment.scriptName = files.scriptPath();
  }

  /** Shares another state's tables for a rehearsal, which must run as a subshell. */
  ShellState(ShellState real, Trial trial, Journal journal) {
    this.machine = real.machine;
    this.questions = real.questions;
    this.scripts = real.scripts;
    this.linesAbove = real.linesAbove;
    this.budget = real.budget;
    this.journal = journal;
    this.observer = real.observer.forTrial(journal);
    this.cache = real.cache;
    this.variables = real.variables;
    this.bashVariables = real.bashVariables;
    this.functions = real.functions;
    this.traps = real.traps;
    this.scratch = real.scratch;
    this.terminal = new Terminal(budget, journal, observer, machine == null ? null : questions);
    this.rehearsals = real.rehearsals;
    this.branches = real.branches;
    this.environment = real.environment.copy();
    environment.files = real.files().onTrial(trial, journal, observer);
    Descriptors.Channel input = environment.descriptors.get(0);
    boolean typed = input != null && input.source() == questions.keyboard;
    environment.descriptors = standardDescriptors(typed ? questions.keyboard : Source.empty());
  }

  private Descriptors standardDescriptors(Source input) {
    return Descriptors.closed().reading(0, input).writing(1, terminal).writing(2, terminal);
  }

  /** Returns the utility with this name, or null if the script has none. */
  @Nullable Command utility(String name) {
    if (machine == null) {
      return Commands.named(name);
    }
    Command utility = Commands.onMachine(name);
    return utility != null
        ? utility
        : Wrappers.named(name, Objects.requireNonNull(programs).shell());
  }

  /** Sets what every new shell starts with. */
  void setStartingVariables() {
    variables.define("IFS", Variable.of(Fields.DEFAULT_SEPARATORS, ""));
    variables.set("PWD", TracedText.of(environment.folder()), true);
    variables.set("OPTIND", TracedText.of("1"), false);
    variables.set("PPID", TracedText.of(Integer.toString(Jobs.SHELL_ID - 1)), false);
    if (isBash()) {
      BashVariables.start(this);
    }
  }

  /** Starts a subshell, and returns what {@link #leaveSubshell} needs. */
  ExecutionEnvironment enterSubshell() {
    ExecutionEnvironment outer = environment;
    environment = outer.copy();
    variables.enterSubshell();
    functions.enterSubshell();
    traps.enterSubshell();
    return outer;
  }

  void leaveSubshell(ExecutionEnvironment outer) {
    budget.release(environment.argumentsWeight);
    environment = outer;
    variables.leaveSubshell();
    functions.leaveSubshell();
    traps.leaveSubshell();
  }

  boolean isBash() {
    return environment.dialect == Dialect.BASH;
  }

  /** Lets variables expand the subscripts that they are given as text. */
  void attach(Expander words) {
    expander = words;
  }

  Expander expander() {
    return Objects.requireNonNull(expander);
  }

  /** Assigns to a name, or to anything else that {@link Reference#isValid} accepts. */
  void assign(String name, TracedText value) {
    new Assignments(this).assign(Reference.of(name, this), value, false);
  }

  void assignArray(String name, List<TracedText> values) {
    List<Measurement> source = values.isEmpty() ? List.of() : values.get(0).measurements();
    new Assignments(this).assignValues(Reference.of(name, this), values, source);
  }

  /** Answers {@code test -v}. */
  boolean isSet(String name) {
    int position = Spelling.smallNumber(name);
    return position >= 0
        ? position <= environment.arguments.size()
        : Reference.isValid(name) && Reference.of(name, this).isSet(this);
  }

  /** Reports something that is not implemented, and returns the error that ends its command. */
  ShellError unsupported(String what) {
    journal.report(FindingCode.UNSUPPORTED, Latin1.decode(what) + " is not supported");
    return ShellError.abandon(what + " is not supported");
  }

  void setArguments(List<TracedText> arguments) {
    long weight = 0;
    for (TracedText argument : arguments) {
      weight += HEAP_PER_ARGUMENT + Variables.weightOf(argument);
    }
    budget.release(environment.argumentsWeight);
    environment.argumentsWeight = weight;
    environment.arguments = arguments;
    budget.hold(weight);
  }

  /** Prints a fatal error, and notes it if the user would see it. */
  void complain(ShellError error) {
    String message = String.valueOf(error.getMessage());
    if (errorsAreSeen()) {
      journal.report(FindingCode.COMMAND_FAILED, Latin1.decode(message));
    }
    complain(message);
  }

  /** Prints the shell's own complaint. */
  void complain(String message) {
    printError(Bytes.ofLatin1("sh: " + message + "\n"));
  }

  void printError(Bytes text) {
    Descriptors.Channel errors = environment.descriptors.get(2);
    if (errors != null && errors.sink() != null) {
      errors.sink().write(Content.of(text));
    }
  }

  /** Whether what is written to a descriptor goes to {@code /dev/null}. */
  boolean discards(int descriptor) {
    Descriptors.Channel channel = environment.descriptors.get(descriptor);
    return channel != null && channel.sink() == DISCARD;
  }

  /** Whether the standard error still reaches the user, so that a failure is worth a note. */
  boolean errorsAreSeen() {
    Descriptors.Channel errors = environment.descriptors.get(2);
    return errors != null && errors.sink() == terminal;
  }

  @Override
  public Source source(int descriptor) {
    return descriptor == Node.Device.TERMINAL
        ? questions.keyboard
        : descriptor < 0 ? Source.empty() : environment.descriptors.source(byPath(descriptor));
  }

  /** Only bash gives a script names for descriptors above 2. */
  private int byPath(int descriptor) {
    if (descriptor > 2 && !isBash()) {
      String path = "/dev/fd/" + descriptor;
      journal.report(FindingCode.OUTSIDE_PATH, path, "refused to open '" + path + "'");
      throw new FileException(path, FileException.Reason.REFUSED);
    }
    return descriptor;
  }

  @Override
  public Map<String, String> exported() {
    Map<String, String> exported = new TreeMap<>();
    for (String name : variables.sortedNames()) {
      TracedText value = variables.describe(name).scalar();
      if (value != null && variables.describe(name).exported()) {
        exported.put(name, value.value());
      }
    }
    return exported;
  }

  @Override
  public Sink sink(int descriptor) {
    return switch (descriptor) {
      case Node.Device.NULL -> DISCARD;
      case Node.Device.TERMINAL -> terminal;
      default -> environment.descriptors.sink(byPath(descriptor));
    };
  }

  @Override
  public FileView files() {
    return environment.files;
  }

  @Override
  public Programs programs() {
    return Objects.requireNonNull(programs);
  }

  @Override
  public Budget budget() {
    return budget;
  }

  @Override
  public Journal journal() {
    return journal;
  }

  @Override
  public Observer observer() {
    return observer;
  }

  @Override
  public CompileCache cache() {
    return cache;
  }
}
