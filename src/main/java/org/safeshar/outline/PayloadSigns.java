package org.safeshar.outline;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Word;

/** Tells whether a command holds a payload: a here-document that is written out. */
final class PayloadSigns {
  private static final int MOST_NAMES = 1000;
  private static final int LONGEST_NAME = 256;
  private static final int FEWEST_FILES_LAID_OUT = 3;

  private final Set<String> filesMade = new HashSet<>();
  private final Set<String> functions = new HashSet<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> targetVariables = new HashSet<>();
  private final Set<String> delimiters = new HashSet<>();
  private final Set<String> descriptorsToFiles = new HashSet<>();

  /** What keeps a here-document for later: a function's name, $variable or &amp;descriptor. */
  private final Set<String> holders = new HashSet<>();

  private boolean outputRedirected;

  /** Looks at the next top-level command of a script. */
  boolean holdsPayload(Clause clause) {
    if (clause instanceof Clause.Simple command) {
      noteFilesMade(command);
    }
    return visit(clause, false);
  }

  /**
   * Whether the script lays out a project with echo and touch, as others do with here-documents.
   */
  boolean laysOutFiles() {
    return filesMade.size() >= FEWEST_FILES_LAID_OUT;
  }

  private void noteFilesMade(Clause.Simple command) {
    String name = String.valueOf(command.name());
    if (name.equals("touch")) {
      command.words().subList(1, command.words().size()).forEach(this::noteFileMade);
    } else if (name.equals("echo") || name.equals("printf")) {
      for (Redirect redirect : command.redirects()) {
        if (redirect instanceof Redirect.Target target
            && target.descriptor() == 1
            && target.mode() != Redirect.Mode.DUPLICATE) {
          noteFileMade(target.word());
        }
      }
    }
  }

  /** Only a name that is spelled out counts, and only in the script's own folder. */
  private void noteFileMade(Word word) {
    String path = word.literal();
    if (!laysOutFiles() && path != null && !path.isEmpty() && "/~-".indexOf(path.charAt(0)) < 0) {
      add(filesMade, path);
    }
  }

  boolean isFunction(String name) {
    return functions.contains(name);
  }

  /** Whether a command measures a file, or may decide where the next payload goes. */
  boolean steers(Clause.Simple command) {
    if (command.words().isEmpty()) {
      return !command.assignments().isEmpty()
          && targetVariables.contains(command.assignments().get(0).name());
    }
    String name = String.valueOf(command.name());
    String operand = command.words().size() == 2 ? command.words().get(1).literal() : null;
    return name.equals("wc")
        || name.endsWith("sum")
        || functions.contains(name)
        || (name.equals("cd") && operand != null && !operand.startsWith("/"));
  }

  /** Whether a line is one that has closed a payload of this script. */
  boolean isDelimiter(String line) {
    return delimiters.contains(line);
  }

  /** Whether a later command could write out a here-document without having one. */
  boolean keepsHereDocument() {
    return !holders.isEmpty();
  }

  boolean isVariable(String name) {
    return variables.contains(name);
  }

  private boolean visit(Clause clause, boolean kept) {
    boolean keptHere = kept || writesFile(clause);
    if (clause instanceof Clause.Simple simple) {
      remember(simple);
      return (isFedText(simple) || usesHolder(simple))
          && (((keptHere || outputRedirected) && passesInputOn(simple)) || storesInput(simple));
    }
    if (clause instanceof Clause.Definition definition) {
      functions.add(definition.name());
      if (printsHereDocument(definition.body())) {
        add(holders, definition.name());
      }
    }
    List<Clause> children = Clauses.children(clause);
    boolean found = isFedText(clause) && (keptHere || stores(clause));
    if (clause instanceof Clause.Pipeline) {
      for (int i = children.size() - 1; i >= 0; i--) {
        found |= visit(children.get(i), keptHere);
        keptHere = keptHere || stores(children.get(i));
      }
    } else {
      for (int i = 0; i < children.size(); i++) {
        found |= visit(children.get(i), keptHere);
      }
    }
    return found;
  }

  private static boolean isFedText(Clause clause) {
    for (Redirect redirect : Clauses.redirects(clause)) {
      if (!(redirect instanceof Redirect.Target target) || isPayloadString(target, clause)) {
        return true;
      }
    }
    return false;
  }

  /** A here-string carries something if it has text of its own, or is decoded. */
  private static boolean isPayloadString(Redirect.Target target, Clause reader) {
    boolean carries = reader instanceof Clause.Simple simple && "base64".equals(simple.name());
    for (Word.Part part : target.word().parts()) {
      carries |= part instanceof Word.Literal literal && !literal.text().isBlank();
    }
    return carries && target.mode() == Redirect.Mode.HERE_STRING;
  }

  private void remember(Clause.Assignment assignment) {
    add(variables, assignment.name());
    for (Word.Part part : assignment.value().parts()) {
      if (part instanceof Word.Substitution inner && printsHereDocument(inner.body())) {
        add(holders, "$" + assignment.name());
      }
    }
  }

