package org.safeshar.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.Location;
import org.safeshar.model.Step;
import org.safeshar.outline.bare.BareFinder;
import org.safeshar.outline.bare.Piece;

/** The account of one unwrapped text: its scripts, its bare blocks, and what each line is. */
public final class Outline {
  /** Sees each script's statements as they are first read, and then the script if it is one. */
  public interface Onlooker extends Consumer<Statement> {
    void ended(@Nullable Script script);
  }

  private final Document document;
  private final Budget budget;
  private final List<Script> scripts = new ArrayList<>();
  private @Nullable List<Piece> pieces;
  private @Nullable Stretch packed;
  private @Nullable Map<Long, List<Step>> unrun;

  /** Reads a text. Nothing is run or reported. */
  public Outline(Document document, Budget budget, Onlooker onlooker) {
    this.document = document;
    this.budget = budget;
    StartSearch search = new StartSearch(document.text(), budget);
    StartSearch.Start start = search.next(0, document.firstLine());
    boolean runsOn = false;
    while (start != null) {
      Script script = read(start, onlooker);
      Program program = script.program();
      boolean judged = program.isArchive() || runsOn;
      runsOn = judged && program.runsOn();
      if (judged) {
        scripts.add(script);
      }
      onlooker.ended(judged ? script : null);
      start = search.next(script.end(), program.nextLine());
    }
  }

  private Script read(StartSearch.Start start, Onlooker onlooker) {
    long at = start.position();
    Program program = Program.read(document.text().slice(at), start.line(), budget, onlooker);
    Script script = new Script(document, at, at + program.length(), program, this);
    if (!program.needsBash() || ArchiverSigns.areIn(script, budget)) {
      return script;
    }
    onlooker.ended(null);
    program = program.inNeededDialect(onlooker);
    return new Script(document, at, at + program.length(), program, this);
  }

  /**
   * Reads a script whose place is known, and all that it runs on into.
   *
   * @param commands the script, up to any packed data behind it
   * @param packed that data, which may be empty
   * @param run whether the commands are to be run; otherwise they are not even parsed
   */
  public Outline(Document document, Stretch commands, Stretch packed, boolean run, Budget budget) {
    this.document = document;
    this.budget = budget;
    this.packed = packed;
    this.pieces = List.of();
    long start = commands.start();
    long line = commands.firstLine();
    Program program;
    do {
      Bytes text = document.text().slice(start, commands.end());
      program =
          run
              ? Program.read(text, line, budget).seeing(document.text().slice(start))
              : Program.unread(text, line, packed.firstLine(), budget);
      scripts.add(new Script(document, start, start + program.length(), program, this));
      start += program.length();
      line = program.nextLine();
    } while (program.runsOn() && program.length() > 0);
  }

  /** Returns each script that is an archive or that one runs on into, in order. */
  public List<Script> scripts() {
    return scripts;
  }

  /** Takes the scripts for prose. It must come before any question about the rest of the text. */
  public void disregardScripts() {
    scripts.clear();
  }

  /** Returns the uuencoded blocks, and pieces of them, that stand outside the scripts. */
  public List<Piece> pieces() {
    if (pieces == null) {
      pieces = new ArrayList<>();
      long from = 0;
      long line = document.firstLine();
      for (Script script : scripts) {
        pieces.addAll(BareFinder.find(document, from, script.start(), line, budget));
        from = script.end();
        line = script.program().nextLine();
      }
      pieces.addAll(BareFinder.find(document, from, document.text().length(), line, budget));
      if (!scripts.isEmpty()) {
        pieces.removeIf(piece -> !piece.certain());
      }
    }
    return pieces;
  }

  /** Returns stretches that cover the text, in order and with no gap. */
  public List<Stretch> stretches() {
    Tiling tiling = new Tiling(budget);
    tiling.mark(Stretch.Kind.PROSE, 0, document.firstLine());
    Deque<Script> later = new ArrayDeque<>(scripts);
    for (Piece piece : pieces()) {
      markScripts(later, piece.start(), tiling);
      long lines = document.text().slice(piece.start(), piece.end()).count('\n');
      tiling.mark(Stretch.Kind.ENCODED, piece.start(), piece.place().line());
      tiling.mark(Stretch.Kind.PROSE, piece.end(), piece.place().line() + lines);
    }
    markScripts(later, document.text().length(), tiling);
    if (packed != null) {
      tiling.mark(Stretch.Kind.PACKED, packed.start(), packed.firstLine());
    }
    return tiling.until(document.text().length());
  }

  /** Each stretch that is not run goes with the script that holds or follows it, or the last. */
  void account(Script script, Journal journal) {
    if (unrun == null) {
      unrun = new HashMap<>();
      List<Stretch> all = stretches();
      int owner = 0;
      for (int i = 0; i < all.size(); i++) {
        Stretch stretch = all.get(i);
        while (owner + 1 < scripts.size() && scripts.get(owner).end() <= stretch.start()) {
          owner++;
        }
        if (stretch.kind() == Stretch.Kind.PROSE || stretch.kind() == Stretch.Kind.BROKEN) {
          unrun
              .computeIfAbsent(scripts.get(owner).start(), unused -> new ArrayList<>())
              .add(stepFor(stretch));
        }
      }
    }
    for (Step step : unrun.getOrDefault(script.start(), List.of())) {
      journal.step(step.kind(), step.location(), step.description());
    }
  }

  private Step stepFor(Stretch stretch) {
    budget.scan(stretch.end() - stretch.start());
    long lines = 1 + document.text().slice(stretch.start(), stretch.end() - 1).count('\n');
    String what = stretch.kind() == Stretch.Kind.PROSE ? "prose" : "broken text";
    Location place = new Location(document.name(), stretch.firstLine());
    return new Step(Step.Kind.SKIPPED, place, Stretch.notRun(what, 0, lines), null);
  }

  private static void markScripts(Deque<Script> scripts, long before, Tiling tiling) {
    while (!scripts.isEmpty() && scripts.element().start() < before) {
      Script script = scripts.remove();
      for (Stretch stretch : script.program().stretches()) {
        tiling.mark(stretch.kind(), script.start() + stretch.start(), stretch.firstLine());
      }
      tiling.mark(Stretch.Kind.PROSE, script.end(), script.program().nextLine());
    }
  }
}
