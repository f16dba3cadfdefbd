package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Source;
import org.safeshar.outline.Program;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Word;

/** Runs clauses: lists, pipelines and compound commands (XCU 2.9.2 to 2.9.5). */
final class Interpreter {
  private static final int STEPS_PER_CLAUSE = 32;
  private static final int STEPS_PER_SUBSHELL = 90;

  final ShellState state;
  final Expander expander;
  final CommandSearch search;
  final Redirections redirections;
  final Evaluator evaluator;
  final Steering steering;
  private final SimpleCommands simpleCommands;

  private int depth;

  /** A rehearsal's interpreter goes on where the outer one stands. */
  Interpreter(ShellState state, @Nullable Interpreter outer) {
    this.state = state;
    this.steering = new Steering(state);
    this.expander = new Expander(state, this);
    state.attach(expander);
    this.search = new CommandSearch(state, outer == null ? null : outer.search);
    this.redirections = new Redirections(state, expander, new HereDocuments(state, this));
    this.evaluator = new Evaluator(state, this, outer != null && !outer.evaluator.inInput());
    this.simpleCommands = new SimpleCommands(state, this);
    state.programs = new Launcher(this);
    // The script itself runs as a subshell, which is no level of nesting.
    this.depth = outer == null ? -1 : outer.depth;
  }

  /** Counts one level of nesting, of any kind, so that the Java stack stays bounded. */
  void descend() {
    state.budget().requireDepth(++depth);
  }

  void ascend() {
    depth--;
  }

  SimpleCommands simpleCommands() {
    return simpleCommands;
  }

  /** Runs a clause, and sets and returns the status. */
  int run(Clause clause) {
    int status = runUnchecked(clause);
    // What fails for want of something unknown would not have failed on a real machine.
    return canFail(clause) && !state.environment.statusGuessed ? exitIfFailed(status) : status;
  }

  /** Runs a clause in a rehearsal that goes on with the next, even if this one exits. */
  void runWhateverHappens(Clause clause) {
    catchingExit(() -> run(clause));
  }

  private int runUnchecked(Clause clause) {
    state.budget().step(STEPS_PER_CLAUSE);
    state.rehearsals.countClause();
    long mark = state.scratch.mark();
    ExecutionEnvironment environment = state.environment;
    int processes = environment.processes == null ? 0 : environment.processes.count();
    long guesses = steering.mark();
    int status;
    try {
      status = dispatch(clause);
    } catch (Jump | ShellError leaving) {
      closeProcesses(processes);
      throw leaving;
    } finally {
      state.scratch.releaseTo(mark);
    }
    closeProcesses(processes);
    environment.status = status;
    environment.statusGuessed = steering.guessedSince(guesses);
    if (state.isBash() && canFail(clause) && !(clause instanceof Clause.Pipeline)) {
      environment.pipeStatus = List.of(status);
    }
    return status;
  }

  ProcessSubstitutions processes() {
    ExecutionEnvironment environment = state.environment;
    if (environment.processes == null) {
      environment.processes = new ProcessSubstitutions(this);
    }
    return environment.processes;
  }

  private void closeProcesses(int count) {
    if (state.environment.processes != null) {
      state.environment.processes.closeDownTo(count);
    }
  }

  /** Runs the trap on errors, and does what {@code set -e} asks. */
  private int exitIfFailed(int status) {
    if (status == 0 || state.environment.conditions > 0) {
      return status;
    }
    if (state.traps.get(Traps.ERR) != null) {
      state.observer().actedOnAnswer();
      Traps.fire(this, Traps.ERR, status);
    }
    if (state.environment.has('e')) {
      state.observer().actedOnAnswer();
      throw new Jump(Jump.Kind.EXIT, status);
    }
    return status;
  }

  /** Runs a complete command of a script or of {@code eval}. After some errors bash goes on. */
  int runStatement(Clause clause, long weight) {
    try {
      return runHolding(clause, weight);
    } catch (ShellError error) {
      ExecutionEnvironment environment = state.environment;
      if (!state.isBash()
          || !error.abandonsCommand()
          || environment.subshells > 0
          || (environment.has('e') && !error.isOfArithmetic())) {
        throw error;
      }
      state.complain(error);
      environment.status = 1;
      return 1;
    }
  }

  /** Runs a clause that was parsed just for this, and so takes memory while it runs. */
  int runHolding(Clause clause, long weight) {
    long mark = state.scratch.mark();
    try {
      state.scratch.hold(weight);
      return run(clause);
    } finally {
      state.scratch.releaseTo(mark);
    }
  }

