package org.safeshar.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.safeshar.syntax.WordBuilder.Quoting;
import org.safeshar.syntax.generated.ShellParser;

/** Turns the parse tree of assignments, with bash's subscripts and arrays, into records. */
record AssignmentBuilder(WordBuilder words) {
  private static final Word EMPTY = new Word(List.of());

  Clause.Assignment assignment(ShellParser.AssignmentContext context) {
    String first = context.start.getText();
    String name = first.substring(0, Spelling.endOfName(first, 0));
    ShellParser.SubscriptContext brackets = context.subscript();
    List<Word.Part> subscript = brackets == null ? null : words.parts(brackets, Quoting.NONE);
    String rest = brackets == null ? first.substring(name.length()) : brackets.stop.getText();
    int equals = rest.indexOf('=');
    boolean append = equals > 0 && rest.charAt(equals - 1) == '+';
    List<ShellParser.PartContext> parts = context.part();
    if (parts.size() == 1
        && equals + 1 == rest.length()
        && parts.get(0) instanceof ShellParser.ArrayContext array) {
      return new Clause.Assignment(name, EMPTY, subscript, append, elements(array));
    }
    List<Word.Part> value = new ArrayList<>(2);
    if (equals + 1 < rest.length()) {
      value.add(new Word.Literal(rest.substring(equals + 1), false));
    }
    words.addParts(context, Quoting.NONE, value);
    return new Clause.Assignment(name, new Word(words.joined(value)), subscript, append, null);
  }

  private List<Clause.Element> elements(ShellParser.ArrayContext array) {
    List<Clause.Element> elements = new ArrayList<>();
    for (ParseTree child : array.children) {
      if (child instanceof ShellParser.WordContext word) {
        elements.add(new Clause.Element(null, false, words.word(word)));
      } else if (child instanceof ShellParser.AssignmentContext keyed) {
        Clause.Assignment element = assignment(keyed);
        elements.add(new Clause.Element(element.subscript(), element.append(), element.value()));
      }
    }
    return List.copyOf(elements);
  }

  /** Adds an assignment as the plain text that {@code eval} or {@code let} is given. */
  void spell(ShellParser.AssignmentContext context, List<Word.Part> parts) {
    parts.add(new Word.Literal(context.start.getText(), false));
    if (context.subscript() != null) {
      words.addParts(context.subscript(), Quoting.NONE, parts);
      parts.add(new Word.Literal(context.subscript().stop.getText(), false));
    }
    words.addParts(context, Quoting.NONE, parts);
  }

  /** Adds an array's parentheses and words as plain text. */
  void spellArray(ParserRuleContext array, List<Word.Part> parts) {
    parts.add(new Word.Literal("(", false));
    int empty = parts.size();
    for (ParserRuleContext element : array.getRuleContexts(ParserRuleContext.class)) {
      if (parts.size() > empty) {
        parts.add(new Word.Literal(" ", false));
      }
      if (element instanceof ShellParser.AssignmentContext keyed) {
        spell(keyed, parts);
      } else {
        parts.addAll(words.word((ShellParser.WordContext) element).parts());
      }
    }
    parts.add(new Word.Literal(")", false));
  }
}
