package org.safeshar.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LimitException;
import org.safeshar.input.Document;
import org.safeshar.input.Fragments;
import org.safeshar.input.RawInput;
import org.safeshar.input.Screening;
import org.safeshar.input.Triage;
import org.safeshar.input.Unwrapper;
import org.safeshar.journal.Journal;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Location;
import org.safeshar.outline.ArchiverSigns;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;
import org.safeshar.outline.bare.Piece;
import org.safeshar.sets.run.InstallerRun;

/** Unwraps a job's inputs, outlines each text, and keeps what the job takes for an archive. */
final class PartFinder {
  private final Screening screening;
  private final Budget budget;
  private final Journal journal;
  private final Triage triage;
  private final Set<Document> stored = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Part> parts = new ArrayList<>();
  private final Map<String, List<Document>> fragments = new LinkedHashMap<>();
  private final Set<String> fragmentSources = new HashSet<>();
  private final List<Document> others = new ArrayList<>();
  private final List<Document> renderings = new ArrayList<>();

  PartFinder(Screening screening, Budget budget, Journal journal) {
    this.screening = screening;
    this.budget = budget;
    this.journal = journal;
    this.triage = new Triage(budget, journal, screening, this::holdsArchive);
  }

  FoundParts find(List<Document> earlier, List<RawInput> inputs) {
    List<Document> documents = new ArrayList<>(earlier);
    for (Document document : earlier) {
      budget.addInput(document.text().length());
      stored.add(document);
    }
    try {
      for (RawInput input : inputs) {
        documents.addAll(unwrap(input));
      }
      for (Document document : inputs.size() > 1 ? documents : List.<Document>of()) {
        if (Fragments.idOf(document, budget) != null) {
          fragmentSources.add(document.name());
        }
      }
      for (Document document : CutSeries.join(Fragments.join(documents, triage), budget, journal)) {
        if (document.text().isEmpty()) {
          fragmentSources.add(document.name());
        }
        take(document);
      }
    } catch (LimitException e) {
      if (screening != Screening.NONE && (triage.sawPromise() || !stored.isEmpty())) {
        journal.noteKind(Kind.ARCHIVE);
      }
      throw e;
    }
    triage.finish(foundArchive());
    Set<Document> used = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Part part : parts) {
      if (part.hasPayload()) {
        used.add(part.document());
      }
    }
    others.removeIf(used::contains);
    return new FoundParts(parts, fragments, fragmentSources, renderings, others);
  }

  private List<Document> unwrap(RawInput input) {
    journal.enter(input.name());
    for (Finding finding : input.findings()) {
      journal.report(finding.code(), finding.location(), finding.path(), finding.message());
    }
    if (input.source() != RawInput.Source.UNWRAPPED) {
      return Unwrapper.unwrap(input.content(), triage);
    }
    if (input.content().role() != Document.Role.RENDERING) {
      stored.add(input.content());
    }
    return List.of(input.content());
  }

  private void take(Document document) {
    if (document.role() == Document.Role.RENDERING && !stored.contains(document)) {
      renderings.add(document);
    } else if (stored.contains(document) || triage.isPromising(document)) {
      add(document, !stored.contains(document), Long.MAX_VALUE);
    } else {
      int before = parts.size();
      Location place = new Location(document.name(), document.firstLine());
      triage.attempt(place, () -> add(document, true, Long.MAX_VALUE), () -> parts.size() > before);
    }
  }

  private void add(Document document, boolean mayDivide, long earlierScript) {
    journal.enter(document.name());
    String id = Fragments.idOf(document, budget);
    if (id != null) {
      fragments.computeIfAbsent(id, unused -> new ArrayList<>()).add(document);
      return;
    }
    ScriptBooks books = new ScriptBooks(budget);
    Outline outline = new Outline(document, budget, books);
    Kind carrier = kindOfOneScript(outline);
    if (carrier != null) {
      if (carrier != Kind.SNIPPET || screening != Screening.MAIL) {
        parts.add(Part.ofOneScript(outline));
        journal.noteKind(carrier);
      }
      return;
    }
    List<Script> scripts = outline.scripts();
    long firstEnd = scripts.isEmpty() ? 0 : scripts.get(0).end();
    List<Document> postings = mayDivide ? Unwrapper.divide(document, firstEnd, triage) : List.of();
    long firstLine =
        scripts.isEmpty() ? earlierScript : Math.min(earlierScript, scripts.get(0).firstLine());
    if (postings.isEmpty()) {
      if (screening == Screening.NONE && scripts.isEmpty()) {
        others.add(document);
      }
      Kind kind = outline.isInstaller() ? Kind.INSTALLER : screen(document, outline, books);
      for (Part part : Part.of(document, outline, books, firstLine, budget)) {
        part.fromArchiver = kind != Kind.SNIPPET;
        parts.add(part);
      }
      if (kind != null) {
        journal.noteKind(kind);
      }
    }
    for (Document posting : postings) {
      if (posting.role() == Document.Role.RENDERING) {
        renderings.add(posting);
      } else {
        add(posting, false, firstLine);
      }
    }
  }

  /** Returns the kind of a text that was read as one script, or null if it is to be no such. */
  private @Nullable Kind kindOfOneScript(Outline outline) {
    if (!outline.isOneScript()) {
      return null;
    }
    Kind kind = outline.isInstaller() ? Kind.INSTALLER : InstallerRun.kindOf(outline, budget);
    if (kind == null) {
      outline.disregardScripts();
    }
    return kind;
  }

  /**
   * Returns the kind of a text's scripts, or null if it has none that the job judges. They stand or
   * fall together, since sh would go on from one to the next.
   */
  private @Nullable Kind screen(Document document, Outline outline, ScriptBooks books) {
    boolean typed = false;
    for (Script script : outline.scripts()) {
      if (books.of(script).isNumbered() || ArchiverSigns.areIn(script, budget)) {
        return Kind.ARCHIVE;
      }
      typed = typed || !ArchiverSigns.isAmidBinaryData(script, budget);
    }
    if (typed && (screening != Screening.MAIL || stored.contains(document))) {
      return Kind.SNIPPET;
    }
    outline.disregardScripts();
    return null;
  }

  private boolean holdsArchive(Document document) {
    if (Fragments.idOf(document, budget) != null) {
      return true;
    }
    ScriptBooks books = new ScriptBooks(budget);
    Outline outline = new Outline(document, budget, books);
    return kindOfOneScript(outline) != null
        || outline.isInstaller()
        || screen(document, outline, books) != null
        || outline.pieces().stream().anyMatch(Piece::certain);
  }

  private boolean foundArchive() {
    for (Part part : parts) {
      if (part.hasPayload()) {
        return true;
      }
    }
    return !fragments.isEmpty() || journal.has(FindingCode.LINE_BREAKS_LOST);
  }
}