  /** Commands in an {@code eval} or in a file are reported at the line that ran them. */
  void moveTo(long line) {
    if (line < 0) {
      return;
    }
    state.environment.line = line - state.linesAbove;
    if (evaluator.inInput()) {
      state.journal().moveTo(line);
    }
  }

  private static boolean canFail(Clause clause) {
    return clause instanceof Clause.Simple
        || clause instanceof Clause.Pipeline
        || clause instanceof Clause.Subshell
        || clause instanceof Clause.Conditional
        || clause instanceof Clause.Arithmetic;
  }

  private int dispatch(Clause clause) {
    if (clause instanceof Clause.Simple simple) {
      state.branches.tryOtherwise(this, simple);
      int status = simpleCommands.run(simple);
      state.branches.tryOtherOutputs(this, simple);
      return status;
    } else if (clause instanceof Clause.Sequence sequence) {
      return sequence(sequence.items());
    } else if (clause instanceof Clause.AndOr andOr) {
      return andOr(andOr);
    } else if (clause instanceof Clause.Pipeline pipeline) {
      return pipeline(pipeline.stages());
    } else if (clause instanceof Clause.Subshell subshell) {
      return inSubshell(
          state.environment.descriptors,
          () -> {
            state.environment.loops = state.isBash() ? 0 : state.environment.loops;
            return run(subshell.body());
          });
    } else if (clause instanceof Clause.Not not) {
      // Bash lets a `set -e` inside take effect if the option was off.
      boolean tested = !state.isBash() || state.environment.has('e');
      return (tested ? test(not.body()) : runUnchecked(not.body())) == 0 ? 1 : 0;
    } else if (clause instanceof Clause.Redirected redirected) {
      state.branches.tryOtherwise(this, redirected);
      return redirected(redirected);
    } else if (clause instanceof Clause.Background background) {
      Descriptors deaf = state.environment.descriptors.reading(0, Source.empty());
      Jobs.ended(
          state,
          steering.postpones(background.body(), this) ? 0 : stage(background.body(), deaf, false));
      return 0;
    } else if (clause instanceof Clause.Definition definition) {
      return define(definition);
    }
    descend();
    try {
      return compound(clause);
    } finally {
      ascend();
    }
  }

  private int define(Clause.Definition definition) {
    String name = definition.name();
    if (state.isBash()) {
      if (!FunctionAttributes.prepareDefinition(state, name)) {
        return 1;
      }
    } else if (Builtins.isSpecial(name)) {
      throw new ShellError("syntax error: Bad function name: " + name);
    }
    state.functions.put(name, definition.body(), definition.weight());
    if (state.machine != null) {
      state.scripts.defined(definition, state.journal());
    } else if (state.rehearsals.reason() != null) {
      // Later commands would call it.
      state.branches.pass(this, definition.body());
    }
    return 0;
  }

  private int compound(Clause clause) {
    if (clause instanceof Clause.If conditional) {
      return decide(conditional);
    } else if (clause instanceof Clause.Case choice) {
      return choose(choice);
    } else if (!(clause instanceof Clause.For || clause instanceof Clause.Loop)) {
      return new BashClauses(state, this).run(clause);
    }
    state.environment.loops++;
    try {
      Loops loops = new Loops(state, this);
      return clause instanceof Clause.For loop
          ? loops.forEach(loop)
          : loops.repeat((Clause.Loop) clause);
    } finally {
      state.environment.loops--;
    }
  }

  private int sequence(List<Clause> items) {
    int status = 0;
    int next = 0;
    try {
      while (next < items.size()) {
        Clause wayOut = steering.wayOut(items, next);
        if (wayOut != null) {
          state.environment.status = 0;
          return run(wayOut);
        }
        status = run(items.get(next++));
      }
      return status;
    } catch (Jump | ShellError leaving) {
      if (next < items.size() && !Program.isExit(items.get(next - 1))) {
        state.branches.pass(this, new Clause.Sequence(items.subList(next, items.size())));
      }
      throw leaving;
    }
  }

  private int decide(Clause.If conditional) {
    long guesses = steering.mark();
    Clause taken = null;
    for (Clause.Branch branch : conditional.branches()) {
      if (taken != null) {
        state.branches.pass(this, branch.condition());
      }
      if (taken == null && test(branch.condition()) == 0) {
        taken = branch.body();
      } else {
        state.branches.pass(this, branch.body());
      }
    }
    Clause otherwise = conditional.otherwise();
    if (taken != null && otherwise != null) {
      state.branches.pass(this, otherwise);
    }
    taken = taken == null ? otherwise : taken;
    if (taken != null && steering.avoids(taken, guesses)) {
      state.branches.pass(this, taken);
      taken = steering.wayOn(conditional, taken);
    }
    return taken == null ? 0 : branch(taken);
  }

