package org.safeshar.sets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.outline.ArchiverSigns;
import org.safeshar.outline.Program;
import org.safeshar.outline.Script;
import org.safeshar.outline.Statement;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Word;

/** Reads a script's bookkeeping from its parsed statements. It never looks into a payload. */
final class BookkeepingReader implements Consumer<Statement> {
  private static final int LONGEST_TEXT = 400;
  private static final int MOST_VARIABLES = 100;
  private static final int MOST_TARGETS = 16;
  private static final int STEPS_PER_CLAUSE = 10;
  private static final String MARKER = "isdone";
  private static final Set<String> PATH_COMMANDS =
      Set.of("test", "[", "chmod", "mkdir", "touch", "ln", "mv", "cp");

  private final Budget budget;
  private final int mostTargets;
  private final Bookkeeping books = new Bookkeeping();
  private final Remarks remarks = new Remarks(books);
  private final Map<String, String> variables = new HashMap<>();
  private String sequenceFile = "";

  private boolean leftTopFolder;
  private boolean leftUnfinished;

  /** Starts before a script's first statement. */
  BookkeepingReader(Budget budget) {
    this(MOST_TARGETS, budget);
  }

  private BookkeepingReader(int mostTargets, Budget budget) {
    this.mostTargets = mostTargets;
    this.budget = budget;
  }

  static List<String> targetsOf(Program program, Budget budget) {
    BookkeepingReader reader = new BookkeepingReader(Integer.MAX_VALUE, budget);
    program.forEach(reader);
    return reader.books.targets;
  }

  @Override
  public void accept(Statement statement) {
    if (statement instanceof Statement.Comments comments) {
      for (String line : comments.lines()) {
        remark(line, false);
      }
    } else if (statement instanceof Statement.Run run) {
      books.intact = run.clause() instanceof Clause.Simple last && "exit".equals(last.name());
      readCommand(run);
    }
  }

  /** Returns the bookkeeping, once the last statement has been read. */
  Bookkeeping finish(Script script) {
    remarks.finish();
    if (leftUnfinished && books.unfinishedFile.isEmpty()) {
      books.unfinishedFile = remarks.latestFile();
    }
    books.sequenceFile = books.number > 0 ? sequenceFile : "";
    // In a script that a person typed, "part 1 of 2" may be about anything.
    boolean onlyRemarked = books.isNumbered() && !books.sharesFiles() && !books.continues;
    if (onlyRemarked && !ArchiverSigns.areIn(script, budget)) {
      books.number = -1;
      books.total = 0;
    }
    return books;
  }

  private void remark(String text, boolean conditional) {
    budget.step(1 + Math.min(text.length(), LONGEST_TEXT));
    remarks.read(text.substring(0, Math.min(text.length(), LONGEST_TEXT)), conditional);
  }

  private void readCommand(Statement.Run run) {
    List<Clause> top =
        run.clause() instanceof Clause.Sequence list ? list.items() : List.of(run.clause());
    for (Clause clause : top) {
      if (clause instanceof Clause.Simple command) {
        readUnconditional(command);
      } else if (clause instanceof Clause.If choice) {
        readLock(choice.branches().get(0).condition());
      } else if (clause instanceof Clause.AndOr chain && !chain.rest().get(0).afterSuccess()) {
        readLock(chain.first());
      }
    }
    for (Clause clause : Clauses.all(run.clause())) {
      budget.step(STEPS_PER_CLAUSE);
      if (clause instanceof Clause.For loop) {
        readMarkerLoop(loop);
      } else if (clause instanceof Clause.Simple command && !command.words().isEmpty()) {
        String name = expand(command.words().get(0));
        leftTopFolder |= name.equals("cd");
        readPaths(name, command);
        if (name.equals("test") || name.equals("[")) {
          readTest(command.words());
        } else if (run.payload() && books.targets.isEmpty() && name.equals("echo")) {
          remark(arguments(command), true);
        } else if (run.payload()) {
          readTarget(command);
        }
      }
    }
  }

  private void readPaths(String name, Clause.Simple command) {
    remarks.readPath(outputOf(command));
    if (PATH_COMMANDS.contains(name)) {
      for (int i = 1; i < Math.min(command.words().size(), MOST_TARGETS); i++) {
        remarks.readPath(expand(command.words().get(i)));
      }
    }
  }

  private void readUnconditional(Clause.Simple command) {
    for (Clause.Assignment assignment : command.assignments()) {
      if (variables.size() < MOST_VARIABLES) {
        variables.put(assignment.name(), expand(assignment.value()));
      }
    }
    String name = command.words().isEmpty() ? ":" : expand(command.words().get(0));
    String output = outputOf(command);
    if (!output.isEmpty()) {
      readMarker(output);
      if (name.equals("echo")
          && isSequenceFile(output)
          && PartPhrase.numberOf(arguments(command)) > 1) {
        sequenceFile = output;
        books.continues = true;
      }
      leftUnfinished |= !books.targets.isEmpty() && output.endsWith("/continued");
    } else if (name.equals("echo") || name.equals(":")) {
      remark(arguments(command), false);
    } else if (name.equals("cp") || name.equals("touch")) {
      readMarker(expand(command.words().get(command.words().size() - 1)));
    }
  }

