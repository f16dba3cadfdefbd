package org.safeshar.shell;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/**
 * Bash's brace expansion, which comes before any other and sees only unquoted text. Every word is
 * charged before it is made.
 */
final class Braces {
  private static final int HEAP_PER_WORD = 64;
  private static final int STEPS_PER_WORD = 12;
  // No byte is this high, so two such characters can stand for a part that is not unquoted text.
  private static final int PLACEHOLDER = 0x100;
  private static final int PLACEHOLDER_BITS = 15;

  private final ShellState state;
  private final List<Word.Part> parts;

  private Braces(ShellState state, List<Word.Part> parts) {
    this.state = state;
    this.parts = parts;
  }

  /** Returns the words that a word stands for, each as its parts. */
  static Iterable<List<Word.Part>> expand(List<Word.Part> parts, ShellState state) {
    if (!state.isBash() || !state.environment.has('B') || !hasBrace(parts)) {
      return List.of(parts);
    }
    Braces braces = new Braces(state, parts);
    List<String> words = braces.expand(braces.spell(), 0);
    return () -> words.stream().map(braces::partsOf).iterator();
  }

  static boolean expands(List<Word.Part> parts, ShellState state) {
    Iterator<List<Word.Part>> words = expand(parts, state).iterator();
    words.next();
    return words.hasNext();
  }

  private static boolean hasBrace(List<Word.Part> parts) {
    for (Word.Part part : parts) {
      if (part instanceof Word.Literal plain && !plain.quoted() && plain.text().contains("{")) {
        return true;
      }
    }
    return false;
  }

