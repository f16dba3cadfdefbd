package org.safeshar.shell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;

/** Bash's options, and {@code set} and {@code shopt}, which switch them. */
final class BashOptions {
  private static final int STEPS_PER_OPTION = 100;
  private static final String LETTERS = "abefhkmnptuvxBCEHPT";
  private static final List<String> WITH_LETTERS =
      words(
          "allexport notify errexit noglob hashall keyword monitor noexec privileged onecmd nounset"
              + " verbose xtrace braceexpand noclobber errtrace histexpand physical functrace");
  private static final List<String> WITHOUT_LETTERS =
      words("emacs history ignoreeof interactive-comments nolog pipefail posix vi");

  /** Those of {@code shopt} that change nothing in a script. They are only remembered. */
  private static final List<String> INERT =
      words(
          "autocd cdspell checkhash checkjobs checkwinsize cmdhist complete_fullquote direxpand"
              + " dirspell force_fignore globasciiranges gnu_errfmt histappend histreedit histverify"
              + " hostcomplete huponexit interactive_comments lithist login_shell mailwarn"
              + " no_empty_cmd_completion progcomp progcomp_alias promptvars shift_verbose");

  /** Those that can't be switched. */
  private static final List<String> FIXED =
      words(
          "assoc_expand_once cdable_vars compat31 compat32 compat40 compat41 compat42 compat43"
              + " compat44 execfail extdebug extquote keyword localvar_inherit localvar_unset"
              + " noexec noexpand_translation onecmd posix restricted_shell varredir_close");

  private static final List<String> ON_AT_START =
      words(
          "checkwinsize cmdhist complete_fullquote extquote force_fignore globasciiranges"
              + " hostcomplete interactive-comments interactive_comments progcomp promptvars");

  private BashOptions() {}

  private static List<String> words(String list) {
    return List.of(list.split(" ", -1));
  }

  private static Set<String> namesOfSet() {
    Set<String> names = new TreeSet<>(WITH_LETTERS);
    names.addAll(WITHOUT_LETTERS);
    return names;
  }

  private static Set<String> namesOfShopt() {
    Set<String> names = new TreeSet<>(INERT);
    names.addAll(FIXED);
    for (NamedOption option : NamedOption.values()) {
      names.add(option.name().toLowerCase(Locale.ROOT));
    }
    names.removeAll(namesOfSet());
    return names;
  }

  /** Returns the options of {@code set}, or else of {@code shopt}, that are on, between colons. */
  static String listOn(ShellState state, boolean ofSet) {
    Set<String> names = ofSet ? namesOfSet() : namesOfShopt();
    state.budget().step((long) STEPS_PER_OPTION * names.size());
    names.removeIf(name -> !get(state.environment, name));
    return String.join(":", names);
  }

  /** Turns those options of {@code set} on that {@link #listOn} gave, and the others off. */
  static void restore(ShellState state, String list) {
    List<String> on = List.of(list.split(":", -1));
    for (String name : namesOfSet()) {
      put(state, name, on.contains(name));
    }
  }

  /** Answers {@code test -o}. */
  static boolean isOn(ExecutionEnvironment environment, String name) {
    return (WITH_LETTERS.contains(name) || WITHOUT_LETTERS.contains(name))
        && get(environment, name);
  }

  private static boolean get(ExecutionEnvironment environment, String name) {
    if (WITH_LETTERS.contains(name)) {
      return environment.has(LETTERS.charAt(WITH_LETTERS.indexOf(name)));
    }
    NamedOption option = NamedOption.named(name);
    return option != null
        ? environment.has(option)
        : ON_AT_START.contains(name) != environment.inertOptions.contains(name);
  }

  private static void put(ShellState state, String name, boolean on) {
    ExecutionEnvironment environment = state.environment;
    state.budget().step(STEPS_PER_OPTION);
    NamedOption option = NamedOption.named(name);
    if (get(environment, name) == on) {
      return;
    } else if (FIXED.contains(name)
        || (option == NamedOption.EXPAND_ALIASES && environment.hasAliases)) {
      throw new UnsupportedException("the option " + name);
    }
    if (option != null) {
      environment.namedOptions = toggled(environment.namedOptions, option);
    } else if (WITH_LETTERS.contains(name)) {
      char letter = LETTERS.charAt(WITH_LETTERS.indexOf(name));
      environment.options = ShellOptions.switched(environment.options, letter, on, LETTERS + "cs");
    } else {
      environment.inertOptions = toggled(environment.inertOptions, name);
    }
  }

