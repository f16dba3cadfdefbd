package org.safeshar.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.Location;
import org.safeshar.model.Region;
import org.safeshar.model.Step;
import org.safeshar.outline.bare.BareFinder;
import org.safeshar.outline.bare.Piece;
import org.safeshar.outline.data.Payload;
import org.safeshar.outline.data.Span;

/** The map of one unwrapped text: its scripts, its payloads, and what each other byte is. */
public final class Outline {
  /** Sees each script's statements as they are first read, and then the script if it is one. */
  public interface Listener extends Consumer<Statement> {
    void ended(@Nullable Script script);
  }

  /** What {@link ArchiverSigns} has found, which takes a pass over the script. */
  final IdentityHashMap<Script, Boolean> archiversScripts = new IdentityHashMap<>(2);

  private final Document document;
  private final Budget budget;
  private final List<Script> scripts = new ArrayList<>();
  private final @Nullable InstallerReader carried;
  private boolean oneScript;
  private @Nullable List<Piece> pieces;
  private @Nullable List<Stretch> stretches;
  private @Nullable List<Span> spans;
  private @Nullable Map<Long, List<Step>> unrun;

  /** Reads a text, with the data that it carries. Nothing is run or reported. */
  public Outline(Document document, Budget budget, Listener listener) {
    this.document = document;
    this.budget = budget;
    this.carried = InstallerReader.read(document, budget);
    if (carried == null || !carried.carriesData()) {
      findArchives(listener);
    }
    if (carried != null
        && (carried.carriesData()
            || (scripts.isEmpty()
                && pieces().stream().allMatch(piece -> piece.header() == null)))) {
      takeAsOneScript(carried);
    }
  }

  private void findArchives(Listener listener) {
    StartSearch search = new StartSearch(document.text(), budget);
    StartSearch.Start start = search.next(0, document.firstLine());
    boolean runsOn = false;
    while (start != null) {
      Script script = read(start, listener);
      Program program = script.program();
      boolean judged = program.isArchive() || runsOn;
      runsOn = judged && program.runsOn();
      if (judged) {
        scripts.add(script);
      }
      listener.ended(judged ? script : null);
      start = search.next(script.end(), program.nextLine());
    }
  }

  private Script read(StartSearch.Start start, Listener listener) {
    long at = start.position();
    Program program = carried == null ? null : carried.programAt(at - carried.signs.start());
    if (program != null) {
      program.forEach(listener);
    } else {
      program = Program.read(document.text().slice(at), start.line(), budget, listener);
    }
    Script script = new Script(document, at, at + program.length(), program, this);
    if (!program.needsBash() || ArchiverSigns.areIn(script, budget)) {
      return script;
    }
    listener.ended(null);
    program = program.inNeededDialect(listener);
    return new Script(document, at, at + program.length(), program, this);
  }

  private void takeAsOneScript(InstallerReader reader) {
    oneScript = true;
    pieces = List.of();
    long start = reader.signs.start();
    for (Program program : reader.programs) {
      scripts.add(new Script(document, start, start + program.length(), program, this));
      start += program.length();
    }
  }

  /** Returns the text. */
  public Document document() {
    return document;
  }

  /**
   * Returns whether the text was read from its top as a script that may carry data, and not
   * searched for archives. Such a script sees all from its first line on as its {@code $0}.
   */
  public boolean isOneScript() {
    return oneScript;
  }

  /**
   * Returns whether the text is an installer: a script with packed or binary data, which it unpacks
   * or at least doesn't merely write out as an archive would.
   */
  public boolean isInstaller() {
    return carried != null
        && (oneScript || carried.signs.unpacks())
        && (payloads().stream().anyMatch(payload -> payload.span().kind() != Region.Kind.PAYLOAD)
            || (carried.ownsDataBehind() && payloads().isEmpty()));
  }

  /** Returns whether a script without payloads decodes text, or has text behind it to read. */
  public boolean mayHoldFiles() {
    return carried != null
        && (carried.signs.decodes()
            || carried.signs.mayUnpackOwnText()
            || !carried.behind().isEmpty());
  }

