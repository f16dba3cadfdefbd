package org.safeshar.installer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Format;
import org.safeshar.input.Document;
import org.safeshar.model.Kind;
import org.safeshar.model.Limit;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Stretch;

/** Decides whether a text is a script that carries data, and whether that script is to be run. */
public final class InstallerFinder {
  private final Document document;
  private final Outset outset;
  private final Budget budget;
  private final Bytes file;
  private final long firstLine;
  private final ScriptSurvey survey;
  private final Conduct conduct;

  private InstallerFinder(Document document, Outset outset, Budget budget) {
    this.document = document;
    this.outset = outset;
    this.budget = budget;
    this.file = document.text().slice(outset.start());
    this.firstLine = document.firstLine() + outset.linesBefore();
    this.survey =
        new ScriptSurvey(file.slice(0, outset.binary() - outset.start()), firstLine, budget);
    this.conduct = survey.conduct;
  }

  /**
   * Returns the installer that a text is, or null. Its payloads are read, and nothing is reported.
   */
  public static @Nullable Installer find(Document document, Budget budget) {
    Outset outset = Outset.of(document.text(), budget);
    return outset == null ? null : new InstallerFinder(document, outset, budget).decide();
  }

  private @Nullable Installer decide() {
    boolean binary =
        outset.binary() < document.text().length()
            && survey.end() == outset.binary() - outset.start();
    boolean hasBehind = survey.end() < file.length();
    if (!conduct.readsItself && hasBehind) {
      // Then only binary data right after a script that writes no files of its own is its payload.
      hasBehind =
          binary
              && outset.named()
              && !survey.endsInHereDocument()
              && isPackedAt(survey.end())
              && !isArchive(outline(survey.end(), true));
    }
    long dataStart = hasBehind ? survey.end() : file.length();
    ClaimJudge judge = new ClaimJudge(file, dataStart, conduct, budget);
    try {
      Installer installer = examine(dataStart, judge);
      judge.join();
      return installer;
    } finally {
      judge.cancel();
    }
  }

  private boolean decodes() {
    return conduct.decodes || conduct.unpacksOpaque();
  }

  private boolean isPackedAt(long offset) {
    return CargoScan.isPacked(file, offset, budget)
        || Format.at(file, offset, Format.Kind.FOREIGN) != null;
  }

  private @Nullable Installer examine(long dataStart, ClaimJudge judge) {
    List<Cargo> inside = read(conduct.inside);
    List<Cargo> behind = read(conduct.readsItself ? survey.commented : List.of());
    Set<Long> cuts = cuts();
    CargoScan scan = new CargoScan(file.slice(dataStart), conduct, survey.endLine(), budget);
    if (dataStart < file.length()) {
      List<Long> offsets = new ArrayList<>();
      for (long cut : cuts) {
        offsets.add(cut - dataStart);
      }
      behind.addAll(scan.behind(offsets));
    } else if (behind.isEmpty() && inside.isEmpty() && vouchesForData()) {
      behind.add(
          Cargo.unreadable(
              Ending.CUT_SHORT,
              "it is missing: the script checks and unpacks data behind itself, and there is none",
              survey.endLine()));
    }
    List<Cargo> all = new ArrayList<>(inside);
    all.addAll(behind);
    Installer.Statements statements =
        new Installer.Statements(conduct, judge, cuts, scan.leftovers);
    for (Cargo cargo : behind) {
      if (cargo.listing() != null || !cargo.faults().isEmpty()) {
        return opened(dataStart, all, statements);
      }
    }
    List<EncodedText> strays = all.isEmpty() ? StrayText.find(file, firstLine, budget) : List.of();
    for (EncodedText stray : strays) {
      // No run could hold it in a word.
      if (survey.skippedLines() && stray.text().length() > budget.limits().get(Limit.VARIABLE)) {
        return opened(dataStart, read(strays), statements);
      }
    }
    boolean none = all.isEmpty() && strays.isEmpty() && !conduct.readsItself && !decodes();
    return none ? null : rehearse(dataStart, all, strays, statements);
  }

  private List<Cargo> read(List<EncodedText> texts) {
    List<Cargo> cargo = new ArrayList<>();
    for (EncodedText encoded : texts) {
      cargo.addAll(CargoReader.read(encoded, conduct, budget));
    }
    return cargo;
  }

