package org.safeshar.installer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.outline.data.BlockScan;
import org.safeshar.outline.data.EncodedBlock;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.StatementParser;
import org.safeshar.syntax.SyntaxException;
import org.safeshar.syntax.Word;

/**
 * Follows a script's data without running it. Every branch is taken, each loop once, and a function
 * wherever it is called. So prompts and tests of the host are no obstacle, and nothing has an
 * effect.
 */
final class Tracer {
  /** How the script's own name is spelled in a {@link Value}. */
  static final String SELF = "$0";

  /** The standard input of the script. */
  static final Value TERMINAL = Value.of(Value.UNKNOWN_TEXT);

  private static final int STEPS_PER_CLAUSE = 100;
  private static final int SHORTEST_ENCODED = 24;
  private static final int SHORTEST_OPAQUE_WORD = 160;
  private static final int SHORTEST_OPAQUE_LINE = 32;
  private static final int DEEPEST = 150;
  private static final int MOST_NAMES = 1000;
  private static final int MOST_EVALUATED = 4;
  private static final int LONGEST_TEXT = 4096;

  private final Budget budget;
  private final Conduct conduct;
  private final CommandTracer commands;
  private final Map<String, Clause> functions = new HashMap<>();
  private final Set<String> uncalled = new LinkedHashSet<>();
  private final Set<String> active = new HashSet<>();
  private final IdentityHashMap<Object, Boolean> examined = new IdentityHashMap<>();
  private Map<String, Value> variables = new HashMap<>();
  private List<Value> arguments = List.of();
  private int depth;
  private int evaluating;
  private long line;

  Tracer(Conduct conduct, Bytes script, Budget budget) {
    this.budget = budget;
    this.conduct = conduct;
    this.commands = new CommandTracer(this, conduct, new ClaimFinder(conduct, script, budget));
  }

  /** Follows the next command at the script's top level. */
  void follow(Clause clause) {
    clause(clause, TERMINAL);
  }

  /** Follows the functions that only a trap, or text that could not be parsed, would call. */
  void finish() {
    while (!uncalled.isEmpty()) {
      call(uncalled.iterator().next(), List.of(), TERMINAL);
    }
    conduct.starts.keySet().removeAll(functions.keySet());
  }

  long line() {
    return line;
  }

  /** Returns what a clause prints. */
  private Value clause(Clause clause, Value input) {
    budget.step(STEPS_PER_CLAUSE);
    if (depth >= DEEPEST) {
      return Value.UNKNOWN;
    }
    depth++;
    Value output = dispatch(clause, input);
    depth--;
    return output;
  }

  private Value dispatch(Clause clause, Value input) {
    if (clause instanceof Clause.Simple simple) {
      return simple(simple, input);
    } else if (clause instanceof Clause.Pipeline pipeline) {
      Value piped = input;
      for (Clause stage : pipeline.stages()) {
        piped = clause(stage, piped);
      }
      return piped;
    } else if (clause instanceof Clause.Definition definition) {
      budget.hold(definition.weight());
      functions.put(definition.name(), definition.body());
      uncalled.add(definition.name());
      return Value.NOTHING;
    } else if (clause instanceof Clause.Redirected redirected) {
      return redirectOutput(
          redirected.redirects(),
          clause(redirected.body(), redirectInput(redirected.redirects(), input)));
    } else if (clause instanceof Clause.For loop) {
      return forEach(loop, input);
    } else if (clause instanceof Clause.Case choice) {
      Value subject = expand(choice.subject().parts());
      Value patterns = Value.NOTHING;
      for (Clause.Arm arm : choice.arms()) {
        for (Word pattern : arm.patterns()) {
          patterns = patterns.or(expand(pattern.parts()));
        }
      }
      commands.claims.compared(subject, patterns, choice.line());
    }
    boolean branches =
        clause instanceof Clause.If
            || clause instanceof Clause.Case
            || clause instanceof Clause.Loop
            || clause instanceof Clause.AndOr;
    List<Clause> children = Clauses.children(clause);
    Value output = Value.NOTHING;
    for (int i = 0; i < children.size(); i++) {
      boolean optional = branches && (i > 0 || clause instanceof Clause.Case);
      output =
          output.or(optional ? branch(children.get(i), input) : clause(children.get(i), input));
    }
    return output;
  }

  /** After a branch, a variable may have its value from before or its value from the branch. */
  private Value branch(Clause body, Value input) {
    budget.step(4L * variables.size());
    Map<String, Value> before = variables;
    variables = new HashMap<>(before);
    Value output = clause(body, input);
    for (Map.Entry<String, Value> after : variables.entrySet()) {
      Value earlier = before.get(after.getKey());
      before.put(after.getKey(), earlier == null ? after.getValue() : earlier.or(after.getValue()));
    }
    variables = before;
    return output;
  }

