package org.safeshar.outline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.input.Document;
import org.safeshar.model.Limit;
import org.safeshar.model.Region;
import org.safeshar.outline.data.BlockScan;
import org.safeshar.outline.data.Carver;
import org.safeshar.outline.data.EncodedBlock;
import org.safeshar.outline.data.Payload;
import org.safeshar.outline.data.Span;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;

/**
 * Reads a text as one script, with the data inside it and behind it. Offsets count from the start
 * of the script, as they do for the script itself.
 */
final class InstallerReader {
  // Room for the blank lines and the delimiter around a block that fills a here-document.
  private static final int SLACK = 128;

  final InstallerSigns signs;
  final long firstLine;

  /** The script, and any that it runs on into. */
  final List<Program> programs = new ArrayList<>();

  private final Bytes file;
  private final Budget budget;
  private final long textEnd;
  private final List<EncodedBlock> blocks;
  private long parsedEnd;
  private long scriptEnd;
  private long scriptEndLine;
  private boolean ownsDataBehind;
  private List<Span> inside = List.of();
  private List<Span> behind = List.of();

  private InstallerReader(Document document, InstallerSigns signs, Budget budget) {
    this.signs = signs;
    this.budget = budget;
    this.file = document.text().slice(signs.start());
    this.firstLine = document.firstLine() + signs.linesBefore();
    this.textEnd = signs.binary() - signs.start();
    this.blocks = BlockScan.find(file, 0, textEnd, firstLine, budget);
  }

  /** Returns null for a text that shows no sign of carrying data. */
  static @Nullable InstallerReader read(Document document, Budget budget) {
    InstallerSigns signs = InstallerSigns.of(document.text(), budget);
    if (signs == null) {
      return null;
    }
    InstallerReader reader = new InstallerReader(document, signs, budget);
    reader.read();
    return reader;
  }

  private void read() {
    long limit = startOfTrailingBlocks();
    parse(Math.min(limit, startOfHugeWord()), limit);
    if (signs.readsItself() || !writesFiles()) {
      budget.payloadDigests().comesFrom(file.slice(0, scriptEnd));
      behind =
          Carver.behind(
              file, scriptEnd, scriptEndLine, blocks, textEnd, signs.readsItself(), budget);
    }
    List<Span> enclosed = takeEnclosedData();
    List<EncodedBlock> own = new ArrayList<>(blocks);
    own.removeIf(block -> block.end() > scriptEnd);
    inside = new ArrayList<>(EncodedBlock.open(withoutPartsOfFiles(own), b -> false, file, budget));
    inside.addAll(enclosed);
    if (inside.isEmpty() && Payload.in(behind).isEmpty()) {
      // With nothing to open, programs and unknown data are what the script carries.
      behind =
          behind.stream()
              .map(span -> span.isData() ? span.deliverable(faultsOf(span)) : span)
              .toList();
    }
    ownsDataBehind = isOwnData() || (!enclosed.isEmpty() && !behind.isEmpty());
  }

  /** A program whose headers reach beyond the end of the file was cut short. */
  private List<Fault> faultsOf(Span data) {
    Format program = Format.at(data.bytes(), 0, Format.Kind.PROGRAM);
    return program == null || data.end() < file.length()
        ? List.of()
        : program.read(data.bytes(), budget).faults();
  }

  /** Encoded lines that end the text are data, even if no plain {@code exit} stands before them. */
  private long startOfTrailingBlocks() {
    long start = textEnd;
    for (int i = blocks.size() - 1; i >= 0 && signs.readsItself(); i--) {
      EncodedBlock block = blocks.get(i);
      boolean last =
          start - block.end() < SLACK && file.slice(block.end(), start).toLatin1().isBlank();
      if (!last || !block.lead().isEmpty() || !(block.isFile(0) || block.isPacked(budget))) {
        break;
      }
      start = block.start();
    }
    return start;
  }

  /**
   * A word that no variable could hold can't be parsed, but what it encodes can still be opened.
   */
  private long startOfHugeWord() {
    for (EncodedBlock block : blocks) {
      boolean word =
          block.lead().isBlank()
              ? "\"'".indexOf(file.at(block.end())) >= 0
              : !block.lead().startsWith("#");
      if (word
          && block.pieces().get(0).length() > budget.limits().get(Limit.VARIABLE)
          && block.isPacked(budget)) {
        return Math.max(0, block.start() - block.lead().length());
      }
    }
    return textEnd;
  }