  /** Data that seems cut short may go on in the words of the next commands. */
  private void mend(List<Cargo> cargo) {
    Map<Long, Integer> faulty = new HashMap<>();
    for (int i = 0; i < cargo.size(); i++) {
      if (!cargo.get(i).faults().isEmpty()) {
        faulty.put(cargo.get(i).line(), i);
      }
    }
    for (Cargo stray :
        read(faulty.isEmpty() ? List.of() : StrayText.find(file, firstLine, budget))) {
      Integer index = faulty.remove(stray.line());
      if (index != null && stray.length() > cargo.get(index).length()) {
        cargo.set(index, stray);
      }
    }
  }

  private Installer opened(long dataStart, List<Cargo> cargo, Installer.Statements statements) {
    return new Installer(outline(dataStart, false), Kind.INSTALLER, cargo, statements, budget);
  }

  private boolean vouchesForData() {
    for (Conduct.Claim claim : conduct.claims.keySet()) {
      if (claim.binding() && conduct.unpacker != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * The script is run if that leaves anything, and what the run doesn't deliver is opened. Stray
   * data may be a part of any file, so it is opened only if the run leaves nothing.
   */
  private @Nullable Installer rehearse(
      long dataStart, List<Cargo> all, List<EncodedText> strays, Installer.Statements statements) {
    Outline outline = outline(dataStart, true);
    long end = outline.scripts().get(outline.scripts().size() - 1).end();
    boolean ordinary = isArchive(outline) && dataStart == file.length();
    boolean readsBehind = conduct.readsItself && end < document.text().length();
    boolean plain = all.isEmpty() && !decodes() && !readsBehind;
    if ((all.isEmpty() && ordinary) || (plain && strays.isEmpty())) {
      return null;
    }
    long size = file.length();
    boolean packed = false;
    for (Cargo cargo : all) {
      size += cargo.content().length();
      packed |=
          cargo.listing() != null
              || cargo.forms().size() != 2
              || Format.at(cargo.forms().get(0), 0, Format.Kind.COMPRESSION) != null;
    }
    Rehearsal rehearsal = new Rehearsal(outline.scripts(), size, budget);
    if (rehearsal.provesNothing(conduct)) {
      return new Installer(outline, Kind.INSTALLER, List.of(), null, budget);
    }
    List<Cargo> left = new ArrayList<>();
    for (Cargo cargo : all) {
      // What seems cut short may go on in the next here-document. If not, the run finds the fault.
      if (!rehearsal.delivered(cargo) && (cargo.faults().isEmpty() || !rehearsal.leftFiles())) {
        left.add(cargo);
      }
    }
    boolean opaque = all.isEmpty() && conduct.unpacksOpaque();
    if (!rehearsal.leftFiles()) {
      mend(left);
      left.addAll(read(strays));
      if (left.isEmpty() && opaque) {
        left.add(CargoScan.unknown(conduct, false, firstLine));
      }
      return left.isEmpty() ? null : opened(dataStart, left, statements);
    }
    boolean unpacked = opaque || read(strays).stream().anyMatch(rehearsal::delivered);
    if (plain && !unpacked) {
      return null;
    }
    Kind kind =
        unpacked || (packed && (conduct.unpacker != null || !left.isEmpty() || !ordinary))
            ? Kind.INSTALLER
            : all.isEmpty() ? Kind.SNIPPET : Kind.ARCHIVE;
    if (ordinary && left.isEmpty()) {
      return kind == Kind.INSTALLER ? new Installer(null, kind, left, null, budget) : null;
    }
    return new Installer(outline, kind, left, null, budget);
  }

  private Outline outline(long dataStart, boolean run) {
    long packed = outset.start() + dataStart;
    return new Outline(
        document,
        new Stretch(Stretch.Kind.COMMANDS, outset.start(), packed, firstLine),
        new Stretch(Stretch.Kind.PACKED, packed, document.text().length(), survey.endLine()),
        run,
        budget);
  }

  private static boolean isArchive(Outline outline) {
    return outline.scripts().stream().anyMatch(script -> script.program().isArchive());
  }

  /** Returns the offsets at which the script cuts its file by numbers that it states. */
  private Set<Long> cuts() {
    Set<Long> offsets = new TreeSet<>();
    for (Conduct.Cut cut : conduct.cuts.keySet()) {
      long offset =
          cut.lines()
              ? (cut.fromEnd() ? -1 : afterLines(cut.count()))
              : cut.fromEnd() ? file.length() - cut.count() : cut.count();
      if (offset >= 0 && offset < file.length()) {
        offsets.add(offset);
      }
    }
    return offsets;
  }

  private long afterLines(long count) {
    LineReader lines = LineReader.heads(file, budget, 0);
    for (long passed = 0; passed < count; passed++) {
      if (!lines.next()) {
        return -1;
      }
    }
    return lines.nextOffset();
  }
}
