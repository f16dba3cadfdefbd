package org.safeshar.commands.awk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.awk.Expression.Kind;
import org.safeshar.commands.text.Escapes;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.commands.text.Ordering;
import org.safeshar.commands.text.OutputFiles;
import org.safeshar.commands.text.RegexArguments;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;
import org.safeshar.workspace.FileException;

/** Evaluates awk's expressions. */
final class AwkEvaluator {
  // Calls, statements and operators all take stack, so they share one allowance of depth.
  private static final int FRAMES_PER_LEVEL = 5;

  /** Something that can be assigned, with its subscript or field number worked out. */
  record Place(Supplier<Object> reader, Consumer<Object> writer) {}

  final AwkHeap memory;
  final AwkVariables variables;
  final Values values;
  final AwkFields fields;
  final AwkStreams streams;
  final Matcher matcher;

  private final Invocation call;
  private final Budget budget;
  private final Function<Expression, Object> functions;
  private final AwkBuiltins builtins;
  private int frames;

  /** The function carries out calls of the program's own functions. */
  AwkEvaluator(Invocation call, HeapLease lease, Function<Expression, Object> functions) {
    this.call = call;
    this.budget = call.budget();
    this.functions = functions;
    memory = new AwkHeap(budget, lease);
    variables = new AwkVariables(memory);
    values = new Values(budget, memory, variables);
    matcher = new Matcher(budget);
    fields = new AwkFields(call, memory, values, matcher);
    streams = new AwkStreams(call, memory, variables, values, new OutputFiles(call, lease));
    builtins = new AwkBuiltins(this, budget);
  }

  static Regex compile(Invocation call, String pattern) {
    call.budget().step(10L + pattern.length());
    try (HeapLease lease = new HeapLease(call.budget())) {
      // An escape is spelled with more characters afterwards.
      lease.hold(8L * pattern.length());
      return RegexArguments.compile(
          call, RegexArguments.decodeEscapes(pattern, Escapes.AWK), Regex.EXTENDED);
    }
  }

  void enter() {
    budget.step(2);
    budget.requireDepth(++frames / FRAMES_PER_LEVEL);
  }

  void leave() {
    frames--;
  }

  Object evaluate(Expression e) {
    enter();
    try {
      return compute(e);
    } finally {
      leave();
    }
  }

  String string(Expression e) {
    return values.string(evaluate(e));
  }

  double number(Expression e) {
    return values.number(evaluate(e));
  }

  /** Evaluates a condition, and lets go of the strings that were made for it. */
  boolean test(Expression e) {
    long mark = memory.mark();
    boolean truth = values.isTrue(evaluate(e));
    memory.rewind(mark);
    return truth;
  }

  /** Evaluates an operand that must wait for others, which might replace what it came from. */
  Object retain(Expression e) {
    long mark = memory.mark();
    Object value = evaluate(e);
    memory.rewind(mark);
    memory.borrow(AwkHeap.sizeOf(value));
    return value;
  }

  List<Object> evaluateAll(List<Expression> expressions) {
    List<Object> results = new ArrayList<>(expressions.size());
    for (Expression e : expressions) {
      results.add(retain(e));
    }
    return results;
  }

  Regex regex(Expression e) {
    if (e.constant() instanceof Regex regex) {
      return regex;
    }
    String pattern = string(e);
    memory.borrow((long) Regex.BYTES_PER_CHARACTER * pattern.length());
    return compile(call, pattern);
  }

  String subscript(List<Expression> parts) {
    String key =
        parts.size() == 1 ? string(parts.get(0)) : join(parts, values.setting("SUBSEP"), "CONVFMT");
    budget.step(60 + key.length() / 8);
    return key;
  }

  /** Joins the values of expressions, with fractions in the format that a variable holds. */
  String join(List<Expression> parts, String glue, String formatVariable) {
    List<String> texts = new ArrayList<>(parts.size());
    long length = (parts.size() - 1L) * glue.length();
    for (Object value : evaluateAll(parts)) {
      texts.add(values.string(value, formatVariable));
      length += texts.get(texts.size() - 1).length();
    }
    if (texts.size() == 1) {
      return texts.get(0);
    }
    budget.step(4L * texts.size());
    memory.reserve(length);
    return String.join(glue, texts);
  }

  Cell variable(String name) {
    budget.scan(name.length());
    return variables.find(name);
  }

