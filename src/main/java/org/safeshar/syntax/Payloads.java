package org.safeshar.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells whether a command holds a payload: a here-document that is written out. */
final class Payloads {
  private final Set<String> functions = new HashSet<>();
  private boolean outputRedirected;

  /** Looks at the next top-level command of a script. */
  boolean holdsPayload(Clause clause) {
    return visit(clause, false);
  }

  boolean isFunction(String name) {
    return functions.contains(name);
  }

  private boolean visit(Clause clause, boolean kept) {
    boolean keptHere = kept || writesFile(clause);
    if (clause instanceof Clause.Simple simple) {
      outputRedirected |= "exec".equals(simple.name()) && writesFile(simple);
      return hasHereDocument(simple)
          && (storesInput(simple) || ((keptHere || outputRedirected) && passesInputOn(simple)));
    }
    if (clause instanceof Clause.Definition definition) {
      functions.add(definition.name());
    }
    List<Clause> children = Clauses.children(clause);
    boolean found = hasHereDocument(clause) && (keptHere || stores(clause));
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
      return !command.words().isEmpty() && mentionsDecoder(command.words().get(0));
    }
    return switch (Vocabulary.withoutSystemFolder(name)) {
      case "uudecode", "tee", "sh", "dd" -> true;
      default -> functions.contains(name);
    };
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

  static boolean hasHereDocument(Clause clause) {
    for (Redirect redirect : Clauses.redirects(clause)) {
      if (redirect instanceof Redirect.HereDocument) {
        return true;
      }
    }
    return false;
  }

  private static boolean writesFile(Clause clause) {
    for (Redirect redirect : Clauses.redirects(clause)) {
      if (redirect instanceof Redirect.Target target
          && target.descriptor() == 1
          && target.mode() != Redirect.Mode.DUPLICATE
          && !isStream(target.word().literal())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isStream(@Nullable String path) {
    return path != null
        && (path.equals("/dev/null") || path.equals("/dev/tty") || path.startsWith("/dev/std"));
  }
}
