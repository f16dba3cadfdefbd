package org.safeshar.outline;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.safeshar.bytes.Ascii;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Extension;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;

/** What is known of words that stand where a command would. */
public final class Vocabulary {
  private static final int MOST_BRACES = 8;
  private static final Set<String> SYSTEM_FOLDERS =
      words("/bin /usr/bin /sbin /usr/sbin /usr/local/bin /usr/ucb /usr/5bin /usr/xpg4/bin /etc");

  private static final Set<String> ARCHIVE_COMMANDS =
      words(
          """
          : . [ awk base64 basename bunzip2 bzip2 cat cd chdir chgrp chmod chown cksum cmp command \
          compress cp cut date diff dirname echo egrep eval exec exit export expr false fgrep grep \
          gres gunzip gzip head ln ls md5sum mkdir mv printf pwd read readonly rm rmdir sed set sh \
          sha1sum sha256sum shift sleep sort sum tail tee test touch tr trap true umask uncompress \
          unset uudecode wc xz zcat""");

  private static final Set<String> WELL_KNOWN_PROGRAMS =
      words(
          """
          apt apt-get ar bash busybox cc chroot cpio crontab csh curl dash dd docker ed emacs env \
          find finger ftp gcc git install java kill ksh mail make mkfifo mknod mount nc node nohup \
          npm openssl osascript patch perl php pip powershell pwsh python python2 python3 rscript \
          rsh rsync ruby scp sendmail socat ssh su sudo systemctl tar tclsh telnet unzip vi vim \
          wget xargs xterm xvfb zsh""");

  private static final Set<String> ENGLISH =
      words(
          "an and are be for from if in is it me not of on or that the this to will with you your");

  private Vocabulary() {}

  private static Set<String> words(String list) {
    return Collections.unmodifiableSet(new HashSet<>(Arrays.asList(list.split(" ", -1))));
  }

  /** Returns a command's name without a standard folder, so that {@code /bin/cat} is cat. */
  public static String withoutSystemFolder(String name) {
    int slash = name.lastIndexOf('/');
    return slash > 0 && SYSTEM_FOLDERS.contains(name.substring(0, slash))
        ? name.substring(slash + 1)
        : name;
  }

