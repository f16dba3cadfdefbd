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
import org.safeshar.input.ShellLine;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Shebang;
import org.safeshar.syntax.Word;

/**
 * Tells a script that an archiver wrote from one that a person typed.
 *
 * <p>Some signs are an archiver's alone: its name, or a guard on each line of a payload. Others are
 * only its habits, such as announcing and measuring each file. People have those too, so they don't
 * count in a script for bash, which no archiver asks for.
 */
public final class ArchiverSigns {
  private static final int SAMPLE = 4 << 10;
  private static final int LONGEST_LINE = 200;
  private static final int MOST_REMEMBERED = 16;
  private static final Set<String> MEASURES =
      Set.of("wc", "sum", "cksum", "md5sum", "sha1sum", "sha256sum", "sha512sum");
  private static final Set<String> PRINTERS = Set.of("echo", "printf", ":");
  private static final List<String> OWN_NAMES = List.of("shar", "unshar", "sharfile");
  private static final List<String> UNPACKING =
      List.of("extract", "unpack", "unwrap", "unarchive", "unbundle", "feed");
  private static final List<String> PARTS = List.of("part", "kit", "archive");
  private static final List<String> THIS_TEXT = List.of("this", "rest", "following", "them");
  private static final List<String> ANNOUNCING =
      List.of("x", "extracting", "unpacking", "unbundling", "restoring");

  private final Budget budget;
  private final List<String> echoed = new ArrayList<>();
  private final List<String> written = new ArrayList<>();
  private boolean inOpening = true;
  private String previousRemark = "";
  private boolean instructs;
  private boolean checks;
  private int announced;
  private int unannounced;

  private ArchiverSigns(Budget budget) {
    this.budget = budget;
  }

  /** Returns whether a script, or the name that it came under, shows an archiver's work. */
  public static boolean areIn(Script script, Budget budget) {
    return isLabelled(script.document())
        || script.outline().archiversScripts.computeIfAbsent(script, it -> areInText(it, budget));
  }

