package org.safeshar.commands.awk;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/** Awk's own functions. */
final class AwkBuiltins {
  private static final int UNKNOWN = -1;

  private final AwkEvaluator evaluator;
  private final Budget budget;
  private final Random random = new Random(1);
  private double seed = 1;

  AwkBuiltins(AwkEvaluator evaluator, Budget budget) {
    this.evaluator = evaluator;
    this.budget = budget;
  }

  static boolean exists(String name) {
    return fewestArguments(name) != UNKNOWN;
  }

  private static int fewestArguments(String name) {
    return switch (name) {
      case "fflush", "length", "rand", "srand" -> 0;
      case "close",
          "cos",
          "exp",
          "int",
          "log",
          "sin",
          "sprintf",
          "sqrt",
          "system",
          "tolower",
          "toupper" ->
          1;
      case "atan2", "gsub", "index", "match", "split", "sub", "substr" -> 2;
      default -> UNKNOWN;
    };
  }

  static boolean accepts(String name, List<Expression> arguments) {
    int extra = arguments.size() - fewestArguments(name);
    if ((name.equals("match") && extra == 1) || (name.equals("split") && extra == 2)) {
      throw new UnsupportedException("an array as the last argument of " + name);
    }
    return switch (name) {
      case "sprintf" -> extra >= 0;
      case "split" ->
          (extra == 0 || extra == 1) && arguments.get(1).kind() == Expression.Kind.VARIABLE;
      case "sub", "gsub" -> extra == 0 || (extra == 1 && arguments.get(2).isAssignable());
      case "fflush", "length", "srand", "substr" -> extra == 0 || extra == 1;
      default -> extra == 0;
    };
  }

  Object call(String name, List<Expression> arguments) {
    budget.step(8);
    Expression first = arguments.isEmpty() ? Expression.RECORD : arguments.get(0);
    return switch (name) {
      case "length" -> (double) length(first);
      case "substr" -> substring(arguments);
      case "index" -> (double) index(text(first), text(arguments.get(1)));
      case "match" -> match(text(first), evaluator.regex(arguments.get(1)));
      case "split" -> (double) split(arguments);
      case "sub", "gsub" -> (double) substitute(arguments, name.equals("gsub"));
      case "sprintf" -> evaluator.values.format(evaluator.evaluateAll(arguments));
      case "tolower", "toupper" -> changeCase(text(first), name.equals("toupper"));
      case "close" -> evaluator.streams.close(text(first)) ? 0.0 : -1.0;
      case "fflush" -> {
        evaluator.evaluateAll(arguments);
        evaluator.streams.flush();
        yield 0.0;
      }
      case "system" -> (double) evaluator.streams.refuse(text(first));
      case "rand" -> random.nextDouble();
      case "srand" -> {
        double previous = seed;
        seed = arguments.isEmpty() ? 0 : evaluator.number(first);
        random.setSeed((long) seed);
        yield previous;
      }
      case "atan2" -> Math.atan2(evaluator.number(first), evaluator.number(arguments.get(1)));
      default -> calculate(name, evaluator.number(first));
    };
  }

  private static double calculate(String name, double x) {
    return switch (name) {
      case "cos" -> Math.cos(x);
      case "sin" -> Math.sin(x);
      case "exp" -> Math.exp(x);
      case "log" -> Math.log(x);
      case "sqrt" -> Math.sqrt(x);
      default -> x < 0 ? Math.ceil(x) : Math.floor(x);
    };
  }

  private String text(Expression e) {
    return evaluator.values.string(evaluator.retain(e));
  }

  private int length(Expression e) {
    if (e.kind() == Expression.Kind.VARIABLE && evaluator.variable(e.text()).isArray()) {
      return evaluator.variable(e.text()).elements().size();
    }
    return evaluator.string(e).length();
  }

  private String substring(List<Expression> arguments) {
    String text = text(arguments.get(0));
    int start = Math.min(text.length(), Math.max(1, (int) evaluator.number(arguments.get(1))) - 1);
    int wanted = arguments.size() > 2 ? (int) evaluator.number(arguments.get(2)) : text.length();
    int length = Math.max(0, Math.min(wanted, text.length() - start));
    evaluator.memory.reserve(length);
    return text.substring(start, start + length);
  }

  /** String.indexOf can take quadratic time, unseen by the budget. */
  private int index(String text, String wanted) {
    for (int start = 0; start <= text.length() - wanted.length(); start++) {
      int same = 0;
      while (same < wanted.length() && text.charAt(start + same) == wanted.charAt(same)) {
        same++;
      }
      budget.step(1 + same / 4);
      if (same == wanted.length()) {
        return start + 1;
      }
    }
    return 0;
  }

  private double match(String text, Regex regex) {
    Matcher matcher = evaluator.matcher;
    matcher.reset(text);
    boolean found = matcher.find(regex, 0);
    double start = found ? matcher.start(0) + 1 : 0;
    double length = found ? matcher.end(0) - matcher.start(0) : -1;
    evaluator.variables.global("RSTART").set(start);
    evaluator.variables.global("RLENGTH").set(length);
    return start;
  }

  private int split(List<Expression> arguments) {
    String text = text(arguments.get(0));
    Expression by =
        arguments.size() > 2 ? arguments.get(2) : Expression.of(Expression.Kind.VARIABLE, "FS");
    String separator = by.kind() == Expression.Kind.REGEX ? "" : text(by);
    Cell array = evaluator.variable(arguments.get(1).text());
    array.clear();
    Consumer<String> store =
        part -> {
          budget.step(20);
          array.element(Integer.toString(array.elements().size() + 1)).set(new Values.Input(part));
        };
    if (by.constant() instanceof Regex regex) {
      evaluator.fields.split(text, regex, store);
    } else {
      evaluator.fields.split(text, separator, store);
    }
    return array.elements().size();
  }

  private int substitute(List<Expression> arguments, boolean global) {
    Regex regex = evaluator.regex(arguments.get(0));
    String replacement = text(arguments.get(1));
    AwkEvaluator.Place place =
        evaluator.place(arguments.size() > 2 ? arguments.get(2) : Expression.RECORD);
    String text = evaluator.values.string(place.reader().get());
    Matcher matcher = evaluator.matcher;
    matcher.reset(text);
    StringBuilder out = new StringBuilder();
    int count = 0;
    int copied = 0;
    for (boolean found = matcher.find(regex, 0); found; found = global && matcher.findNext(regex)) {
      evaluator.memory.append(out, text, copied, matcher.start(0));
      expand(replacement, text, out);
      copied = matcher.end(0);
      count++;
    }
    if (count > 0) {
      evaluator.memory.append(out, text, copied, text.length());
      place.writer().accept(out.toString());
    }
    return count;
  }

  private void expand(String replacement, String text, StringBuilder out) {
    for (int i = 0; i < replacement.length(); i++) {
      if (replacement.charAt(i) == '&') {
        evaluator.memory.append(out, text, evaluator.matcher.start(0), evaluator.matcher.end(0));
      } else {
        i += replacement.startsWith("\\&", i) || replacement.startsWith("\\\\", i) ? 1 : 0;
        evaluator.memory.append(out, replacement, i, i + 1);
      }
    }
  }

  private String changeCase(String text, boolean upper) {
    evaluator.memory.reserve(text.length());
    budget.step(text.length() / 4);
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (upper ? Ascii.toUpper(bytes[i]) : Ascii.toLower(bytes[i]));
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