  /**
   * Returns whether a word could name a real program, as opposed to starting a cut line or a
   * signature. It errs towards programs: any lower-case word and any path counts.
   */
  public static boolean couldNameProgram(String word) {
    boolean letters = false;
    boolean capitals = false;
    boolean punctuation = false;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c < ' ' || c == 0x7F) {
        return word.length() > 1;
      }
      letters |= Ascii.isLetter(c);
      capitals |= Ascii.isUpper(c);
      punctuation |= !Ascii.isLetter(c) && !Ascii.isDigit(c) && "._+-/".indexOf(c) < 0;
    }
    if (!letters) {
      return false;
    }
    if (word.startsWith("./") || word.startsWith("../")) {
      return true;
    }
    char first = word.charAt(0);
    char last = word.charAt(word.length() - 1);
    if (word.indexOf('/') >= 0) {
      return first != '-'
          && last != '/'
          && !(punctuation && word.indexOf('/') != 0)
          && !word.startsWith("/*");
    }
    if (punctuation || first == '-' || first == '+' || first == '.' || last == '.' || last == '-') {
      return false;
    }
    boolean capitalised = Ascii.isUpper(first);
    // Some file systems ignore case, so "Make" may well run make.
    return !capitalised
        || (capitals && WELL_KNOWN_PROGRAMS.contains(word.toLowerCase(Locale.ROOT)));
  }

  /**
   * Returns whether a command in which sh has misread something was written for bash. Signatures
   * have braces too, as in <code>{ihnp4,decvax}!host</code>.
   *
   * @param known whether its name is a function or is built in
   */
  public static boolean meansBash(Clause.Simple command, boolean known) {
    String name = command.name();
    if (command.misread() == Extension.ARITHMETIC) {
      return name == null
          ? command.redirects().isEmpty() || !command.words().isEmpty()
          : !known && !isKnownCommand(name);
    }
    if (name == null
        || command.misread() == Extension.CONDITIONAL
        || command.misread() == Extension.ASSIGNMENT) {
      return true;
    }
    String first = firstOfBraces(name);
    return first.equals(name)
        ? !name.equals(":") && (known || couldNameProgram(name))
        : first.isEmpty()
            || isKnownCommand(first)
            || first.startsWith("/")
            || first.startsWith("./")
            || (name.endsWith("}") && name.contains(",-"));
  }

  /** Returns the first word that bash's brace expansion makes of a word. */
  private static String firstOfBraces(String word) {
    String rest = word;
    for (int round = 0; round < MOST_BRACES; round++) {
      int close = rest.indexOf('}');
      int open = rest.lastIndexOf('{', close);
      String inside = open < 0 ? "" : rest.substring(open + 1, close);
      String separator = inside.contains(",") ? "," : "..";
      if (!inside.contains(separator) || inside.startsWith("..")) {
        return rest;
      }
      // An alternative that leaves an empty word is dropped.
      int start = rest.length() == inside.length() + 2 ? Ascii.skip(inside, 0, ",") : 0;
      int end = (inside + separator).indexOf(separator, start);
      rest = rest.substring(0, open) + inside.substring(start, end) + rest.substring(close + 1);
    }
    return "";
  }

  /** Whether a name is one of the built-ins that bash has and sh lacks, or its {@code function}. */
  static boolean isBashCommand(String name) {
    return switch (name) {
      case "declare",
          "function",
          "let",
          "mapfile",
          "popd",
          "pushd",
          "readarray",
          "shopt",
          "source",
          "typeset" ->
          true;
      default -> false;
    };
  }

  /** Returns whether something that stands among prose is a command, and not a sentence. */
  public static boolean isMeantAsCommand(Clause clause) {
    Clause first = clause;
    while (!(first instanceof Clause.Simple) && !Clauses.children(first).isEmpty()) {
      first = Clauses.children(first).get(0);
    }
    if (!(first instanceof Clause.Simple command)
        || command.words().isEmpty()
        || readsAsSentence(command)) {
      return false;
    }
    String name = command.name();
    String second =
        command.words().size() > 1 ? String.valueOf(command.words().get(1).literal()) : "";
    boolean option =
        second.length() > 1
            && second.startsWith("-")
            && Ascii.isLetter(second.charAt(second.length() - 1));
    return name == null
        ? command.words().get(0).parts().get(0) instanceof Word.Parameter variable
            && Spelling.isName(variable.name())
            && option
        : isKnownCommand(name)
            || name.startsWith("./")
            || (couldNameProgram(name) && (option || name.contains("bin/")));
  }

  static boolean isArchiveCommand(String name) {
    return ARCHIVE_COMMANDS.contains(withoutSystemFolder(name));
  }

  /** Whether a command is one with which nearly all archives write their files. */
  static boolean isUsualWriter(String name) {
    String plain = withoutSystemFolder(name);
    return plain.equals("cat") || plain.equals("sed") || plain.equals("uudecode");
  }

  static boolean isKnownCommand(String name) {
    return isArchiveCommand(name) || WELL_KNOWN_PROGRAMS.contains(withoutSystemFolder(name));
  }

  /** Whether a command's arguments read as a sentence, as in "cat and dog" or "make sure you". */
  static boolean readsAsSentence(Clause.Simple command) {
    String name = command.name();
    if (name == null || name.equals("echo") || name.equals(":") || !command.redirects().isEmpty()) {
      return false;
    }
    // These are no English verbs, so "cd in" names a folder.
    if (command.words().size() == 2 && (name.equals("cd") || name.equals("mkdir"))) {
      return false;
    }
    for (Word word : command.words()) {
      if (word.parts().size() == 1
          && word.parts().get(0) instanceof Word.Literal literal
          && !literal.quoted()
          && (ENGLISH.contains(literal.text()) || endsClause(literal.text()))) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsClause(String word) {
    int last = word.length() - 1;
    return last > 0
        && ".,:!".indexOf(word.charAt(last)) >= 0
        && Ascii.isLetter(word.charAt(last - 1));
  }
}
