package org.safeshar.commands.sed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.sed.Address.Kind;
import org.safeshar.commands.text.Escapes;
import org.safeshar.commands.text.RegexArguments;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.PatternException;
import org.safeshar.pattern.Regex;

/** Parses a sed script. */
final class SedParser {
  private static final String BLANKS = " \t";
  private static final String SPACE = " \t\n\r\f\013";
  private static final int DEFAULT_WIDTH = 70;
  private static final int STEPS_PER_CHARACTER = 16;

  private final Cursor in;
  private final int syntax;
  private final Budget budget;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Deque<Instruction> openBlocks = new ArrayDeque<>();

  private boolean multiline;

  private SedParser(String script, int syntax, Budget budget) {
    this.in = new Cursor(script);
    this.syntax = syntax;
    this.budget = budget;
  }

  static SedProgram parse(String script, boolean extended, boolean quiet, Budget budget) {
    budget.step((long) STEPS_PER_CHARACTER * script.length());
    SedParser parser = new SedParser(script, extended ? Regex.EXTENDED : Regex.BASIC, budget);
    parser.parseScript();
    boolean silent = quiet || script.equals("#n") || script.startsWith("#n\n");
    List<Instruction> code = parser.instructions;
    boolean multiline = parser.multiline;
    for (Instruction instruction : code) {
      multiline |= instruction.letter == 'R';
    }
    return new SedProgram(code, silent, PrefixEditor.of(code, silent), multiline);
  }

  private void parseScript() {
    for (in.takeWhile(SPACE + ";"); !in.atEnd(); in.takeWhile(SPACE + ";")) {
      Instruction instruction = new Instruction();
      parseAddresses(instruction);
      if (in.atEnd() || in.sees("\n")) {
        throw error("missing command");
      }
      instruction.letter = (char) in.next();
      parseArguments(instruction);
      if (":#}v".indexOf(instruction.letter) < 0) {
        instructions.add(instruction);
      } else if (instruction.first != null) {
        throw error(instruction.letter + " doesn't want any addresses");
      }
    }
    if (!openBlocks.isEmpty()) {
      throw error("unmatched `{'");
    }
    for (Instruction jump : instructions) {
      if ("btT".indexOf(jump.letter) >= 0) {
        jump.number =
            jump.text.isEmpty() ? instructions.size() : labels.getOrDefault(jump.text, -1);
        if (jump.number < 0) {
          throw new UsageException(4, "can't find label for jump to `" + jump.text + "'");
        }
      }
    }
  }

  private void parseAddresses(Instruction instruction) {
    Address first = address();
    instruction.first = first;
    in.takeWhile(BLANKS);
    if (first != null && in.take(",")) {
      in.takeWhile(BLANKS);
      if (in.seesAny("+~")) {
        Kind kind = in.next() == '+' ? Kind.FURTHER_LINES : Kind.NEXT_MULTIPLE;
        instruction.last = Address.of(kind, in.number(0));
      } else {
        instruction.last = address();
      }
      if (instruction.last == null) {
        throw error("unexpected `,'");
      }
    }
    boolean endsAtPattern = instruction.last != null && instruction.last.kind() == Kind.PATTERN;
    if (first != null && first.isLine(0) && !endsAtPattern) {
      throw error("invalid usage of line address 0");
    }
    in.takeWhile(BLANKS);
    instruction.negated = in.take("!");
    in.takeWhile(BLANKS);
  }

  private @Nullable Address address() {
    if (Ascii.isDigit(in.peek())) {
      long line = in.number(0);
      long step = in.take("~") ? in.number(0) : 0;
      return new Address(step > 0 ? Kind.EVERY : Kind.LINE, line, step, null);
    }
    if (in.take("$")) {
      return Address.of(Kind.LAST_LINE, 0);
    }
    if (!in.take("\\") && !in.sees("/")) {
      return null;
    }
    String pattern = delimited(in.next(), true, "address regex");
    return new Address(Kind.PATTERN, 0, 0, regex(pattern, in.takeWhile("IM \t")));
  }

  private void parseArguments(Instruction instruction) {
    if (instruction.letter != 's' && instruction.letter != 'y') {
      in.takeWhile(BLANKS);
    }
    switch (instruction.letter) {
      case '#' -> in.takeUntil("\n");
      case '{' -> openBlocks.push(instruction);
      case '}' -> {
        if (openBlocks.isEmpty()) {
          throw error("unexpected `}'");
        }
        openBlocks.pop().number = instructions.size();
        endCommand();
      }
      case ':' -> {
        String label = in.takeUntil(SPACE + ";");
        if (label.isEmpty()) {
          throw error("\":\" lacks a label");
        }
        labels.put(label, instructions.size());
      }
      case 'b', 't', 'T', 'v' -> instruction.text = in.takeUntil(SPACE + ";}");
      case 'a', 'i', 'c' -> instruction.text = text();
      case 'e' -> instruction.text = in.takeUntil("\n");
      case 'r', 'R', 'w', 'W' -> instruction.text = fileName();
      case 's' -> instruction.substitution = substitution();
      case 'y' -> instruction.text = translation();
      case 'l', 'q', 'Q' -> {
        long number = in.number(instruction.letter == 'l' ? DEFAULT_WIDTH : 0);
        instruction.number = (int) Math.min(number, Integer.MAX_VALUE);
        if (instruction.letter != 'l' && instruction.last != null) {
          throw error("command only uses one address");
        }
        endCommand();
      }
      case '=', 'd', 'D', 'F', 'g', 'G', 'h', 'H', 'n', 'N', 'p', 'P', 'x', 'z' -> endCommand();
      default -> throw error("unknown command: `" + instruction.letter + "'");
    }
  }