  /** Parses up to one offset. What stays unparsed then reaches to the other. */
  private void parse(long end, long unparsedEnd) {
    programs.clear();
    parsedEnd = 0;
    long line = firstLine;
    Program program;
    do {
      program = Program.read(file.slice(parsedEnd, end), line, budget).inNeededDialect();
      programs.add(program.seeing(file.slice(parsedEnd)));
      parsedEnd += program.length();
      line = program.nextLine();
    } while (program.runsOn() && program.length() > 0);
    List<Stretch> stretches = program.stretches();
    boolean broken =
        parsedEnd == end
            || (!stretches.isEmpty()
                && stretches.get(stretches.size() - 1).kind() == Stretch.Kind.BROKEN);
    scriptEnd = broken ? unparsedEnd : parsedEnd;
    budget.scan(scriptEnd - parsedEnd);
    scriptEndLine = line + file.slice(parsedEnd, scriptEnd).count('\n');
  }

  /** Binary data may stand in a here-document, and the script go on below it. */
  private List<Span> takeEnclosedData() {
    String delimiter = behind.size() < 2 ? null : openDelimiter();
    for (int i = 1; delimiter != null && i < behind.size(); i++) {
      Span text = behind.get(i);
      if (text.kind() == Region.Kind.PROSE && text.bytes().startsWith("\n" + delimiter + "\n", 0)) {
        List<Span> enclosed = behind.subList(0, i);
        parse(text.end(), text.end());
        scriptEnd = text.end();
        behind = behind.subList(i + 1, behind.size());
        return enclosed.stream().filter(Span::isData).toList();
      }
    }
    return List.of();
  }

  private @Nullable String openDelimiter() {
    Clause last = null;
    for (Statement statement : programs.get(programs.size() - 1)) {
      last = statement instanceof Statement.Run run ? run.clause() : last;
    }
    for (Clause clause : last == null ? List.<Clause>of() : Clauses.all(last)) {
      for (Redirect redirect : Clauses.redirects(clause)) {
        if (redirect instanceof Redirect.HereDocument document && !document.terminated()) {
          return document.delimiter();
        }
      }
    }
    return null;
  }

  /** A block in a file that the script writes belongs to that file, unless it is all of it. */
  private List<EncodedBlock> withoutPartsOfFiles(List<EncodedBlock> all) {
    List<EncodedBlock> kept = new ArrayList<>();
    int next = 0;
    long offset = 0;
    for (Program program : programs) {
      for (Stretch stretch : program.stretches()) {
        for (; next < all.size() && all.get(next).start() < offset + stretch.end(); next++) {
          EncodedBlock block = all.get(next);
          long before = block.start() - offset - stretch.start();
          boolean fills =
              block.lead().isBlank()
                  && before < SLACK
                  && file.slice(block.start() - before, block.start()).toLatin1().isBlank();
          if (stretch.kind() != Stretch.Kind.PAYLOAD || fills) {
            kept.add(block);
          }
        }
      }
      offset += program.length();
    }
    kept.addAll(all.subList(next, all.size()));
    return kept;
  }

  /** Returns whether the script writes out here-documents, as an archive does. */
  private boolean writesFiles() {
    return programs.stream().anyMatch(Program::isArchive);
  }

  /** Returns whether the text has data that makes it more than an archive of here-documents. */
  boolean carriesData() {
    return ownsDataBehind || (!inside.isEmpty() && !writesFiles());
  }

  /** Returns whether the data behind the script is the script's own. */
  boolean ownsDataBehind() {
    return ownsDataBehind;
  }

  private boolean isOwnData() {
    for (Payload payload : Payload.in(behind)) {
      boolean stray = payload.span().kind() == Region.Kind.UNKNOWN && textEnd == file.length();
      if (payload.isPacked() || (signs.readsItself() && !(stray && writesFiles()))) {
        return true;
      }
    }
    // Data that was overwritten with zeros is padding.
    return signs.readsItself() && textEnd < file.length() && !writesFiles();
  }

  /** Returns the parsed script that starts at an offset, unless data cut its reading short. */
  @Nullable Program programAt(long offset) {
    long start = 0;
    for (Program program : textEnd == file.length() ? programs : List.<Program>of()) {
      // Whether it may be read as bash depends on who wrote it.
      if (start == offset
          && program.bashUse() == null
          && scriptEnd == parsedEnd
          && !ownsDataBehind()) {
        return program;
      }
      start += program.length();
    }
    return null;
  }

  /** Returns where the script's text ends, with what of it could not be parsed. */
  long scriptEnd() {
    return scriptEnd;
  }

  long scriptEndLine() {
    return scriptEndLine;
  }

  /** Returns the data among the script's commands. */
  List<Span> inside() {
    return inside;
  }

  /** Returns spans that cover all behind the script. */
  List<Span> behind() {
    return behind;
  }
}
