package org.safeshar.cli.standin;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.safeshar.Extraction;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Location;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;

/**
 * The files that blocks name, judged as extract judges them. They are written in one commit, since
 * each commit lists the folder.
 */
final class BlockFiles {
  private static final int STEPS_PER_BLOCK = 3000;
  private static final int HEAP_PER_ENTRY = 200;

  private final SafeShar reader;
  private final boolean overwrite;
  private final Budget budget;
  private final Console console;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** Where each path was named, by the spelling that findings use. */
  private final Map<String, Location> places = new HashMap<>();

  BlockFiles(SafeShar reader, boolean overwrite, Budget budget, Console console) {
    this.reader = reader;
    this.overwrite = overwrite;
    this.budget = budget;
    this.console = console;
  }

  /** Takes a block under its own name, and returns the exit code that this alone leads to. */
  int add(FoundBlock block, boolean keepPath) throws IOException {
    String name =
        keepPath ? block.name() : block.name().substring(block.name().lastIndexOf('/') + 1);
    // A script may write to its private /tmp, but here that would lose the file.
    if (name.startsWith("/")) {
      return refuse(block, "it is an absolute path; without -s its last component is used");
    }
    if (name.isEmpty() || name.endsWith("/")) {
      return refuse(block, "it is not the name of a file");
    }

    budget.step(STEPS_PER_BLOCK);
    Report judged = reader.read(sample(name, block.mode()));
    for (Finding finding : judged.findings()) {
      printAt(block.location(), finding);
    }
    if (judged.files().isEmpty()) {
      return judged.verdict().isSound()
          ? refuse(block, "it is not the name of a file")
          : judged.verdict().exitCode();
    }
    for (Entry entry : judged.entries()) {
      boolean file = entry.type() == Entry.Type.FILE;
      if (!add(
          file ? new DecodedFile(entry.path(), entry.mode(), block.content()) : entry, block)) {
        return ExitCode.NOT_WRITTEN;
      }
    }
    return ExitCode.OK;
  }

  /** Returns false if an earlier block has put something else under that path, which stays. */
  private boolean add(Entry entry, FoundBlock block) {
    String path = SafeText.escape(entry.path());
    budget.step(STEPS_PER_BLOCK / 10 + (long) path.length());
    Entry earlier = entries.get(entry.path());
    if (earlier == null) {
      budget.require(Limit.ENTRIES, entries.size() + 1L);
      budget.hold(HEAP_PER_ENTRY + 4L * path.length());
    } else if (!overwrite || earlier.type() != entry.type()) {
      if (isSame(earlier, entry)) {
        return true;
      }
      String why =
          earlier.type() == entry.type()
              ? "a later block differs; take that with --overwrite"
              : "one block needs a file there, and another a folder";
      Location place = block.location();
      printAt(
          place, new Finding(FindingCode.FILE_EXISTS, place, path, "kept '" + path + "': " + why));
      return false;
    }
    entries.put(entry.path(), entry);
    places.put(path, block.location());
    return true;
  }

  private static boolean isSame(Entry one, Entry other) {
    return (one instanceof DecodedFile first && other instanceof DecodedFile second)
        ? first.content().mismatch(second.content()) < 0
        : one.type() == other.type();
  }

  /** Writes the files into the current folder, and returns the exit code of that. */
  int write() throws IOException {
    if (entries.isEmpty()) {
      return ExitCode.OK;
    }
    List<Entry> all = List.copyOf(entries.values());
    Report report = new Report(Verdict.UNCHECKED, all, List.of(), List.of(), List.of(), List.of());
    Extraction extraction = reader.write(report, console.path("."));
    for (Finding finding : extraction.findings()) {
      printAt(places.getOrDefault(finding.path(), finding.location()), finding);
    }
    return extraction.exitCode();
  }

  private int refuse(FoundBlock block, String reason) {
    String message = "refused " + Latin1.quote(block.name()) + ": " + reason;
    printAt(
        block.location(), new Finding(FindingCode.UNSAFE_NAME, block.location(), null, message));
    return Verdict.BLOCKED.exitCode();
  }

  /** Returns a block of one byte, from which the library tells what path and mode a header gets. */
  private static byte[] sample(String name, int mode) {
    String encoded = Base64.getEncoder().encodeToString(name.getBytes(StandardCharsets.ISO_8859_1));
    String octal = Integer.toOctalString(010000 | mode).substring(1);
    return ("begin-encoded " + octal + " " + encoded + "\n!````\n`\nend\n")
        .getBytes(StandardCharsets.US_ASCII);
  }

  private void printAt(Location place, Finding finding) {
    if (finding.code() != FindingCode.INPUT_REPAIRED
        && finding.code() != FindingCode.FOLDER_CREATED) {
      console.diagnostic(
          Diagnostics.format(
              new Finding(finding.code(), place, finding.path(), finding.message())));
    }
  }

  private record DecodedFile(String path, int mode, Bytes content) implements Entry {
    @Override
    public Type type() {
      return Type.FILE;
    }

    @Override
    public long size() {
      return content.length();
    }

    @Override
    public Optional<Instant> modified() {
      return Optional.empty();
    }

    @Override
    public Optional<String> linkTarget() {
      return Optional.empty();
    }

    @Override
    public Coverage coverage() {
      return Coverage.NONE;
    }

    @Override
    public InputStream open() {
      return content.open();
    }
  }
}