  private int branch(Clause body) {
    if (!(body instanceof Clause.Sequence sequence && sequence.items().isEmpty())) {
      state.observer().actedOnAnswer();
    }
    return state.branches.take(this, body);
  }

  /** Runs a clause whose failure is expected, so that {@code set -e} lets it pass. */
  int test(Clause clause) {
    state.environment.conditions++;
    try {
      return run(clause);
    } finally {
      state.environment.conditions--;
    }
  }

  private int andOr(Clause.AndOr andOr) {
    long guesses = steering.mark();
    int status = test(andOr.first());
    List<Clause.Link> links = andOr.rest();
    for (int i = 0; i < links.size(); i++) {
      Clause.Link link = links.get(i);
      state.budget().step(1);
      if (link.afterSuccess() == (status == 0) && !steering.avoids(link.clause(), guesses)) {
        state.observer().actedOnAnswer();
        status = link(link.clause(), i < links.size() - 1, Effects.isQuestion(andOr.first()));
      } else {
        state.branches.pass(this, link.clause());
      }
    }
    return status;
  }

  private int link(Clause clause, boolean tested, boolean chosen) {
    state.environment.conditions += tested ? 1 : 0;
    try {
      return chosen ? state.branches.take(this, clause) : run(clause);
    } finally {
      state.environment.conditions -= tested ? 1 : 0;
    }
  }

  /** Each stage runs to its end before the next starts, in a subshell of its own. */
  private int pipeline(List<Clause> stages) {
    ExecutionEnvironment environment = state.environment;
    Descriptors descriptors = environment.descriptors;
    List<Integer> statuses = new ArrayList<>(stages.size());
    boolean fed = false;
    for (Clause stage : stages.subList(0, stages.size() - 1)) {
      ContentBuffer pipe = new ContentBuffer(state.budget());
      statuses.add(stage(stage, descriptors.writing(1, pipe), fed));
      Content piped = pipe.content();
      fed = piped.isPayload() && (fed || Clauses.hasHereDocument(Clauses.redirects(stage)));
      descriptors = descriptors.reading(0, new Source(piped));
    }
    Clause last = stages.get(stages.size() - 1);
    boolean here = state.isBash() && environment.has(NamedOption.LASTPIPE);
    int status = here ? lastStage(last, descriptors) : stage(last, descriptors, fed);
    statuses.add(status);
    environment.pipeStatus = statuses;
    if (state.isBash() && last instanceof Clause.Simple simple) {
      moveTo(simple.line());
    }
    if (state.isBash() && environment.has(NamedOption.PIPEFAIL)) {
      for (int each : statuses) {
        status = each == 0 ? status : each;
      }
    }
    return status;
  }

  private int stage(Clause stage, Descriptors descriptors, boolean readsHereDocument) {
    // In bash, a stage or a job does not set off the trap on errors by its own status.
    int status = inSubshell(descriptors, () -> state.isBash() ? runUnchecked(stage) : run(stage));
    if (readsHereDocument && stage instanceof Clause.Simple simple) {
      simpleCommands.reportLostPayload(String.valueOf(simple.name()), status);
    }
    return status;
  }

  private int lastStage(Clause stage, Descriptors piped) {
    ExecutionEnvironment environment = state.environment;
    Descriptors.Channel input = environment.descriptors.get(0);
    environment.descriptors = environment.descriptors.with(0, piped.get(0));
    try {
      return runUnchecked(stage);
    } finally {
      environment.descriptors = environment.descriptors.with(0, input);
    }
  }

  private int redirected(Clause.Redirected clause) {
    moveTo(clause.line());
    Redirections.Scope scope = redirections.scope();
    try {
      return scope.apply(clause.redirects())
          ? run(clause.body())
          : exitIfFailed(state.environment.errorStatus());
    } finally {
      scope.end(false);
    }
  }

  private int choose(Clause.Case choice) {
    moveTo(choice.line());
    long guesses = steering.mark();
    TracedText subject = expander.text(choice.subject().parts());
    List<Clause.Arm> arms = choice.arms();
    int status = 0;
    int taken = firstMatch(subject, arms, 0);
    if (taken >= 0 && steering.avoids(arms.get(taken).body(), guesses)) {
      state.branches.pass(this, arms.get(taken).body());
      taken = steering.wayOn(arms, taken);
    }
    while (taken >= 0 && taken < arms.size()) {
      status = branch(arms.get(taken).body());
      taken =
          switch (arms.get(taken).ending()) {
            case LEAVE -> -1;
            case FALL_THROUGH -> taken + 1;
            case GO_ON -> firstMatch(subject, arms, taken + 1);
          };
    }
    return status;
  }

