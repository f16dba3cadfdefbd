package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.syntax.Word.Operation;
import org.safeshar.syntax.Word.Part;

/** Puts a braced parameter expansion together. What follows the operator may change its sense. */
record ParameterBuilder(ParameterHead head, @Nullable List<Part> subscript, boolean quoted) {
  Word.Parameter with(List<Part> operand) {
    Operation operation = head.operation();
    return switch (operation) {
      case VALUE, LENGTH -> {
        if (!operand.isEmpty()) {
          yield build(Operation.MALFORMED, operand, null);
        }
        boolean all = subscript != null && (is(subscript, "@") || is(subscript, "*"));
        yield head.indirect() && all
            ? listing(Operation.KEYS, subscript)
            : build(operation, operand, null);
      }
      case NAMES, TRANSFORM -> namesOrTransform(operand);
      case SUBSTRING ->
          operand.isEmpty() ? build(Operation.MALFORMED, operand, null) : split(operand, ':');
      case REPLACE_FIRST, REPLACE_ALL, REPLACE_PREFIX, REPLACE_SUFFIX -> split(operand, '/');
      default -> build(operation, operand, null);
    };
  }

  private static boolean is(List<Part> parts, String text) {
    return parts.size() == 1
        && parts.get(0) instanceof Word.Literal only
        && !only.quoted()
        && only.text().equals(text);
  }

  private Word.Parameter namesOrTransform(List<Part> operand) {
    boolean star = head.operation() == Operation.NAMES;
    if (operand.isEmpty() && head.indirect() && subscript == null) {
      return listing(Operation.NAMES, List.of(new Word.Literal(star ? "*" : "@", false)));
    }
    return build(star || operand.isEmpty() ? Operation.MALFORMED : head.operation(), operand, null);
  }

  /** Splits at the first unquoted separator that neither ends a {@code ?:} nor begins a pattern. */
  private Word.Parameter split(List<Part> operand, char separator) {
    int questions = 0;
    for (int i = 0; i < operand.size(); i++) {
      String text = operand.get(i) instanceof Word.Literal own && !own.quoted() ? own.text() : "";
      int first = i == 0 && head.operation() == Operation.REPLACE_ALL ? 1 : 0;
      for (int at = first; at < text.length(); at++) {
        questions += separator == ':' && text.charAt(at) == '?' ? 1 : 0;
        if (text.charAt(at) == separator && questions-- == 0) {
          List<Part> before = new ArrayList<>(operand.subList(0, i));
          List<Part> after = new ArrayList<>();
          addText(text.substring(0, at), before);
          addText(text.substring(at + 1), after);
          after.addAll(operand.subList(i + 1, operand.size()));
          return build(head.operation(), List.copyOf(before), List.copyOf(after));
        }
      }
    }
    return build(head.operation(), operand, null);
  }

  private static void addText(String text, List<Part> parts) {
    if (!text.isEmpty()) {
      parts.add(new Word.Literal(text, false));
    }
  }

  private Word.Parameter listing(Operation operation, @Nullable List<Part> form) {
    return new Word.Parameter(
        head.name(), operation, false, List.of(), quoted, form, false, null, false);
  }

  private Word.Parameter build(
      Operation operation, List<Part> operand, @Nullable List<Part> second) {
    return new Word.Parameter(
        head.name(),
        operation,
        head.colon(),
        operand,
        quoted,
        subscript,
        head.indirect(),
        second,
        false);
  }
}
