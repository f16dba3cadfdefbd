package org.safeshar.commands.awk;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.awk.AwkStatement.Flow;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.workspace.FileException;

/** Runs an awk program's rules, statements and functions. */
final class AwkMachine {
  private static final int STEPS_PER_CALL = 20;
  private static final int STEPS_PER_ESCAPE = 500;

  /** Carries a next or an exit out of a function, through the expression that called it. */
  private static final class Escape extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Flow flow;

    Escape(Flow flow) {
      super(null, null, false, false);
      this.flow = flow;
    }
  }

  private final Invocation call;
  private final AwkProgram program;
  private final AwkEvaluator evaluator;
  private final AwkHeap memory;
  private final BitSet openRanges = new BitSet();
  private Object returned = Values.UNSET;
  private int status;

  AwkMachine(Invocation call, HeapLease lease, AwkProgram program) {
    this.call = call;
    this.program = program;
    evaluator = new AwkEvaluator(call, lease, this::invoke);
    memory = evaluator.memory;
  }

  /** Runs the program after these assignments, and returns its exit status. */
  int run(List<String> assignments, List<String> operands, Map<String, String> exported) {
    for (String assignment : assignments) {
      if (!evaluator.streams.assign(assignment)) {
        throw new UsageException(1, "an argument of -v is not in the form name=value");
      }
    }
    Cell environment = evaluator.variables.global("ENVIRON");
    exported.forEach((name, value) -> environment.element(name).set(new Values.Input(value)));
    Cell arguments = evaluator.variables.global("ARGV");
    arguments.element("0").set("awk");
    for (int i = 0; i < operands.size(); i++) {
      arguments.element(Integer.toString(i + 1)).set(new Values.Input(operands.get(i)));
    }
    evaluator.variables.global("ARGC").set(operands.size() + 1.0);
    try {
      runPhases();
    } catch (UsageException | FileException e) {
      evaluator.streams.flush();
      throw e;
    }
    evaluator.streams.flush();
    return status;
  }

  private void runPhases() {
    Flow flow = catchEscape(() -> execute(new AwkStatement.Block(program.begin())));
    boolean readsInput = !program.rules().isEmpty() || !program.end().isEmpty();
    while (readsInput && flow != Flow.EXIT) {
      String record = evaluator.streams.nextRecord();
      if (record == null) {
        break;
      }
      evaluator.fields.set(0, new Values.Input(record));
      flow = catchEscape(this::applyRules);
      if (flow == Flow.NEXT_FILE) {
        evaluator.streams.skipFile();
      }
    }
    catchEscape(() -> execute(new AwkStatement.Block(program.end())));
  }

  private Flow catchEscape(Supplier<Flow> action) {
    try {
      return action.get();
    } catch (Escape escape) {
      return escape.flow;
    } finally {
      memory.rewind(0);
    }
  }

  private Flow applyRules() {
    Flow flow = Flow.NORMAL;
    for (int i = 0; i < program.rules().size() && flow == Flow.NORMAL; i++) {
      AwkProgram.Rule rule = program.rules().get(i);
      if (openRanges.get(i) || evaluator.test(rule.first())) {
        Expression last = rule.last();
        openRanges.set(i, last != null && !evaluator.test(last));
        flow = execute(rule.action());
      }
    }
    return flow;
  }

  private Flow execute(AwkStatement statement) {
    long mark = memory.mark();
    evaluator.enter();
    try {
      return perform(statement);
    } finally {
      evaluator.leave();
      memory.rewind(mark);
    }
  }

  private Flow perform(AwkStatement statement) {
    if (statement instanceof AwkStatement.Evaluate evaluate) {
      evaluator.evaluate(evaluate.expression());
    } else if (statement instanceof AwkStatement.Block block) {
      for (AwkStatement member : block.statements()) {
        Flow flow = execute(member);
        if (flow != Flow.NORMAL) {
          return flow;
        }
      }
    } else if (statement instanceof AwkStatement.Print print) {
      print(print);
    } else if (statement instanceof AwkStatement.If choice) {
      return execute(evaluator.test(choice.condition()) ? choice.then() : choice.otherwise());
    } else if (statement instanceof AwkStatement.Loop loop) {
      return loop(loop);
    } else if (statement instanceof AwkStatement.ForIn loop) {
      return visitKeys(loop);
    } else if (statement instanceof AwkStatement.Jump jump) {
      return jump(jump);
    } else if (statement instanceof AwkStatement.Delete delete) {
      Cell array = evaluator.variable(delete.array());
      if (delete.subscripts().isEmpty()) {
        array.clear();
      } else {
        array.remove(evaluator.subscript(delete.subscripts()));
      }
    }
    return Flow.NORMAL;
  }

  private Flow loop(AwkStatement.Loop loop) {
    boolean again = !loop.testsFirst() || evaluator.test(loop.condition());
    while (again) {
      Flow flow = execute(loop.body());
      if (leavesLoop(flow)) {
        return afterLoop(flow);
      }
      execute(loop.step());
      again = evaluator.test(loop.condition());
    }
    return Flow.NORMAL;
  }

  private Flow visitKeys(AwkStatement.ForIn loop) {
    List<String> keys = List.copyOf(evaluator.variable(loop.array()).elements().keySet());
    call.budget().step(2L * keys.size());
    for (String key : keys) {
      memory.borrow(AwkHeap.sizeOf(key));
    }
    for (String key : keys) {
      evaluator.place(loop.variable()).writer().accept(key);
      Flow flow = execute(loop.body());
      if (leavesLoop(flow)) {
        return afterLoop(flow);
      }
    }
    return Flow.NORMAL;
  }

  private static boolean leavesLoop(Flow flow) {
    return flow != Flow.NORMAL && flow != Flow.CONTINUE;
  }

  private static Flow afterLoop(Flow flow) {
    return flow == Flow.BREAK ? Flow.NORMAL : flow;
  }

  private Flow jump(AwkStatement.Jump jump) {
    Expression value = jump.value();
    if (jump.flow() == Flow.RETURN) {
      returned = value == null ? Values.UNSET : evaluator.evaluate(value);
    } else if (value != null) {
      status = (int) evaluator.number(value) & 0xFF;
    }
    return jump.flow();
  }

  private void print(AwkStatement.Print print) {
    Values values = evaluator.values;
    Expression target = print.target();
    String path = target == null ? null : values.string(evaluator.retain(target));
    List<Expression> items = print.values().isEmpty() ? List.of(Expression.RECORD) : print.values();
    if (print.formatted()) {
      write(print, path, values.format(evaluator.evaluateAll(items)));
    } else {
      write(print, path, evaluator.join(items, values.setting("OFS"), "OFMT"));
      write(print, path, values.setting("ORS"));
    }
    if (path != null && print.operator().equals("|")) {
      evaluator.streams.refuse(path);
    }
  }

  private void write(AwkStatement.Print print, @Nullable String path, String text) {
    call.budget().scan(64L + text.length());
    if (path == null) {
      call.out().append(text);
    } else if (!print.operator().equals("|")) {
      evaluator.streams.write(path, print.operator().equals(">>"), text);
    }
  }

  private Object invoke(Expression e) {
    AwkProgram.Routine function = Objects.requireNonNull(program.functions().get(e.text()));
    List<String> names = function.parameters();
    if (e.operands().size() > names.size()) {
      throw Awk.fatal("function " + e.text() + " called with too many arguments");
    }
    Map<String, Cell> parameters = new HashMap<>();
    call.budget().step(STEPS_PER_CALL * (names.size() + 1L));
    call.budget().scan(e.text().length());
    for (int i = 0; i < names.size(); i++) {
      call.budget().scan(names.get(i).length());
      parameters.put(
          names.get(i), i < e.operands().size() ? pass(e.operand(i)) : new Cell(memory, null));
    }
    Map<String, Cell> outer = evaluator.variables.swapLocals(parameters);
    try {
      Flow flow = execute(function.body());
      if (flow != Flow.NORMAL && flow != Flow.RETURN) {
        call.budget().step(STEPS_PER_ESCAPE);
        throw new Escape(flow);
      }
      return flow == Flow.RETURN ? returned : Values.UNSET;
    } finally {
      evaluator.variables.swapLocals(outer);
      parameters.values().forEach(Cell::discard);
    }
  }

  /** Passes an array, or what may yet become one, by reference, and anything else by value. */
  private Cell pass(Expression argument) {
    if (argument.kind() == Expression.Kind.VARIABLE && !argument.text().equals("NF")) {
      Cell variable = evaluator.variable(argument.text());
      if (!variable.isScalar()) {
        return new Cell(memory, variable);
      }
    }
    Cell copy = new Cell(memory, null);
    copy.set(evaluator.evaluate(argument));
    return copy;
  }
}