  private static boolean areInText(Script script, Budget budget) {
    boolean habitsCount = Shebang.dialectOf(firstLineOf(script.text())) != Dialect.BASH;
    ArchiverSigns signs = new ArchiverSigns(budget);
    for (Statement statement : script.program()) {
      if (signs.showsIn(statement) || (habitsCount && (signs.instructs || signs.checks))) {
        return true;
      }
    }
    return habitsCount && signs.announced > 0 && signs.unannounced == 0;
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
        || Document.isSharName(document.name())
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

  /** Notes the habits in a statement, and returns whether it has a sure sign. */
  private boolean showsIn(Statement statement) {
    if (statement instanceof Statement.Comments comments) {
      for (String line : comments.lines()) {
        if (!line.stripLeading().startsWith("!") && namesArchiver(line)) {
          return true;
        }
      }
    } else if (statement instanceof Statement.Run run) {
      List<Clause> clauses = Clauses.all(run.clause());
      for (Clause clause : clauses) {
        budget.step(20);
        if (clause instanceof Clause.Simple command && showsIn(command)) {
          return true;
        }
      }
      if (run.payload()) {
        countAnnouncement(clauses);
      }
      checks = checks || isCheck(clauses);
      return run.payload() && removesGuard(run.clause(), false);
    }
    return false;
  }

  private boolean showsIn(Clause.Simple command) {
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.HereDocument document
          && (wordsOf(document.delimiter()).contains("shar")
              || UuHeader.parse(firstLineOf(document.body())) != null)) {
        return true;
      }
    }
    if (!PRINTERS.contains(nameOf(command))) {
      inOpening &= command.words().isEmpty();
      return false;
    }
    String line = String.join(" ", argumentsOf(command));
    remember(echoed, line);
    return namesArchiver(line);
  }

  private boolean namesArchiver(String remark) {
    String line = remark.substring(0, Math.min(remark.length(), LONGEST_LINE));
    budget.step(4L * line.length());
    List<String> words = wordsOf(line);
    instructs |= (inOpening && isInstruction(previousRemark + " " + line)) || numbersItself(words);
    previousRemark = line;
    return ShellLine.mentionsArchive(line) || holdsAny(words, OWN_NAMES);
  }

  // "To unbundle, sh this file", but not "Extract this and run setup.sh".
  private static boolean isInstruction(String lines) {
    List<String> words = wordsOf(lines.replace(".sh", ""));
    boolean shell = words.contains("shell") && !words.contains("script");
    return holdsAny(words, UNPACKING)
        && (words.contains("sh") || (shell && holdsAny(words, THIS_TEXT)));
  }

  // "This is part 2" or "End of kit 2". People head their own steps "Part 2 of 3".
  private static boolean numbersItself(List<String> words) {
    if (words.size() < 4) {
      return false;
    }
    String opening = words.get(0) + " " + words.get(1);
    return (opening.equals("this is") || opening.equals("end of"))
        && PARTS.contains(words.get(2))
        && Ascii.isNumber(words.get(3));
  }

  private static String firstLineOf(Bytes text) {
    String head = text.slice(0, Math.min(text.length(), LONGEST_LINE)).toLatin1();
    return head.substring(0, Math.max(0, head.indexOf('\n')));
  }

  /** Whether a command that reads a here-document takes a mark off each of its lines. */
  private static boolean removesGuard(Clause clause, boolean fedFromOutside) {
    boolean fed = fedFromOutside || Clauses.hasHereDocument(Clauses.redirects(clause));
    if (fed && clause instanceof Clause.Simple command) {
      for (String argument : argumentsOf(command)) {
        if (stripsPrefix(nameOf(command), argument)) {
          return true;
        }
      }
    }
    for (Clause child : Clauses.children(clause)) {
      if (removesGuard(child, fed)) {
        return true;
      }
      fed |= clause instanceof Clause.Pipeline && Clauses.hasHereDocument(Clauses.redirects(child));
    }
    return false;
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
    return !mark.replace("\\t", "").replace("\\s", "").replace("\\+", "").isBlank()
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

  // People announce files too, but as "Creating x..." and the like.
  private static boolean announces(String line, String file) {
    String name = file.startsWith("./") ? file.substring(2) : file;
    String lead = line.substring(0, Math.max(0, line.indexOf(name)));
    return (line.endsWith(name) && Ascii.skip(lead, 0, "-./ ") == lead.length())
        || holdsAny(wordsOf(lead), ANNOUNCING);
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
    boolean compares = false;
    boolean measures = false;
    for (Clause clause : clauses) {
      if (clause instanceof Clause.Simple command) {
        String name = nameOf(command);
        if (!MEASURES.contains(name)) {
          compares |= !PRINTERS.contains(name);
        } else if (!name.equals("wc") && argumentsOf(command).contains("-c")) {
          return mentionsWrittenFile(clauses);
        } else {
          // Archivers count bytes. People count lines.
          List<String> operands = operandsOf(command);
          measures |= !operands.contains("-l") && holdsAny(operands, written);
        }
      } else {
        compares |= clause instanceof Clause.Case;
      }
    }
    return measures && compares;
  }

  // A list of digests is for a download unless it names a file of the script's own.
  private boolean mentionsWrittenFile(List<Clause> clauses) {
    for (Clause clause : clauses) {
      if (clause instanceof Clause.Simple command) {
        for (String operand : operandsOf(command)) {
          budget.step(written.size() + operand.length());
          if (written.contains(
              operand.substring(
                  Math.max(operand.lastIndexOf(' '), operand.lastIndexOf('*')) + 1))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Returns the arguments, the files redirected, and the first line of each here-document. */
  private static List<String> operandsOf(Clause.Simple command) {
    List<String> operands = argumentsOf(command);
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.Target target) {
        operands.add(String.valueOf(target.word().literal()));
      } else if (redirect instanceof Redirect.HereDocument document) {
        operands.add(firstLineOf(document.body()));
      }
    }
    return operands;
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
    int length = Math.min(text.length(), 2 * LONGEST_LINE);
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