  private void readLock(Clause condition) {
    List<String> words = books.targets.isEmpty() && !leftTopFolder ? wordsIn(condition) : List.of();
    if (words.size() == 2 && words.get(0).equals("mkdir")) {
      books.lockFolder = words.get(1);
    }
  }

  /** Takes a name like {@code ark3isdone}, which says that part 3 has run. */
  private void readMarker(String path) {
    if (path.endsWith(MARKER)) {
      int end = path.length() - MARKER.length();
      int start = Ascii.skipBack(path, end, Ascii.DIGITS);
      if (PartPhrase.numberOf(path.substring(start, end)) >= 0) {
        books.number = PartPhrase.numberOf(path.substring(start, end));
        books.family = path.substring(0, start);
      }
    }
  }

  /** Takes the loop that looks for every part's marker. */
  private void readMarkerLoop(Clause.For loop) {
    int highest = 0;
    for (Word word : loop.words()) {
      highest = Math.max(highest, PartPhrase.numberOf(expand(word)));
    }
    if (highest > 0) {
      for (String word : wordsIn(loop.body())) {
        books.total = word.endsWith(MARKER) ? highest : books.total;
      }
    }
  }

  private void readTest(List<Word> words) {
    for (int i = 1; i + 1 < words.size(); i++) {
      if ("-r".equals(words.get(i).literal()) && isSequenceFile(expand(words.get(i + 1)))) {
        sequenceFile = expand(words.get(i + 1));
      }
      if (i + 2 < words.size() && books.targets.size() == 1) {
        readPieceCount(words.get(i), words.get(i + 2));
        readPieceCount(words.get(i + 2), words.get(i));
      }
    }
  }

  /** Takes a test of whether {@code wc} counts so many files named like the script's payload. */
  private void readPieceCount(Word count, Word expected) {
    if (count.parts().size() != 1
        || !(count.parts().get(0) instanceof Word.Substitution counting)) {
      return;
    }
    String target = books.lastTarget;
    String stem = target.substring(0, Ascii.skipBack(target, target.length(), Ascii.DIGITS));
    int number = PartPhrase.numberOf(target.substring(stem.length()));
    int total = PartPhrase.numberOf(expand(expected));
    if (number < 0 || total < 1) {
      return;
    }
    List<String> words = wordsIn(counting.body());
    boolean counts = words.contains("wc") && !words.contains("-c") && !words.contains("cat");
    for (String word : words) {
      if (counts
          && word.startsWith(stem)
          && word.length() > stem.length()
          && "[*?".indexOf(word.charAt(stem.length())) >= 0) {
        books.piece = true;
        books.number = number;
        books.total = total;
        books.family = stem;
        books.name = variables.getOrDefault("file", "");
        books.joinedFiles.clear();
        books.joinedFiles.add(books.name);
      }
    }
  }

  private void readTarget(Clause.Simple command) {
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.HereDocument && !outputOf(command).isEmpty()) {
        books.lastTarget = outputOf(command);
        if (books.targets.size() < mostTargets) {
          budget.hold(books.lastTarget.length());
          books.targets.add(books.lastTarget);
        }
        return;
      }
    }
  }

  private static boolean isSequenceFile(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return name.equals("seq") || (name.contains("seq") && name.endsWith(".tmp"));
  }

  private String outputOf(Clause.Simple command) {
    for (Redirect redirect : command.redirects()) {
      if (redirect instanceof Redirect.Target target
          && target.descriptor() == 1
          && target.mode() != Redirect.Mode.DUPLICATE) {
        return expand(target.word());
      }
    }
    return "";
  }

  private List<String> wordsIn(Clause body) {
    List<String> words = new ArrayList<>();
    for (Clause clause : Clauses.all(body)) {
      budget.step(STEPS_PER_CLAUSE);
      if (clause instanceof Clause.Simple command) {
        for (int i = 0; i < Math.min(command.words().size(), MOST_TARGETS); i++) {
          words.add(expand(command.words().get(i)));
        }
      }
    }
    return words;
  }

  private String arguments(Clause.Simple command) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < command.words().size() && text.length() < LONGEST_TEXT; i++) {
      text.append(i == 1 ? "" : " ").append(expand(command.words().get(i)));
    }
    return text.toString();
  }

  /** Expands the variables that were plainly assigned. Anything else becomes a dollar sign. */
  private String expand(Word word) {
    if (word.parts().size() == 1
        && word.parts().get(0) instanceof Word.Literal only
        && only.text().length() <= LONGEST_TEXT) {
      budget.step(1 + only.text().length() / 8);
      return only.text();
    }
    StringBuilder text = new StringBuilder();
    for (Word.Part part : word.parts()) {
      String value = "$";
      if (part instanceof Word.Literal literal) {
        value = literal.text();
      } else if (part instanceof Word.Parameter variable
          && variable.operation() == Word.Operation.VALUE) {
        value = variables.getOrDefault(variable.name(), value);
      }
      text.append(value, 0, Math.min(value.length(), LONGEST_TEXT - text.length()));
    }
    budget.step(word.parts().size() + text.length() / 8);
    return text.toString();
  }
}