  private static <T> Set<T> toggled(Set<T> members, T member) {
    Set<T> changed = new HashSet<>(members);
    if (!changed.remove(member)) {
      changed.add(member);
    }
    return changed;
  }

  static int set(ShellState state, Invocation call) {
    if (call.texts().isEmpty()) {
      new VariableListing(state).printAll(call, false, name -> true);
      return 0;
    }
    List<String> args = call.args();
    int next = read(state, call, args);
    boolean closed = next > 0 && args.get(next - 1).equals("--");
    if (closed || next < args.size()) {
      state.setArguments(new ArrayList<>(call.texts().subList(next, args.size())));
    }
    return 0;
  }

  /** Switches the options that some arguments begin with, and returns how many those are. */
  static int read(ShellState state, Invocation call, List<String> args) {
    int next = 0;
    while (next < args.size()
        && (args.get(next).startsWith("-") || args.get(next).startsWith("+"))) {
      String word = args.get(next++);
      if (word.equals("-")) {
        put(state, "verbose", false);
        put(state, "xtrace", false);
      }
      if (word.equals("-") || word.equals("--")) {
        break;
      }
      boolean on = word.charAt(0) == '-';
      for (int i = 1; i < word.length(); i++) {
        int index = LETTERS.indexOf(word.charAt(i));
        if (index >= 0) {
          put(state, WITH_LETTERS.get(index), on);
        } else if (word.charAt(i) != 'o') {
          throw new UsageException(
              2, word.charAt(0) + word.substring(i, i + 1) + ": invalid option");
        } else if (next == args.size() || args.get(next).startsWith("-")) {
          for (String name : namesOfSet()) {
            print(state, call, name, !on, true);
          }
        } else {
          putByName(state, args.get(next++), on, true);
        }
      }
    }
    return next;
  }

  static void putByName(ShellState state, String name, boolean on, boolean ofSet) {
    if (!exists(name, ofSet)) {
      throw new UsageException(ofSet ? 2 : 1, name + ": invalid option name");
    }
    put(state, name, on);
  }

  private static boolean exists(String name, boolean ofSet) {
    boolean isOfSet = WITH_LETTERS.contains(name) || WITHOUT_LETTERS.contains(name);
    return ofSet
        ? isOfSet
        : !isOfSet
            && (NamedOption.named(name) != null || INERT.contains(name) || FIXED.contains(name));
  }

  static int shopt(ShellState state, Invocation call) {
    BuiltinOptions options = BuiltinOptions.parse(call, "opqsu");
    boolean ofSet = options.has('o');
    boolean switches = options.has('s') || options.has('u');
    boolean all = options.operands().isEmpty();
    if (options.has('s') && options.has('u')) {
      throw new UsageException(1, "cannot set and unset shell options simultaneously");
    }
    int status = 0;
    for (String name : !all ? options.operands() : ofSet ? namesOfSet() : namesOfShopt()) {
      state.budget().step(STEPS_PER_OPTION);
      if (!exists(name, ofSet)) {
        call.error(name + ": invalid option name");
        status = 1;
      } else if (switches && !all) {
        put(state, name, options.has('s'));
      } else {
        boolean on = get(state.environment, name);
        status = on || all ? status : 1;
        if (!options.has('q') && (!switches || on == options.has('s'))) {
          print(state, call, name, options.has('p'), ofSet);
        }
      }
    }
    return status;
  }

  private static void print(
      ShellState state, Invocation call, String name, boolean asCommand, boolean ofSet) {
    state.budget().step(STEPS_PER_OPTION);
    boolean on = get(state.environment, name);
    String command = ofSet ? (on ? "set -o " : "set +o ") : on ? "shopt -s " : "shopt -u ";
    String padding = " ".repeat(Math.max(0, 15 - name.length()));
    call.out()
        .append(asCommand ? command + name + "\n" : name + padding + (on ? "\ton\n" : "\toff\n"));
  }
}
