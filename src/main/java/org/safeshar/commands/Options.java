package org.safeshar.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A utility's options and operands, parsed as GNU getopt does: options may follow operands. */
public final class Options {
  private final List<Character> letters = new ArrayList<>();
  private final List<String> values = new ArrayList<>();
  private final Map<Character, String> latest = new HashMap<>();
  private final List<String> operands = new ArrayList<>();

  private Options() {}

  /**
   * Parses arguments. An unknown option is {@link UnsupportedException unsupported}.
   *
   * @param known the option letters, each followed by {@code :} if it takes a value
   * @param longNames the long options, each as {@code name=letter}
   */
  public static Options parse(List<String> args, String known, String... longNames) {
    Options options = new Options();
    for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
      String arg = rest.next();
      if (arg.equals("--")) {
        rest.forEachRemaining(options.operands::add);
      } else if (arg.startsWith("--")) {
        options.addLong(arg, rest, known, longNames);
      } else if (arg.length() > 1 && arg.charAt(0) == '-') {
        options.addLetters(arg, rest, known);
      } else {
        options.operands.add(arg);
      }
    }
    for (int i = 0; i < options.letters.size(); i++) {
      options.latest.put(options.letters.get(i), options.values.get(i));
    }
    return options;
  }

  /** Returns where the options end, for a utility whose operands are another command. */
  public static int firstOperand(List<String> args, String known, String... longNames) {
    int index = 0;
    while (index < args.size() && args.get(index).length() > 1 && args.get(index).startsWith("-")) {
      String arg = args.get(index++);
      if (arg.equals("--")) {
        break;
      }
      index += lacksValue(arg, known, longNames) ? 1 : 0;
    }
    return Math.min(index, args.size());
  }

  private static boolean lacksValue(String arg, String known, String[] longNames) {
    if (arg.startsWith("--")) {
      String prefix = arg.substring(2) + "=";
      return Arrays.stream(longNames)
          .anyMatch(
              name ->
                  name.startsWith(prefix) && known.contains(name.charAt(prefix.length()) + ":"));
    }
    for (int i = 1; i < arg.length(); i++) {
      if (known.contains(arg.charAt(i) + ":")) {
        return i == arg.length() - 1;
      }
    }
    return false;
  }

  private void addLong(String arg, Iterator<String> rest, String known, String[] longNames) {
    int equals = arg.indexOf('=');
    String prefix = arg.substring(2, equals < 0 ? arg.length() : equals) + "=";
    for (String longName : longNames) {
      if (longName.startsWith(prefix)) {
        char letter = longName.charAt(prefix.length());
        boolean takesValue = known.contains(letter + ":");
        letters.add(letter);
        values.add(equals >= 0 ? arg.substring(equals + 1) : takesValue ? next(arg, rest) : "");
        return;
      }
    }
    throw new UnsupportedException("the option " + arg);
  }

  private void addLetters(String arg, Iterator<String> rest, String known) {
    for (int i = 1; i < arg.length(); i++) {
      char letter = arg.charAt(i);
      int index = letter == ':' ? -1 : known.indexOf(letter);
      if (index < 0) {
        throw new UnsupportedException("the option -" + letter);
      }
      letters.add(letter);
      if (known.startsWith(":", index + 1)) {
        values.add(i + 1 < arg.length() ? arg.substring(i + 1) : next("-" + letter, rest));
        return;
      }
      values.add("");
    }
  }

  private static String next(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new UsageException(1, "option " + option + " requires an argument");
    }
    return rest.next();
  }

  /** Returns whether an option was given. */
  public boolean has(char letter) {
    return latest.containsKey(letter);
  }

  /** Returns the last value given for an option, or null. */
  public @Nullable String value(char letter) {
    return latest.get(letter);
  }

  /** Returns each use of any of these options, with its value, in the order given. */
  public List<Map.Entry<Character, String>> uses(String wanted) {
    List<Map.Entry<Character, String>> uses = new ArrayList<>();
    for (int i = 0; i < letters.size(); i++) {
      if (wanted.indexOf(letters.get(i)) >= 0) {
        uses.add(Map.entry(letters.get(i), values.get(i)));
      }
    }
    return uses;
  }

  /** Returns the arguments that are not options. */
  public List<String> operands() {
    return operands;
  }

  /** Returns the operands, or just {@code -} if there are none. */
  public List<String> inputs() {
    return operands.isEmpty() ? List.of("-") : operands;
  }
}