  /** Returns the archives and files that are encoded in the scripts or stand behind them. */
  public List<Payload> payloads() {
    return carried == null ? List.of() : Payload.in(spans());
  }

  /** Returns where the data behind the script starts, or else the length of the text. */
  public long dataStart() {
    List<Span> data = dataBehind();
    return data.isEmpty() ? document.text().length() : data.get(0).start();
  }

  /** The text between a script and its data, such as a marker, goes with the script. */
  private List<Span> dataBehind() {
    if (carried == null || !oneScript || !carried.ownsDataBehind()) {
      return List.of();
    }
    List<Span> behind = inText(carried.behind());
    boolean marker =
        !behind.isEmpty() && !behind.get(0).isData() && behind.get(0).bytes().at(0) > 0;
    return behind.subList(marker ? 1 : 0, behind.size());
  }

  private List<Span> inText(List<Span> inScript) {
    long start = carried == null ? 0 : carried.signs.start();
    return start == 0 ? inScript : inScript.stream().map(span -> span.from(-start)).toList();
  }

  /** Returns the top of the tree of regions, which covers the text in order and with no gap. */
  public List<Span> spans() {
    if (spans == null) {
      List<Span> inside = carried == null ? List.of() : inText(carried.inside());
      SpanTree tree = new SpanTree(document.text(), inside, budget);
      List<Stretch> all = stretches();
      int next = 0;
      for (int i = 0; i < (oneScript ? 1 : scripts.size()); i++) {
        Script script = scripts.get(i);
        while (next < all.size() && all.get(next).start() < script.start()) {
          tree.addText(all.get(next++));
        }
        long end = oneScript ? endOfOneScript() : script.end();
        int first = next;
        while (next < all.size() && all.get(next).start() < end) {
          next++;
        }
        // Prose that a script stumbles into is no part of it.
        next -= next > first && all.get(next - 1).end() > end ? 1 : 0;
        if (next > first) {
          tree.addScript(all.subList(first, next), script.program().dialect());
        }
      }
      all.subList(next, all.size()).forEach(tree::addText);
      spans = tree.followedBy(dataBehind());
    }
    return spans;
  }

  private long endOfOneScript() {
    InstallerReader reader = Objects.requireNonNull(carried);
    return reader.ownsDataBehind() ? dataStart() : reader.signs.start() + reader.scriptEnd();
  }

  /** Returns each script that is an archive or that one runs on into, in order. */
  public List<Script> scripts() {
    return scripts;
  }

  /** Takes the scripts for prose. */
  public void disregardScripts() {
    scripts.clear();
    pieces = null;
    oneScript = false;
    stretches = null;
    spans = null;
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

  /** Returns stretches that cover the text up to the data behind its script. */
  private List<Stretch> stretches() {
    stretches = stretches == null ? tile() : stretches;
    return stretches;
  }

  private List<Stretch> tile() {
    Tiling tiling = new Tiling(budget);
    tiling.mark(Stretch.Kind.PROSE, 0, document.firstLine());
    Deque<Script> later = new ArrayDeque<>();
    scripts.forEach(later::add);
    for (Piece piece : pieces()) {
      markScripts(later, piece.start(), tiling);
      long lines = document.text().slice(piece.start(), piece.end()).count('\n');
      tiling.mark(Stretch.Kind.ENCODED, piece.start(), piece.place().line());
      tiling.mark(Stretch.Kind.PROSE, piece.end(), piece.place().line() + lines);
    }
    markScripts(later, document.text().length(), tiling);
    if (carried != null && oneScript) {
      Script last = scripts.get(scripts.size() - 1);
      long end = carried.signs.start() + carried.scriptEnd();
      if (end > last.end()) {
        tiling.mark(Stretch.Kind.BROKEN, last.end(), last.program().nextLine());
        tiling.mark(Stretch.Kind.PROSE, end, carried.scriptEndLine());
      }
    }
    return tiling.until(dataStart());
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