  private String spell() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Word.Literal plain && !plain.quoted()) {
        text.append(plain.text());
      } else {
        text.append((char) (PLACEHOLDER + (i >> PLACEHOLDER_BITS)))
            .append((char) (PLACEHOLDER + i % (1 << PLACEHOLDER_BITS)));
      }
    }
    return text.toString();
  }

  private List<Word.Part> partsOf(String word) {
    state.budget().step(STEPS_PER_WORD + (long) word.length());
    List<Word.Part> found = new ArrayList<>(2);
    for (int start = 0; start < word.length(); ) {
      int end = start;
      while (end < word.length() && word.charAt(end) < PLACEHOLDER) {
        end++;
      }
      if (end > start) {
        addText(word.substring(start, end), found);
      } else {
        int high = word.charAt(end++) - PLACEHOLDER;
        found.add(parts.get((high << PLACEHOLDER_BITS) + word.charAt(end++) - PLACEHOLDER));
      }
      start = end;
    }
    return found;
  }

  /** In <code>$name{1,2}</code>, the digits become part of the name. */
  private static void addText(String text, List<Word.Part> found) {
    int taken = 0;
    if (!found.isEmpty()
        && found.get(found.size() - 1) instanceof Word.Parameter variable
        && variable.bare()
        && !variable.quoted()
        && Spelling.isName(variable.name())) {
      taken = Spelling.endOfName("_" + text, 0) - 1;
      found.set(
          found.size() - 1, Word.Parameter.bare(variable.name() + text.substring(0, taken), false));
    }
    if (taken < text.length()) {
      found.add(new Word.Literal(text.substring(taken), false));
    }
  }

  private List<String> expand(String text, int depth) {
    state.budget().requireDepth(depth);
    List<String> words = List.of("");
    int done = 0;
    for (int open = text.indexOf('{'); open >= 0; open = text.indexOf('{', open + 1)) {
      int close = open == done && text.startsWith("}", open + 1) ? -1 : closingBrace(text, open);
      if (close >= 0) {
        words = product(words, text.substring(done, open), inside(text, open, close, depth));
        done = close + 1;
        open = close;
      }
    }
    return product(words, text.substring(done), List.of(""));
  }

  /** A brace closes only after a comma or two dots at its own level. */
  private int closingBrace(String text, int open) {
    int level = 0;
    boolean expands = false;
    for (int i = open + 1; i < text.length(); i++) {
      state.budget().step(1);
      char c = text.charAt(i);
      if (c == '{') {
        level++;
      } else if (level > 0) {
        level -= c == '}' ? 1 : 0;
      } else if (c == '}' && expands) {
        return i;
      } else {
        expands |= c == ',' || (text.startsWith("..", i) && !text.startsWith("}", i + 2));
      }
    }
    return -1;
  }

  private List<String> inside(String text, int open, int close, int depth) {
    String inner = text.substring(open + 1, close);
    if (inner.indexOf(',') < 0) {
      List<String> sequence = sequence(inner.split("\\.\\.", 4));
      return sequence == null ? List.of("{" + inner + "}") : sequence;
    }
    List<String> words = new ArrayList<>();
    int level = 0;
    int start = 0;
    for (int i = 0; i <= inner.length(); i++) {
      if (i == inner.length() || (level == 0 && inner.charAt(i) == ',')) {
        words.addAll(expand(inner.substring(start, i), depth + 1));
        start = i + 1;
      } else {
        level += inner.charAt(i) == '{' ? 1 : inner.charAt(i) == '}' && level > 0 ? -1 : 0;
      }
    }
    return words;
  }

  private List<String> product(List<String> heads, String middle, List<String> tails) {
    List<String> words = new ArrayList<>();
    for (String head : heads) {
      for (String tail : tails) {
        charge((long) head.length() + middle.length() + tail.length());
        words.add(head + middle + tail);
      }
    }
    return words;
  }

  private void charge(long length) {
    state.budget().step(STEPS_PER_WORD + length / 4);
    state.scratch.hold(HEAP_PER_WORD + 2 * length);
  }

  private @Nullable List<String> sequence(String[] bounds) {
    boolean letters = bounds.length > 1 && isLetter(bounds[0]) && isLetter(bounds[1]);
    Long first = letters ? Long.valueOf(bounds[0].charAt(0)) : number(bounds, 0);
    Long last = letters ? Long.valueOf(bounds[1].charAt(0)) : number(bounds, 1);
    Long step = bounds.length == 2 ? Long.valueOf(1) : number(bounds, 2);
    if (first == null || last == null || step == null || bounds.length > 3) {
      return null;
    }
    long stride = Math.max(1, Math.abs(step));
    long span = first <= last ? last - first : first - last;
    long count = Long.divideUnsigned(span, stride);
    int width = isPadded(bounds[0]) || isPadded(bounds[1]) ? widest(bounds) : 0;
    List<String> words = new ArrayList<>();
    for (long i = 0; Long.compareUnsigned(i, count) <= 0; i++) {
      charge(width + 20L);
      long value = first + i * (first <= last ? stride : -stride);
      if (letters && (value == '\\' || value == '`')) {
        throw state.unsupported("a sequence of letters that passes a backslash or a backquote");
      }
      words.add(letters ? String.valueOf((char) value) : padded(value, width));
    }
    return words;
  }

  private static boolean isLetter(String bound) {
    return bound.length() == 1 && Ascii.isLetter(bound.charAt(0));
  }

  private static @Nullable Long number(String[] bounds, int index) {
    try {
      boolean ascii = index < bounds.length && bounds[index].chars().allMatch(c -> c <= '9');
      return ascii ? Long.valueOf(bounds[index]) : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static boolean isPadded(String bound) {
    return bound.startsWith("0")
        ? bound.length() > 1
        : bound.startsWith("-0") && bound.length() > 2;
  }

  private static int widest(String[] bounds) {
    return Math.max(bounds[0].length(), bounds[1].length());
  }

  private static String padded(long value, int width) {
    String digits = Long.toString(value);
    int sign = value < 0 ? 1 : 0;
    return digits.substring(0, sign)
        + "0".repeat(Math.max(0, width - digits.length()))
        + digits.substring(sign);
  }
}