  private void remember(Clause.Simple command) {
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.HereDocument document && document.delimiter().length() > 2) {
        add(delimiters, document.delimiter());
      } else if (redirect instanceof Redirect.Target target) {
        for (Word.Part part : target.word().parts()) {
          if (part instanceof Word.Parameter variable) {
            add(targetVariables, variable.name());
          }
        }
      }
    }
    for (Clause.Assignment assignment : command.assignments()) {
      remember(assignment);
    }
    for (Word word : command.words()) {
      if (word.parts().get(0) instanceof Word.Declaration declaration) {
        remember(declaration.assignment());
      }
    }
    String name = String.valueOf(command.name());
    boolean keepsInput =
        name.equals("mapfile")
            || name.equals("readarray")
            || (name.equals("read")
                && (hasArgument(command, " -d") || hasArgument(command, " -rd")));
    if (keepsInput && Clauses.hasHereDocument(command.redirects())) {
      add(holders, "$" + command.words().get(command.words().size() - 1).literal());
    }
    if ("exec".equals(command.name())) {
      outputRedirected |= writesFile(command);
      for (Redirect redirect : command.redirects()) {
        if (redirect instanceof Redirect.HereDocument) {
          holders.add("&" + redirect.descriptor());
        } else if (redirect.descriptor() > 2 && opensFile((Redirect.Target) redirect)) {
          descriptorsToFiles.add(Integer.toString(redirect.descriptor()));
        }
      }
    }
  }

  private static void add(Set<String> names, String name) {
    if (names.size() < MOST_NAMES && name.length() < LONGEST_NAME) {
      names.add(name);
    }
  }

  private static boolean printsHereDocument(Clause clause) {
    if (clause instanceof Clause.Simple simple) {
      return Clauses.hasHereDocument(Clauses.redirects(simple))
          && passesInputOn(simple)
          && simple.redirects().size() == 1;
    }
    for (Clause child : Clauses.children(clause)) {
      if (!(child instanceof Clause.Definition) && printsHereDocument(child)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a command takes a here-document from elsewhere. Calling a function only prints it. */
  private boolean usesHolder(Clause.Simple command) {
    if (holders.isEmpty()) {
      return false;
    }
    boolean uses = holders.contains(command.name()) && writesFile(command);
    for (Redirect redirect : command.redirects()) {
      uses |=
          redirect instanceof Redirect.Target target
              && target.mode() == Redirect.Mode.DUPLICATE
              && target.descriptor() == 0
              && holders.contains("&" + target.word().literal());
    }
    for (Word word : command.words()) {
      for (Word.Part part : word.parts()) {
        uses |= part instanceof Word.Parameter variable && holders.contains("$" + variable.name());
      }
    }
    return uses;
  }

  /** Whether what a clause reads may end up in a file. */
  private boolean stores(Clause clause) {
    if (writesFile(clause) || (clause instanceof Clause.Simple simple && storesInput(simple))) {
      return true;
    }
    for (Clause child : Clauses.children(clause)) {
      if (stores(child)) {
        return true;
      }
    }
    return false;
  }

  private boolean storesInput(Clause.Simple command) {
    String name = command.name();
    if (name == null) {
      // As in "$SUDO tee".
      boolean tee = command.words().size() > 2 && "tee".equals(command.words().get(1).literal());
      return tee || (!command.words().isEmpty() && mentionsDecoder(command.words().get(0)));
    }
    return switch (Vocabulary.withoutSystemFolder(name)) {
      case "uudecode", "tee", "sh", "bash", "dd" -> true;
      case "sudo", "doas", "env" -> storesInput(wrappedBy(command));
      case "install" -> hasArgument(command, "/dev/stdin");
      case "cp" -> hasArgument(command, "/dev/stdin");
      case "sort" -> hasArgument(command, " -o");
      case "sed" -> hasArgument(command, " w ") || hasArgument(command, "/w ");
      case "awk" ->
          hasArgument(command, "print >")
              || hasArgument(command, "print>")
              || hasArgument(command, "$0 >");
      default -> functions.contains(name);
    };
  }

  /** Returns the command that sudo or env starts. */
  private static Clause.Simple wrappedBy(Clause.Simple wrapper) {
    List<Word> words = wrapper.words();
    int first = 1;
    for (String word; first < words.size(); first += word.equals("-u") ? 2 : 1) {
      word = String.valueOf(words.get(first).literal());
      if (!word.startsWith("-") && !word.contains("=")) {
        break;
      }
    }
    List<Word> rest = words.subList(Math.min(first, words.size()), words.size());
    return new Clause.Simple(List.of(), rest, wrapper.redirects(), wrapper.line());
  }

  /** Looks for text in the arguments, each of which is taken to have a blank before it. */
  private static boolean hasArgument(Clause.Simple command, String text) {
    for (Word word : command.words()) {
      if ((" " + word.literal()).contains(text)) {
        return true;
      }
    }
    return false;
  }

  private static boolean mentionsDecoder(Word name) {
    return name.parts().get(0) instanceof Word.Parameter variable
        && variable.name().toLowerCase(Locale.ROOT).contains("decode");
  }

  /** An editor or a patch program reads instructions, even when its chatter goes to a log. */
  private static boolean passesInputOn(Clause.Simple command) {
    String name = command.name();
    if (name == null) {
      return true;
    }
    return switch (Vocabulary.withoutSystemFolder(name)) {
      case "ed", "ex", "patch", "mail", "ftp", "adb", ":", "md5sum", "sha1sum", "sha256sum" ->
          false;
      default -> Vocabulary.couldNameProgram(name);
    };
  }

  private boolean writesFile(Clause clause) {
    for (Redirect redirect : Clauses.redirects(clause)) {
      if (redirect instanceof Redirect.Target target
          && target.descriptor() == 1
          && opensFile(target)) {
        return true;
      }
    }
    return false;
  }

  private boolean opensFile(Redirect.Target target) {
    String word = target.word().literal();
    return target.mode() == Redirect.Mode.DUPLICATE
        ? descriptorsToFiles.contains(word)
        : target.mode() != Redirect.Mode.READ
            && target.mode() != Redirect.Mode.HERE_STRING
            && !isStream(word);
  }

  private static boolean isStream(@Nullable String path) {
    return path != null
        && (path.equals("/dev/null") || path.equals("/dev/tty") || path.startsWith("/dev/std"));
  }
}
