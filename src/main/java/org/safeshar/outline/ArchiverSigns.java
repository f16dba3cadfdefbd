package org.safeshar.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.UuHeader;
import org.safeshar.input.Document;
import org.safeshar.input.LineSigns;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Word;

/** Tells a script that an archiver wrote from a here-document that a person typed. */
public final class ArchiverSigns {
  private static final int SAMPLE = 4 << 10;
  private static final int LONGEST_LINE = 200;
  private static final int MOST_REMEMBERED = 16;
  private static final Set<String> MEASURES =
      Set.of("wc", "sum", "cksum", "md5sum", "sha1sum", "sha256sum", "sha512sum");
  private static final List<String> OWN_WORDS = List.of("shar", "unshar", "sharfile", "unbundle");
  private static final List<String> UNPACKING = List.of("extract", "unpack", "unwrap", "unarchive");
  private static final List<String> ANNOUNCING = List.of("x", "extracting", "unpacking");

  private final Budget budget;
  private final List<String> echoed = new ArrayList<>();
  private final List<String> written = new ArrayList<>();
  private int announced;
  private int unannounced;

  private ArchiverSigns(Budget budget) {
    this.budget = budget;
  }

  /** Returns whether a script, or the name that it came under, shows an archiver's work. */
  public static boolean areIn(Script script, Budget budget) {
    if (isLabelled(script.document())) {
      return true;
    }
    ArchiverSigns signs = new ArchiverSigns(budget);
    for (Statement statement : script.program()) {
      if (signs.showsIn(statement)) {
        return true;
      }
    }
    return signs.announced > 0 && signs.unannounced == 0;
  }

  /** Returns whether a script stands in binary data, where some bytes are bound to parse. */
  public static boolean isAmidBinaryData(Script script, Budget budget) {
    Bytes text = script.document().text();
    long hereDocument = text.indexOf('<', script.start());
    long lineEnd = hereDocument < 0 ? -1 : text.indexOf('\n', hereDocument);
    long end = Math.min(lineEnd < 0 ? text.length() : lineEnd, script.start() + SAMPLE);
    budget.scan(script.end() - script.start() + 2 * SAMPLE);
    return text.slice(Math.max(0, script.start() - SAMPLE), end).count(0) > 0;
  }

  private static boolean isLabelled(Document document) {
    List<String> subject = wordsOf(document.subject());
    return document.role() == Document.Role.DECLARED_SHAR
        || !document.archiveName().isEmpty()
        || LineSigns.isSharName(document.name())
        || (!subject.contains("re") && numbersPart(subject));
  }

  // "Part01/03" or "part 1 of 3", but not "[PATCH 1/3]".
  private static boolean numbersPart(List<String> words) {
    int part = words.indexOf("part");
    int total = part + (part + 2 < words.size() && words.get(part + 2).equals("of") ? 3 : 2);
    return part >= 0
        && total < words.size()
        && Ascii.isDigit(words.get(part + 1).charAt(0))
        && Ascii.isDigit(words.get(total).charAt(0));
  }

  private boolean showsIn(Statement statement) {
    if (statement instanceof Statement.Comments comments) {
      for (String line : comments.lines()) {
        if (isBanner(line)) {
          return true;
        }
      }
    } else if (statement instanceof Statement.Run run) {
      List<Clause> clauses = Clauses.all(run.clause());
      for (Clause clause : clauses) {
        budget.step(20);
        if (clause instanceof Clause.Simple command && showsIn(command, run.payload())) {
          return true;
        }
      }
      if (run.payload()) {
        countAnnouncement(clauses);
      }
      return isCheck(clauses);
    }
    return false;
  }