  private Value forEach(Clause.For loop, Value input) {
    Value each = Value.NOTHING;
    List<Long> numbers = new ArrayList<>();
    for (Value field : fields(loop.words())) {
      each = each.or(field);
      numbers.add(Value.number(field.text()));
    }
    if (numbers.size() > 1 && !numbers.contains(-1L)) {
      Conduct.note(conduct.numberLists, numbers, loop.line());
    }
    assign(loop.name(), each.texts().isEmpty() ? Value.UNKNOWN : each);
    return branch(loop.body(), input);
  }

  private Value simple(Clause.Simple command, Value input) {
    long here = evaluating == 0 ? command.line() : line;
    line = here;
    for (Clause.Assignment assignment : command.assignments()) {
      assign(assignment.name(), expand(assignment.value().parts()));
    }
    List<Value> fields = fields(command.words());
    Value redirected = redirectInput(command.redirects(), input);
    line = here;
    Value output = commands.invoke(fields, redirected);
    line = here;
    return redirectOutput(command.redirects(), output);
  }

  private Value redirectInput(List<Redirect> redirects, Value given) {
    Value input = given;
    for (Redirect redirect : redirects) {
      if (redirect instanceof Redirect.HereDocument document) {
        input = hereDocument(document);
      } else if (redirect instanceof Redirect.Target target
          && target.mode() == Redirect.Mode.READ) {
        Value name = expand(target.word().parts());
        input = name.text().equals("/dev/tty") ? TERMINAL : commands.read(name);
      }
    }
    return input;
  }

  private Value hereDocument(Redirect.HereDocument document) {
    Bytes body = document.body();
    Value text = body.length() > LONGEST_TEXT ? Value.UNKNOWN : Value.of(body.toLatin1());
    return carried(document, body, document.line(), text);
  }

  /** Returns the value of a here-document or a word, marked as carried data if it is such. */
  private Value carried(Object holder, Bytes text, long firstLine, Value plain) {
    if (holdsPackedData(holder, text, firstLine)) {
      return Value.UNKNOWN.from(Value.Origin.CUT);
    }
    if (evaluating == 0 && isOpaque(text, budget)) {
      conduct.holdsOpaque = true;
      return plain.from(Value.Origin.FILTERED);
    }
    return plain;
  }

  private boolean holdsPackedData(Object holder, Bytes text, long firstLine) {
    if (examined.containsKey(holder)) {
      return true;
    }
    Bytes head = text.slice(0, Math.min(text.length(), LONGEST_TEXT));
    List<EncodedBlock> blocks =
        evaluating > 0 ? List.of() : BlockScan.find(head, 0, head.length(), firstLine, budget);
    if (blocks.isEmpty() || !blocks.get(0).lead().isBlank() || !blocks.get(0).isPacked(budget)) {
      return false;
    }
    examined.put(holder, true);
    return true;
  }

  /** Whether a text starts as data in any encoding does: with a huge word, or three even lines. */
  static boolean isOpaque(Bytes text, Budget budget) {
    if (text.length() < 3 * SHORTEST_OPAQUE_LINE) {
      return false;
    }
    budget.step(STEPS_PER_CLAUSE);
    String head = text.slice(0, Math.min(text.length(), 3 * SHORTEST_OPAQUE_WORD)).toLatin1();
    int width = head.indexOf('\n') + 1;
    if (width == 0 || width > SHORTEST_OPAQUE_WORD) {
      return head.length() >= SHORTEST_OPAQUE_WORD && !head.contains(" ") && !head.contains("://");
    }
    return width > SHORTEST_OPAQUE_LINE
        && head.indexOf('\n', width) == 2 * width - 1
        && head.indexOf('\n', 2 * width) == 3 * width - 1
        // Boxes and tables have even lines too, by padding.
        && !head.substring(0, 3 * width).contains("  ");
  }

  private Value redirectOutput(List<Redirect> redirects, Value printed) {
    Value output = printed;
    for (Redirect redirect : redirects) {
      if (redirect instanceof Redirect.Target target && target.mode() != Redirect.Mode.READ) {
        if (target.mode() != Redirect.Mode.DUPLICATE) {
          commands.write(
              expand(target.word().parts()), target.descriptor() == 1 ? printed : Value.UNKNOWN);
        }
        output = target.descriptor() == 1 ? Value.NOTHING : output;
      }
    }
    return output;
  }

  void assign(String name, Value value) {
    List<String> texts = new ArrayList<>();
    for (String text : value.texts()) {
      texts.add(text.equals(Value.UNKNOWN_TEXT) ? "$" + name : text);
    }
    if (variables.size() < MOST_NAMES || variables.containsKey(name)) {
      variables.put(name, value.spelling(texts));
    }
  }

  boolean isFunction(String name) {
    return functions.containsKey(name);
  }

