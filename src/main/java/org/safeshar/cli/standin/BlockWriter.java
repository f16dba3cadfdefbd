package org.safeshar.cli.standin;

import org.safeshar.model.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.safeshar.BadTargetException;
import org.safeshar.Extraction;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.OutputFile;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Report;

/** Puts decoded blocks where they belong. A name from the input is judged as extract judges it. */
final class BlockWriter {
  private final SafeShar reader;
  private final Console console;

  BlockWriter(SafeShar reader, Console console) {
    this.reader = reader;
    this.console = console;
  }

  void print(Block block) {
    try {
      console.show(block.content().open());
    } catch (IOException e) {
      throw Failure.unwritable("to standard output", e);
    }
  }

  /** Writes all blocks, one after another, to a file that the user named. */
  void writeAllTo(String name, List<Block> blocks, boolean replace) {
    Path path = console.path(name);
    if (!replace && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.unwritable(name, new FileAlreadyExistsException(name));
    }
    try (OutputFile file = OutputFile.create(path, blocks.get(0).mode())) {
      for (Block block : blocks) {
        block.content().open().transferTo(file.stream());
      }
      file.commit();
    } catch (IOException e) {
      throw Failure.unwritable(name, e);
    }
  }

  /** Writes a block under its own name in the current folder, and returns the exit code. */
  int writeNamed(Block block, boolean keepPath) {
    String name =
        keepPath ? block.name() : block.name().substring(block.name().lastIndexOf('/') + 1);
    // A script may write to its private /tmp, but here that would lose the file.
    if (name.startsWith("/")) {
      return refuse(block, "it is an absolute path; without -s its last component is used");
    }
    if (name.isEmpty() || name.endsWith("/")) {
      return refuse(block, "it is not the name of a file");
    }
    try {
      Report judged = reader.read(sample(name, block.mode()));
      printAt(block.location(), judged.findings());
      if (judged.files().isEmpty()) {
        return judged.verdict().isSound() ? refuse(block, "it is not the name of a file") : judged.verdict().exitCode();
      }
      List<Entry> entries = new ArrayList<>();
      for (Entry entry : judged.entries()) {
        entries.add(
            entry.type() == Entry.Type.FILE
                ? new DecodedFile(entry.path(), entry.mode(), block.content())
                : entry);
      }
      Report report =
          new Report(judged.verdict(), entries, List.of(), judged.findings(), List.of(), List.of());
      Extraction extraction = reader.write(report, console.path("."));
      printAt(block.location(), extraction.findings());
      return extraction.exitCode();
    } catch (BadTargetException e) {
      throw new Failure(ExitCode.BAD_DIRECTORY, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw Failure.unwritable(Latin1.quote(name), e);
    }
  }

  private int refuse(Block block, String reason) {
    String message = "refused " + Latin1.quote(block.name()) + ": " + reason;
    printAt(block.location(), List.of(new Finding(FindingCode.UNSAFE_NAME, block.location(), null, message)));
    return Verdict.BLOCKED.exitCode();
  }

  /** Returns a block of one byte, from which the library tells what path and mode a header gets. */
  private static byte[] sample(String name, int mode) {
    String encoded = Base64.getEncoder().encodeToString(name.getBytes(StandardCharsets.ISO_8859_1));
    String octal = Integer.toOctalString(010000 | mode).substring(1);
    return ("begin-encoded " + octal + " " + encoded + "\n!````\n`\nend\n")
        .getBytes(StandardCharsets.US_ASCII);
  }

  private void printAt(Location place, List<Finding> findings) {
    for (Finding finding : findings) {
      if (finding.code() != FindingCode.INPUT_REPAIRED && finding.code() != FindingCode.FOLDER_CREATED) {
        console.diagnostic(
            Diagnostics.format(
                new Finding(finding.code(), place, finding.path(), finding.message())));
      }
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
