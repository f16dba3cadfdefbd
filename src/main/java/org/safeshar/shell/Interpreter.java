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
import org.safeshar.pattern.Glob;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;

/** Runs clauses: lists, pipelines and compound commands (XCU 2.9.2 to 2.9.5). */
final class Interpreter {
  static final String EXIT_TRAP = "EXIT";

  private static final int STEPS_PER_CLAUSE = 32;
  private static final int STEPS_PER_SUBSHELL = 90;

  final ShellState state;
  final Expander expander;
  final CommandSearch search;
  final Redirections redirections;
  final Evaluator evaluator;
  private final SimpleCommands simpleCommands;

  private int depth;

  /** A rehearsal's interpreter goes on where the outer one stands. */
  Interpreter(ShellState state, @Nullable Interpreter outer) {
    this.state = state;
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
    state.budget().step(STEPS_PER_CLAUSE);
    state.rehearsals.countClause();
    long mark = state.scratch.mark();
    int status;
    try {
      status = dispatch(clause);
    } finally {
      state.scratch.releaseTo(mark);
    }
    state.environment.status = status;
    return canFail(clause) ? exitIfFailed(status) : status;
  }

  /** Does what {@code set -e} asks. */
  private int exitIfFailed(int status) {
    if (status != 0 && state.environment.conditions == 0 && state.environment.has('e')) {
      state.observer().actedOnAnswer();
      throw new Jump(Jump.Kind.EXIT, status);
    }
    return status;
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
    state.environment.line = line;
    if (evaluator.inInput()) {
      state.journal().moveTo(line);
    }
  }

  private static boolean canFail(Clause clause) {
    return clause instanceof Clause.Simple
        || clause instanceof Clause.Pipeline
        || clause instanceof Clause.Subshell;
  }

  private int dispatch(Clause clause) {
    if (clause instanceof Clause.Simple simple) {
      state.branches.tryOtherwise(this, simple, simple.words());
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
      return subshell(subshell.body(), state.environment.descriptors);
    } else if (clause instanceof Clause.Not not) {
      return test(not.body()) == 0 ? 1 : 0;
    } else if (clause instanceof Clause.Redirected redirected) {
      state.branches.tryOtherwise(this, redirected, List.of());
      return redirected(redirected);
    } else if (clause instanceof Clause.Background background) {
      Descriptors deaf = state.environment.descriptors.reading(0, Source.empty());
      Jobs.ended(state, subshell(background.body(), deaf));
      return 0;
    } else if (clause instanceof Clause.Definition definition) {
      if (Builtins.isSpecial(definition.name())) {
        throw new ShellError("syntax error: Bad function name: " + definition.name());
      }
      state.functions.put(definition.name(), definition.body(), definition.weight());
      if (state.rehearsals.reason() != null) {
        // Later commands would call it.
        state.branches.pass(this, definition.body());
      }
      return 0;
    }
    descend();
    try {
      return compound(clause);
    } finally {
      ascend();
    }
  }

  private int compound(Clause clause) {
    if (clause instanceof Clause.If conditional) {
      return decide(conditional);
    } else if (clause instanceof Clause.Case choice) {
      return choose(choice);
    }
    state.environment.loops++;
    try {
      return clause instanceof Clause.For loop ? forEach(loop) : repeat((Clause.Loop) clause);
    } finally {
      state.environment.loops--;
    }
  }