  private void endCommand() {
    in.takeWhile(BLANKS);
    if (!in.atEnd() && !in.seesAny(";\n}#")) {
      throw error("extra characters after command");
    }
  }

  private String fileName() {
    in.takeWhile(BLANKS);
    String name = in.takeUntil("\n");
    if (name.isEmpty()) {
      throw error("missing filename in r/R/w/W commands");
    }
    return name;
  }

  /** Reads the text of a, i or c with its last line feed, in POSIX's form or as a one-liner. */
  private String text() {
    if (in.atEnd()) {
      throw error("expected \\ after `a', `c' or `i'");
    }
    if (in.take("\\")) {
      in.take("\n");
      if (in.atEnd()) {
        return "";
      }
    }
    StringBuilder text = new StringBuilder(in.takeUntil("\\\n"));
    while (in.take("\\") && !in.atEnd()) {
      text.append('\\').append((char) in.next()).append(in.takeUntil("\\\n"));
    }
    return Escapes.SED.decode(text.toString()) + "\n";
  }

  private Substitution substitution() {
    int delimiter = in.next();
    String pattern = delimited(delimiter, true, "`s' command");
    Replacement replacement = new Replacement(delimited(delimiter, false, "`s' command"));
    StringBuilder flags = new StringBuilder();
    long occurrence = -1;
    String file = null;
    while (!in.atEnd() && !in.seesAny(";\n}#") && !in.sees("\r\n")) {
      if (in.take("w")) {
        file = fileName();
      } else if (Ascii.isDigit(in.peek()) && occurrence < 0) {
        occurrence = in.number(0);
      } else if (in.seesAny("gpeiImM" + BLANKS)) {
        flags.append((char) in.next());
      } else {
        throw error("unknown option to `s'");
      }
    }
    if (occurrence == 0) {
      throw error("number option to `s' command may not be zero");
    }
    String letters = flags.toString();
    Regex regex = regex(pattern, letters.toUpperCase(Locale.ROOT));
    if (regex != null && replacement.highestGroup() > regex.groups()) {
      throw error("invalid reference \\" + replacement.highestGroup() + " on `s' command's RHS");
    }
    return new Substitution(
        regex,
        replacement,
        Math.max(occurrence, 1),
        letters.contains("g"),
        letters.contains("p"),
        letters.contains("e"),
        file);
  }

  private String translation() {
    int delimiter = in.next();
    String from = Escapes.SED.decode(delimited(delimiter, false, "`y' command"));
    String to = Escapes.SED.decode(delimited(delimiter, false, "`y' command"));
    if (from.length() != to.length()) {
      throw error("strings for `y' command are different lengths");
    }
    char[] table = new char[256];
    for (int c = 0; c < table.length; c++) {
      table[c] = (char) c;
    }
    for (int i = 0; i < from.length(); i++) {
      table[from.charAt(i)] = to.charAt(i);
    }
    endCommand();
    return new String(table);
  }

  /** Reads up to a delimiter and past it. An escaped delimiter loses its backslash. */
  private String delimited(int delimiter, boolean isPattern, String what) {
    StringBuilder text = new StringBuilder();
    while (!in.atEnd() && !in.sees("\n")) {
      if (isPattern && delimiter != '[' && in.sees("[")) {
        text.append(RegexArguments.takeBracket(in, Escapes.SED));
        continue;
      }
      int c = in.next();
      if (c == delimiter) {
        return text.toString();
      }
      if (c == '\\' && !in.atEnd()) {
        c = in.next();
        if (c != delimiter || (c == '&' && !isPattern)) {
          text.append('\\');
        }
      }
      text.append((char) c);
    }
    throw error("unterminated " + what);
  }

  private @Nullable Regex regex(String pattern, String modifiers) {
    int flags =
        (modifiers.contains("I") ? Regex.IGNORE_CASE : 0)
            | (modifiers.contains("M") ? Regex.MULTILINE : 0);
    multiline |= modifiers.contains("M");
    if (pattern.isEmpty()) {
      if (flags != 0) {
        throw error("cannot specify modifiers on empty regexp");
      }
      return null;
    }
    try {
      return Regex.compile(
          RegexArguments.decodeEscapes(pattern, Escapes.SED), syntax | flags, budget);
    } catch (PatternException e) {
      throw error(e.getMessage());
    }
  }

  private UsageException error(String message) {
    return new UsageException(1, "script, char " + in.position() + ": " + message);
  }
}
