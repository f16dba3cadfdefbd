package org.safeshar.cli.frame;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.jspecify.annotations.Nullable;

/** A subcommand's parsed command line. A value of the wrong form is a usage {@link Failure}. */
public final class Arguments {
  private final Map<String, List<String>> values = new HashMap<>();
  private final List<String> operands;

  private Arguments(CommandLine line, Map<String, Flag> flagsByKey) {
    for (Option given : line.getOptions()) {
      String name = Objects.requireNonNull(flagsByKey.get(given.getKey())).name();
      List<String> all = values.getOrDefault(name, new ArrayList<>());
      all.addAll(given.getValuesList());
      values.put(name, all);
    }
    operands = List.copyOf(line.getArgList());
  }

  /** Parses words. Options may follow operands, and {@code --} ends the options. */
  public static Arguments parse(List<Flag> flags, List<String> words) {
    Options options = new Options();
    Map<String, Flag> flagsByKey = new HashMap<>();
    for (Flag flag : flags) {
      boolean hasValue = !flag.value().isEmpty();
      options.addOption(new Option(null, flag.name(), hasValue, null));
      flagsByKey.put(flag.name(), flag);
      for (int i = 0; i < flag.letters().length(); i++) {
        String letter = flag.letters().substring(i, i + 1);
        options.addOption(new Option(letter, hasValue, null));
        flagsByKey.put(letter, flag);
      }
    }
    DefaultParser parser =
        DefaultParser.builder()
            .setAllowPartialMatching(false)
            .setStripLeadingAndTrailingQuotes(false)
            .get();
    try {
      return new Arguments(parser.parse(options, spelledOut(words, flagsByKey)), flagsByKey);
    } catch (MissingArgumentException e) {
      String key = e.getOption().getKey();
      String value = Objects.requireNonNull(flagsByKey.get(key)).value();
      throw Failure.usage((key.length() == 1 ? "-" : "--") + key + " needs a value: " + value);
    } catch (UnrecognizedOptionException e) {
      throw unknown(e.getOption(), flags);
    } catch (ParseException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  /** Turns {@code -dVALUE} into its long form, since the parser misreads an = in the value. */
  private static String[] spelledOut(List<String> words, Map<String, Flag> flagsByKey) {
    String[] spelled = words.toArray(new String[0]);
    for (int i = 0; i < spelled.length && !spelled[i].equals("--"); i++) {
      String word = spelled[i];
      Flag flag =
          word.length() > 2 && word.charAt(0) == '-' ? flagsByKey.get(word.substring(1, 2)) : null;
      if (flag != null && !flag.value().isEmpty()) {
        spelled[i] = flag + "=" + word.substring(2);
      }
    }
    return spelled;
  }

  private static Failure unknown(String word, List<Flag> flags) {
    String option = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
    List<String> known = flags.stream().map(Flag::toString).toList();
    return Failure.usage(
        known.contains(option)
            ? option + " takes no value"
            : "unknown option '" + option + "'" + Suggestions.hint(option, known));
  }

  /** Returns the words that are not options. */
  public List<String> operands() {
    return operands;
  }

  /** Returns whether an option was given. */
  public boolean has(Flag flag) {
    return values.containsKey(flag.name());
  }

  /** Returns every value given for an option, in order. */
  public List<String> values(Flag flag) {
    return values.getOrDefault(flag.name(), List.of());
  }

  /** Returns the last value given for an option, or null. */
  public @Nullable String value(Flag flag) {
    List<String> all = values(flag);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  /** Returns the last value given for an option, or else the fallback. */
  public String value(Flag flag, String fallback) {
    String value = value(flag);
    return value == null ? fallback : value;
  }

  /** Returns a whole number that may end in K, M, G or T (powers of 1024), or else the fallback. */
  public long size(Flag flag, long fallback) {
    String text = value(flag);
    if (text == null) {
      return fallback;
    }
    int digits = 0;
    while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
      digits++;
    }
    int shift =
        switch (text.substring(digits).toUpperCase(Locale.ROOT)) {
          case "" -> 0;
          case "K", "KB", "KIB" -> 10;
          case "M", "MB", "MIB" -> 20;
          case "G", "GB", "GIB" -> 30;
          case "T", "TB", "TIB" -> 40;
          default -> -1;
        };
    if (digits == 0 || shift < 0) {
      throw invalid(flag, "a number such as 500, 64K, 16M or 2G");
    }
    try {
      return Math.multiplyExact(Long.parseLong(text.substring(0, digits)), 1L << shift);
    } catch (NumberFormatException | ArithmeticException e) {
      throw invalid(flag, "a smaller number");
    }
  }

  /** Returns a whole number from 0 up, or else the fallback. */
  public int count(Flag flag, int fallback) {
    String text = value(flag);
    try {
      int count = text == null ? fallback : Integer.parseInt(text);
      if (count >= 0) {
        return count;
      }
    } catch (NumberFormatException e) {
      throw invalid(flag, "a whole number");
    }
    throw invalid(flag, "a number from 0 up");
  }

  /** Returns the usage failure for an option whose value is not what it should be. */
  public Failure invalid(Flag flag, String wanted) {
    return Failure.usage(flag + " needs " + wanted + ", not '" + value(flag) + "'");
  }

  /** Fails if the first option was given together with any of the others. */
  public void forbidTogether(Flag flag, Flag... others) {
    for (Flag other : others) {
      if (has(flag) && has(other)) {
        throw Failure.usage(flag + " and " + other + " can't be used together");
      }
    }
  }
}