  Value call(String name, List<Value> given, Value input) {
    uncalled.remove(name);
    if (!active.add(name)) {
      return Value.UNKNOWN;
    }
    List<Value> outer = arguments;
    int outerEvaluating = evaluating;
    arguments = given;
    evaluating = 0;
    Value output = clause(Objects.requireNonNull(functions.get(name)), input);
    arguments = outer;
    evaluating = outerEvaluating;
    active.remove(name);
    return output;
  }

  /** Follows each text that {@code eval} may be given. */
  Value evaluate(Value command, Value input) {
    Value output = Value.NOTHING;
    evaluating++;
    for (String text :
        evaluating > 2
            ? List.<String>of()
            : command.texts().subList(0, Math.min(MOST_EVALUATED, command.texts().size()))) {
      try {
        Clause parsed = new StatementParser(Bytes.ofLatin1(text), line, budget).next();
        output = parsed == null ? output : output.or(clause(parsed, input));
      } catch (SyntaxException e) {
        output = output.or(Value.UNKNOWN);
      }
    }
    evaluating--;
    return output;
  }

  private List<Value> fields(List<Word> words) {
    List<Value> fields = new ArrayList<>();
    for (Word word : words) {
      boolean splits = false;
      boolean all = false;
      for (Word.Part part : word.parts()) {
        splits |= !part.quoted() && !(part instanceof Word.Literal);
        all |= part instanceof Word.Parameter parameter && parameter.name().equals("@");
      }
      Value value = all ? Value.NOTHING : expand(word.parts());
      if (all) {
        budget.step(arguments.size());
        fields.addAll(arguments.subList(0, Math.min(arguments.size(), MOST_NAMES)));
      } else if (splits && value.texts().size() == 1 && !value.text().contains("=")) {
        for (String piece : Value.words(value.text())) {
          budget.step(10);
          fields.add(value.spelling(List.of(piece)));
        }
      } else {
        fields.add(value);
      }
      if (fields.size() > MOST_NAMES) {
        break;
      }
    }
    return fields;
  }

  private Value literal(Object holder, String text) {
    return text.length() < SHORTEST_ENCODED
        ? Value.of(text)
        : carried(holder, Bytes.ofLatin1(text), line, Value.of(text));
  }

  private Value expand(List<Word.Part> parts) {
    // Backslashes cut a quoted text into pieces.
    String whole = parts.size() > 1 && parts.get(0).quoted() ? new Word(parts).literal() : null;
    if (whole != null) {
      budget.step(parts.size() + whole.length() / 4L);
      return literal(parts, whole);
    }
    Value value = Value.EMPTY;
    for (Word.Part part : parts) {
      value = value.then(expand(part));
      budget.step(value.weight());
    }
    return value;
  }

  private Value expand(Word.Part part) {
    if (part instanceof Word.Literal literal) {
      return literal(literal, literal.text());
    } else if (part instanceof Word.Substitution substitution) {
      Value printed = clause(substitution.body(), TERMINAL);
      return printed.texts().isEmpty() ? Value.UNKNOWN : printed;
    } else if (part instanceof Word.Arithmetic arithmetic) {
      return calculate(expand(arithmetic.expression()));
    } else if (part instanceof Word.Parameter parameter) {
      Value value = lookUp(parameter.name());
      return switch (parameter.operation()) {
        case LENGTH -> Value.UNKNOWN;
        case DEFAULT, ASSIGN ->
            value.text().equals("$" + parameter.name())
                    && !value.text().equals(SELF)
                    && !value.isOwn()
                ? expand(parameter.operand())
                : value;
        case ALTERNATIVE -> expand(parameter.operand());
        default -> value;
      };
    }
    return Value.UNKNOWN;
  }

  private Value lookUp(String name) {
    long position = Value.number(name);
    if (position == 0 || name.equals("BASH_SOURCE")) {
      return Value.of(SELF);
    }
    if (position > 0 && position <= arguments.size()) {
      return arguments.get((int) position - 1);
    }
    return variables.getOrDefault(name, Value.of("$" + name));
  }

  /** Works out a sum of known numbers. Of measurements, only a difference is still a size. */
  Value calculate(Value expression) {
    Value result = expression.spelling(Value.UNKNOWN.texts());
    String text = expression.text();
    long sum = 0;
    int sign = 1;
    boolean known = expression.texts().size() == 1;
    for (String word : Value.words(text.replace("+", " + ").replace("-", " - "))) {
      if (word.equals("+") || word.equals("-")) {
        sign = word.equals("+") ? 1 : -1;
        continue;
      }
      Value operand = variables.getOrDefault(word, Value.of(word));
      result = result.or(operand.spelling(List.of()));
      known &= operand.texts().size() == 1 && Value.number(operand.text()) >= 0;
      sum += sign * Value.number(operand.text());
    }
    if (known) {
      return Value.of(Long.toString(sum));
    }
    boolean isDifference = text.chars().noneMatch(character -> "+*/%<>=&|".indexOf(character) >= 0);
    return isDifference || !result.isOwn() ? result : result.from(Value.Origin.FILTERED);
  }
}
