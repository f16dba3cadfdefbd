package org.safeshar.shell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Clause;

/** What variables and command substitutions would hold, had other branches been taken. */
final class OtherValues {
  /** The name under which other arguments are kept. */
  static final String ARGUMENTS = "@";

  private static final int MOST_NAMES = 1024;
  private static final int MOST_VALUES = 4;
  static final int MOST_WORDS = 40;
  private static final int LONGEST_VALUE = 1024;

  /** A value, and how often it has been tried. */
  static final class Value {
    final String text;

    /** An array or a list of arguments as a whole, of which the text is only a summary. */
    final @Nullable Consumer<ShellState> setter;

    int tries;

    Value(String text, @Nullable Consumer<ShellState> setter) {
      this.text = text;
      this.setter = setter;
    }
  }

  private final Map<String, List<Value>> ofVariables = new HashMap<>();
  private final IdentityHashMap<Clause, List<Value>> ofSubstitutions = new IdentityHashMap<>();

  void addToVariable(String name, String value) {
    add(ofVariables, name, value, null);
  }

  /** Adds several words that belong together. Returns false if they are too many to keep. */
  boolean addList(String name, List<TracedText> words, Consumer<ShellState> setter) {
    StringBuilder text = new StringBuilder();
    for (TracedText word : words) {
      if (words.size() > MOST_WORDS || text.length() + word.value().length() >= LONGEST_VALUE) {
        return false;
      }
      text.append(text.isEmpty() ? "" : " ").append(word.value());
    }
    add(ofVariables, name, text.toString(), setter);
    return true;
  }

  /** Puts back what {@link #ofVariable} gave, at the end of a scope that had the name. */
  void restore(String name, List<Value> values) {
    if (values.isEmpty()) {
      ofVariables.remove(name);
    } else {
      ofVariables.put(name, new ArrayList<>(values));
    }
  }

  void addToSubstitution(Clause body, String output) {
    add(ofSubstitutions, body, output, null);
  }

  List<Value> ofVariable(String name) {
    return List.copyOf(ofVariables.getOrDefault(name, List.of()));
  }

  List<Value> ofSubstitution(Clause body) {
    return List.copyOf(ofSubstitutions.getOrDefault(body, List.of()));
  }

  boolean anyOfSubstitutions() {
    return !ofSubstitutions.isEmpty();
  }

  private static <K> void add(
      Map<K, List<Value>> table, K key, String value, @Nullable Consumer<ShellState> setter) {
    if (value.length() > LONGEST_VALUE || table.size() >= MOST_NAMES || !Effects.mayMatter(value)) {
      return;
    }
    List<Value> values = table.computeIfAbsent(key, unused -> new ArrayList<>(2));
    for (Value known : values) {
      if (known.text.equals(value)) {
        return;
      }
    }
    if (values.size() == MOST_VALUES) {
      values.remove(Effects.leadsOut(values.get(0).text) ? 1 : 0);
    }
    values.add(new Value(value, setter));
  }

  /** Returns what a login is likely to have in a variable that is unset here. */
  static String usualValueOf(String name) {
    return switch (name) {
      case "SHELL", "BASH", "_" -> "/bin/bash";
      case "EDITOR", "VISUAL", "PAGER", "BROWSER" -> "vi";
      case "USER", "LOGNAME", "HOSTNAME", "TERM", "LANG" -> "name";
      case "OLDPWD", "MAIL", "SSH_AUTH_SOCK" -> "/home/other";
      default -> name.startsWith("XDG_") ? "/home/other" : "";
    };
  }
}