  private int sequence(List<Clause> items) {
    int status = 0;
    int next = 0;
    try {
      while (next < items.size()) {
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
    return taken == null ? 0 : branch(taken);
  }

  private int branch(Clause body) {
    if (!(body instanceof Clause.Sequence sequence && sequence.items().isEmpty())) {
      state.observer().actedOnAnswer();
    }
    return state.branches.take(this, body);
  }

  /** Runs a clause whose failure is expected, so that {@code set -e} lets it pass. */
  private int test(Clause clause) {
    state.environment.conditions++;
    try {
      return run(clause);
    } finally {
      state.environment.conditions--;
    }
  }

  private int andOr(Clause.AndOr andOr) {
    int status = test(andOr.first());
    List<Clause.Link> links = andOr.rest();
    for (int i = 0; i < links.size(); i++) {
      Clause.Link link = links.get(i);
      state.budget().step(1);
      if (link.afterSuccess() == (status == 0)) {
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
    Descriptors descriptors = state.environment.descriptors;
    boolean fed = false;
    for (Clause stage : stages.subList(0, stages.size() - 1)) {
      ContentBuffer pipe = new ContentBuffer(state.budget());
      stage(stage, descriptors.writing(1, pipe), fed);
      Content piped = pipe.content();
      fed = piped.isPayload() && (fed || Clauses.hasHereDocument(Clauses.redirects(stage)));
      descriptors = descriptors.reading(0, new Source(piped));
    }
    return stage(stages.get(stages.size() - 1), descriptors, fed);
  }

  private int stage(Clause stage, Descriptors descriptors, boolean readsHereDocument) {
    int status = subshell(stage, descriptors);
    if (readsHereDocument && stage instanceof Clause.Simple simple) {
      simpleCommands.reportLostPayload(String.valueOf(simple.name()), status);
    }
    return status;
  }

  private int redirected(Clause.Redirected clause) {
    Descriptors before = state.environment.descriptors;
    moveTo(clause.line());
    try {
      return redirections.apply(clause.redirects())
          ? run(clause.body())
          : exitIfFailed(ShellError.STATUS);
    } finally {
      redirections.undo(clause.redirects(), before);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Two arms may be equal.
  private int choose(Clause.Case choice) {
    moveTo(choice.line());
    TracedText subject = expander.text(choice.subject().parts());
    List<TracedText> tried = new ArrayList<>();
    List<Clause.Arm> arms = new ArrayList<>();
    int matched = -1;
    for (int i = 0; i < choice.arms().size() && matched < 0; i++) {
      Clause.Arm arm = choice.arms().get(i);
      for (int j = 0; j < arm.patterns().size() && matched < 0; j++) {
        state.budget().step(STEPS_PER_CLAUSE);
        TracedText pattern = expander.pattern(arm.patterns().get(j).parts());
        matched =
            Glob.matches(pattern.value(), subject.value(), state.budget()) ? tried.size() : -1;
        tried.add(pattern);
        arms.add(arm);
      }
    }
    int taken = state.observer().caseMatched(subject, tried, matched);
    for (Clause.Arm arm : choice.arms()) {
      if (taken < 0 || arm != arms.get(taken)) {
        state.branches.pass(this, arm.body());
      }
    }
    return taken < 0 ? 0 : branch(arms.get(taken).body());
  }

  private int forEach(Clause.For loop) {
    moveTo(loop.line());
    int status = 0;
    state.branches.tryOtherwise(this, loop, loop.words());
    List<TracedText> values = expander.fields(loop.words());
    if (values.isEmpty()) {
      state.branches.pass(this, loop.body());
    }
    for (TracedText value : values) {
      state.assign(loop.name(), value);
      try {
        status = run(loop.body());
      } catch (Jump jump) {
        status = 0;
        if (endsLoop(jump)) {
          break;
        }
      }
    }
    return status;
  }

  private int repeat(Clause.Loop loop) {
    int status = 0;
    IntSupplier condition = () -> test(loop.condition());
    for (long round = 0; !state.rehearsals.hasSeenEnough(round); round++) {
      try {
        if ((state.observer().inLoopCondition(condition) == 0) == loop.until()) {
          if (round == 0) {
            state.branches.pass(this, loop.body());
          }
          return status;
        }
        status = run(loop.body());
      } catch (Jump jump) {
        status = 0;
        if (endsLoop(jump)) {
          return status;
        }
      }
    }
    return status;
  }

  /** Tells {@code break} from {@code continue}, and passes on a jump that goes further. */
  private boolean endsLoop(Jump jump) {
    if (jump.kind == Jump.Kind.RETURN || jump.kind == Jump.Kind.EXIT) {
      throw jump;
    }
    if (jump.value > 1) {
      throw new Jump(jump.kind, jump.value - 1);
    }
    state.environment.status = 0;
    return jump.kind == Jump.Kind.BREAK;
  }

  private int subshell(Clause body, Descriptors descriptors) {
    return inSubshell(descriptors, () -> run(body));
  }

  /** As in dash, {@code set -e} holds inside a substitution even where its status is tested. */
  int substitution(Clause body, Descriptors descriptors) {
    IntSupplier work =
        () -> {
          state.environment.conditions = 0;
          return run(body);
        };
    return state.branches.substitution(
        body, descriptors.sink(1), () -> inSubshell(descriptors, work));
  }

  /** Does work in a copy of the shell, which then exits, and returns its exit status. */
  int inSubshell(Descriptors descriptors, IntSupplier work) {
    state.budget().step(STEPS_PER_SUBSHELL);
    descend();
    ExecutionEnvironment outer = state.enterSubshell();
    try {
      state.environment.descriptors = descriptors;
      state.traps.remove(EXIT_TRAP);
      return untilExit(work) & 0xFF;
    } finally {
      state.leaveSubshell(outer);
      ascend();
    }
  }

  /** Does work as a whole shell: an exit or a fatal error ends it, and then its trap runs. */
  int untilExit(IntSupplier work) {
    int status = catchingExit(work);
    String trap = state.traps.get(EXIT_TRAP);
    if (trap == null) {
      return status;
    }
    state.traps.remove(EXIT_TRAP);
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
      return ShellError.STATUS;
    }
  }
}
