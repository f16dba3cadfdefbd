package org.safeshar.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.safeshar.Extraction;
import org.safeshar.SafeShar;
import org.safeshar.model.Report;
import org.safeshar.testing.ChildJvm;
import org.safeshar.testing.Disk;

/** Extracts in a JVM of its own, for what needs another locale, user, mount or heap, or a kill. */
final class ExtractingJvm {
  static final String WRITING = "writing";

  private ExtractingJvm() {}

  /** Takes an archive, whether to overwrite, and targets. Prints what became of each target. */
  public static void main(String[] args) throws IOException {
    PrintStream out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    SafeShar safeShar = SafeShar.builder().overwrite(Boolean.parseBoolean(args[1])).build();
    Report report = safeShar.read(Path.of(args[0]));
    out.println(WRITING);
    for (int i = 2; i < args.length; i++) {
      Extraction extraction = safeShar.write(report, Path.of(args[i]));
      out.println("exit " + extraction.exitCode());
      extraction.findings().forEach(finding -> out.println(finding.message()));
      if (Boolean.getBoolean("show")) {
        out.println(Disk.contents(Path.of(args[i])));
      }
    }
  }

  /** Starts the JVM through a wrapper command, which may be empty, under {@code LC_ALL=C}. */
  static Process start(
      List<String> wrapper, String option, Path archive, boolean overwrite, Path... targets)
      throws IOException {
    List<String> arguments = new ArrayList<>(List.of(option, ExtractingJvm.class.getName()));
    arguments.addAll(List.of(archive.toString(), String.valueOf(overwrite)));
    Arrays.stream(targets).map(Path::toString).forEach(arguments::add);
    return ChildJvm.of(wrapper, List.of(), arguments).start();
  }

  /** Waits for the JVM, and returns the lines that follow {@link #WRITING}. */
  static List<String> finish(Process process) throws IOException, InterruptedException {
    return ChildJvm.output(process)
        .lines()
        .dropWhile(line -> !line.equals(WRITING))
        .skip(1)
        .toList();
  }
}