  private boolean showsIn(Clause.Simple command, boolean payload) {
    String name = nameOf(command);
    List<String> arguments = argumentsOf(command);
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.HereDocument document && isArchivers(document)) {
        return true;
      }
    }
    if (name.equals("echo") || name.equals("printf") || name.equals(":")) {
      String line = String.join(" ", arguments);
      remember(echoed, line);
      return isBanner(line);
    }
    for (String argument : payload ? arguments : List.<String>of()) {
      if (stripsPrefix(name, argument)) {
        return true;
      }
    }
    return false;
  }

  private boolean isBanner(String line) {
    String head = line.substring(0, Math.min(line.length(), LONGEST_LINE));
    budget.step(4L * head.length());
    if (LineSigns.mentionsArchive(head)) {
      return true;
    }
    List<String> words = wordsOf(head);
    return holdsAny(words, OWN_WORDS)
        || (words.contains("feed") && words.contains("sh"))
        || (holdsAny(words, UNPACKING)
            && (words.contains("sh") || words.contains("shell"))
            && (words.contains("this") || words.contains("rest") || words.contains("following")));
  }

  private static boolean isArchivers(Redirect.HereDocument document) {
    Bytes body = document.body();
    String head = body.slice(0, Math.min(body.length(), LONGEST_LINE)).toLatin1();
    int lineEnd = head.indexOf('\n');
    return wordsOf(document.delimiter()).contains("shar")
        || (lineEnd > 0 && UuHeader.parse(head.substring(0, lineEnd)) != null);
  }

  private static boolean stripsPrefix(String command, String argument) {
    return switch (command) {
      case "sed" -> argument.length() < LONGEST_LINE && deletesLineStart(argument);
      case "cut" -> argument.equals("-c2-") || argument.equals("2-");
      case "gres" -> argument.startsWith("^");
      default -> false;
    };
  }

  // People strip their own indentation, and archivers a mark such as X.
  private static boolean deletesLineStart(String script) {
    int start = script.indexOf("s/");
    int end = script.indexOf("//", start + 2);
    if (start < 0 || end < 0) {
      return false;
    }
    String prefix = script.substring(start + 2, end);
    String mark = prefix.startsWith("^") ? prefix.substring(1) : prefix;
    return !mark.isBlank()
        && !mark.contains("*")
        && !mark.contains("/")
        && (prefix.startsWith("^") ? mark.length() <= 4 : mark.length() == 1);
  }

  private void countAnnouncement(List<Clause> clauses) {
    boolean found = false;
    // The file's name may be in a variable.
    for (String line : echoed) {
      found |= line.startsWith("x - ") || line.startsWith("extracting file ");
    }
    for (String file : filesWrittenBy(clauses)) {
      remember(written, file);
      for (String line : echoed) {
        budget.scan(line.length());
        found |= announces(line, file);
      }
    }
    announced += found ? 1 : 0;
    unannounced += found ? 0 : 1;
    echoed.clear();
  }

  // A set-up script names the system's files as it writes them, but not in an archiver's words.
  private static boolean announces(String line, String file) {
    String name = file.startsWith("./") ? file.substring(2) : file;
    List<String> words = wordsOf(line);
    boolean elsewhere = name.startsWith("/") || name.startsWith("~");
    return line.contains(name) && (!elsewhere || line.equals(name) || holdsAny(words, ANNOUNCING));
  }

  private static List<String> filesWrittenBy(List<Clause> clauses) {
    List<String> files = new ArrayList<>();
    for (Clause clause : clauses) {
      for (Redirect redirect : Clauses.redirects(clause)) {
        if (redirect instanceof Redirect.Target target
            && target.descriptor() == 1
            && target.mode() != Redirect.Mode.DUPLICATE
            && files.size() < MOST_REMEMBERED) {
          String file = target.word().literal();
          if (file != null && !file.isEmpty() && file.length() < LONGEST_LINE) {
            files.add(file);
          }
        }
      }
    }
    return files;
  }

  /** A check measures a file that the script wrote, and does more than print the result. */
  private boolean isCheck(List<Clause> clauses) {
    for (Clause clause : clauses) {
      if (clause instanceof Clause.Simple command && MEASURES.contains(nameOf(command))) {
        List<String> operands = argumentsOf(command);
        boolean compares = clauses.size() > 1;
        for (Redirect redirect : command.redirects()) {
          if (redirect instanceof Redirect.Target source) {
            operands.add(String.valueOf(source.word().literal()));
          }
        }
        boolean takesList = !nameOf(command).equals("wc") && operands.contains("-c");
        if (takesList || (compares && holdsAny(operands, written))) {
          return true;
        }
      }
    }
    return false;
  }

  private static void remember(List<String> latest, String text) {
    if (latest.size() == MOST_REMEMBERED) {
      latest.remove(0);
    }
    latest.add(text.substring(0, Math.min(text.length(), LONGEST_LINE)));
  }

  private static String nameOf(Clause.Simple command) {
    String name = command.name();
    return name == null ? "" : Vocabulary.withoutSystemFolder(name);
  }

  private static List<String> argumentsOf(Clause.Simple command) {
    List<String> arguments = new ArrayList<>();
    List<Word> words = command.words();
    for (int i = 1; i < words.size() && i <= MOST_REMEMBERED; i++) {
      String literal = words.get(i).literal();
      arguments.add(literal == null ? "" : literal);
    }
    return arguments;
  }

  private static boolean holdsAny(List<String> words, List<String> wanted) {
    for (String word : wanted) {
      if (words.contains(word)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the runs of letters, in lower case, and the runs of digits. */
  private static List<String> wordsOf(String text) {
    List<String> words = new ArrayList<>();
    int length = Math.min(text.length(), LONGEST_LINE);
    for (int start = 0, end; start < length; start = Math.max(end, start + 1)) {
      boolean number = Ascii.isDigit(text.charAt(start));
      end = start;
      while (end < length
          && (number ? Ascii.isDigit(text.charAt(end)) : Ascii.isLetter(text.charAt(end)))) {
        end++;
      }
      if (end > start) {
        words.add(text.substring(start, end).toLowerCase(Locale.ROOT));
      }
    }
    return words;
  }
}