  /** Returns the first arm from this one on that matches, or -1, and passes over the others. */
  private int firstMatch(TracedText subject, List<Clause.Arm> arms, int from) {
    List<TracedText> tried = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    int matched = -1;
    for (int i = from; i < arms.size() && matched < 0; i++) {
      List<Word> patterns = arms.get(i).patterns();
      for (int j = 0; j < patterns.size() && matched < 0; j++) {
        state.budget().step(STEPS_PER_CLAUSE);
        TracedText pattern = expander.pattern(patterns.get(j).parts());
        matched =
            Patterns.matches(state, pattern.value(), subject.value(), false) ? tried.size() : -1;
        tried.add(pattern);
        owners.add(i);
      }
    }
    int pattern = state.observer().caseMatched(subject, tried, matched);
    int taken = pattern < 0 ? -1 : owners.get(pattern);
    for (int i = from; i < arms.size(); i++) {
      state.budget().step(1);
      if (i != taken) {
        state.branches.pass(this, arms.get(i).body());
      }
    }
    return taken;
  }

  /** Tells {@code break} from {@code continue}, and passes on a jump that goes further. */
  boolean endsLoop(Jump jump) {
    if (jump.kind == Jump.Kind.RETURN || jump.kind == Jump.Kind.EXIT) {
      throw jump;
    }
    if (jump.value > 1) {
      throw new Jump(jump.kind, jump.value - 1);
    }
    state.environment.status = 0;
    return jump.kind == Jump.Kind.BREAK;
  }

  int subshell(Clause body, Descriptors descriptors) {
    return inSubshell(descriptors, () -> run(body));
  }

  /** In dash, {@code set -e} holds inside a substitution even where its status is tested. */
  int substitution(Clause body, Descriptors descriptors) {
    IntSupplier work =
        () -> {
          ExecutionEnvironment environment = state.environment;
          if (!state.isBash()) {
            environment.conditions = 0;
          } else if (!environment.has(NamedOption.INHERIT_ERREXIT)) {
            environment.options = environment.options.replace("e", "");
          }
          return run(body);
        };
    long guesses = steering.mark();
    int status =
        state.branches.substitution(body, descriptors.sink(1), () -> inSubshell(descriptors, work));
    steering.substituted(descriptors.sink(1), guesses);
    return status;
  }

  /** Does work in a copy of the shell, which then exits, and returns its exit status. */
  int inSubshell(Descriptors descriptors, IntSupplier work) {
    state.budget().step(STEPS_PER_SUBSHELL + 2L * descriptors.weight());
    descend();
    ExecutionEnvironment outer = state.enterSubshell();
    try {
      state.environment.descriptors = descriptors;
      Traps.enterSubshell(state);
      int status = untilExit(work) & 0xFF;
      if (state.environment.processes != null) {
        state.environment.processes.closeAll();
      }
      return status;
    } finally {
      state.leaveSubshell(outer);
      ascend();
    }
  }

  /** Does work as a whole shell: an exit or a fatal error ends it, and then its trap runs. */
  int untilExit(IntSupplier work) {
    int status = catchingExit(work);
    String trap = state.traps.get(Traps.EXIT);
    if (trap == null) {
      return status;
    }
    state.traps.remove(Traps.EXIT);
    state.environment.status = status;
    state.environment.statusBeforeTrap = status;
    return catchingExit(
        () -> {
          evaluator.evaluate(trap);
          return status;
        });
  }

  /** Does work that {@code return} ends. */
  int untilReturn(IntSupplier work) {
    try {
      return work.getAsInt();
    } catch (Jump jump) {
      if (jump.kind != Jump.Kind.RETURN) {
        throw jump;
      }
      return jump.value;
    }
  }

  private int catchingExit(IntSupplier work) {
    try {
      return work.getAsInt();
    } catch (Jump jump) {
      return jump.kind == Jump.Kind.EXIT || jump.kind == Jump.Kind.RETURN ? jump.value : 0;
    } catch (ShellError error) {
      state.complain(error);
      boolean inline = state.environment.has('c') && state.environment.subshells == 0;
      return inline && !error.abandonsCommand()
          ? CommandSearch.NOT_FOUND
          : state.environment.errorStatus();
    }
  }
}