  Place place(Expression e) {
    budget.step(3);
    if (e.kind() == Kind.FIELD) {
      long index = (long) number(e.operand(0));
      return new Place(() -> fields.get(index), value -> fields.set(index, value));
    }
    if (e.kind() == Kind.ELEMENT) {
      String key = subscript(e.operands());
      Cell array = variable(e.text());
      return new Place(() -> array.element(key).value(), value -> array.element(key).set(value));
    }
    if (e.text().equals("NF")) {
      return new Place(
          () -> (double) fields.count(), value -> fields.setCount((long) values.number(value)));
    }
    Cell cell = variable(e.text());
    return new Place(cell::value, cell::set);
  }

  private Object compute(Expression e) {
    return switch (e.kind()) {
      case CONSTANT -> e.constant();
      case REGEX -> Values.of(matches(Expression.RECORD, e));
      case VARIABLE, ELEMENT, FIELD -> place(e).reader().get();
      case GROUP -> {
        if (e.operands().size() > 1) {
          throw new UsageException(1, "syntax error: a list where one value is needed");
        }
        yield evaluate(e.operand(0));
      }
      case ASSIGN -> assign(e);
      case POSTFIX -> {
        Place place = place(e.operand(0));
        double before = values.number(place.reader().get());
        place.writer().accept(calculate(before, e.text(), 1));
        yield before;
      }
      case CONDITIONAL -> evaluate(e.operand(test(e.operand(0)) ? 1 : 2));
      case OR -> Values.of(test(e.operand(0)) || test(e.operand(1)));
      case AND -> Values.of(test(e.operand(0)) && test(e.operand(1)));
      case NOT -> Values.of(!test(e.operand(0)));
      case IN -> {
        String key = subscript(e.operands());
        yield Values.of(variable(e.text()).elements().containsKey(key));
      }
      case MATCH -> Values.of(matches(e.operand(0), e.operand(1)) == e.text().equals("~"));
      case COMPARE -> Values.of(compare(e));
      case CONCATENATE -> join(e.operands(), "", "CONVFMT");
      case ARITHMETIC -> calculate(number(e.operand(0)), e.text(), number(e.operand(1)));
      case GETLINE -> getline(e);
      case BUILTIN -> builtins.call(e.text(), e.operands());
      case CALL -> functions.apply(e);
    };
  }

  private boolean compare(Expression e) {
    Object left = retain(e.operand(0));
    Object right = evaluate(e.operand(1));
    boolean checkPassed =
        (e.text().equals("==") || e.text().equals("!="))
            && (passesCheck(left, e.operand(1)) || passesCheck(right, e.operand(0)));
    return Ordering.holds(e.text(), checkPassed ? 0 : values.compare(left, right));
  }

  /** It is a check when a measured value from outside meets a constant of the program. */
  private boolean passesCheck(Object value, Expression other) {
    return value instanceof Values.Input input
        && other.kind() == Kind.CONSTANT
        && !call.measurements().isEmpty()
        && call.observer()
            .comparedWithin(call.measurements(), input.text(), values.string(other.constant()));
  }

  private boolean matches(Expression subject, Expression pattern) {
    String text = values.string(retain(subject));
    Regex regex = regex(pattern);
    matcher.reset(text);
    return matcher.contains(regex);
  }

  private Object assign(Expression e) {
    Object value = retain(e.operand(1));
    Place place = place(e.operand(0));
    if (!e.text().isEmpty()) {
      value = calculate(values.number(place.reader().get()), e.text(), values.number(value));
    }
    place.writer().accept(value);
    return value;
  }

  private double calculate(double left, String operator, double right) {
    if (right == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw Awk.fatal("division by zero attempted");
    }
    return switch (operator) {
      case "+" -> left + right;
      case "-" -> left - right;
      case "*" -> left * right;
      case "/" -> left / right;
      case "%" -> {
        // The remainder is found a bit at a time.
        budget.step(Math.max(0, Math.getExponent(left) - Math.getExponent(right)) / 4);
        yield left % right;
      }
      default -> {
        budget.step(8);
        yield Math.pow(left, right);
      }
    };
  }

  private double getline(Expression e) {
    String record;
    if (e.text().isEmpty()) {
      record = streams.nextRecord();
    } else if (e.text().equals("|")) {
      streams.refuse(string(e.operand(1)));
      record = null;
    } else {
      String path = string(e.operand(1));
      try {
        record = streams.nextRecord(path);
      } catch (FileException unreadable) {
        return -1;
      }
    }
    if (record == null) {
      return 0;
    }
    memory.borrow(record.length());
    place(e.operand(0)).writer().accept(new Values.Input(record));
    return 1;
  }
}
