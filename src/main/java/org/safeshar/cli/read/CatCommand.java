package org.safeshar.cli.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.PathGlob;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.model.Entry;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;

/** {@code cat}: prints members of an archive. */
public final class CatCommand implements Subcommand {
  private static final Flag MEMBER =
      new Flag("m", "member", "PATH", "a file's path or a glob; may be repeated");
  private static final int MOST_LINKS = 40;

  @Override
  public String name() {
    return "cat";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "print files of an archive",
        "--member PATH [OPTION...] [INPUT...]",
        """
        Writes a member's bytes to standard output. On a terminal, control characters
        are shown as escapes. The exit code is the verdict of the whole archive, or 66
        if it has no such file.
        """,
        Flags.forDelivering(Limits.defaults(), MEMBER, Flags.STRIP, Flags.QUIET, Flags.VERBOSE),
        """
        safeshar cat --member README program.shar
        safeshar cat -m '*.h' program.shar
        safeshar cat --member doc/logo.gif part* > logo.gif
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Diagnostics diagnostics = new Diagnostics(arguments);
    SafeShar reader = Flags.reader(arguments, Limits.defaults());
    JobInputs job = JobInputs.of(arguments.operands(), console);
    if (!arguments.has(MEMBER)) {
      List<String> operands = arguments.operands();
      String last = operands.size() < 2 ? "-" : operands.get(operands.size() - 1);
      boolean mayBeMember = !last.equals("-") && !Files.exists(console.path(last));
      throw Failure.usage(
          "say which file to print with --member " + (mayBeMember ? "'" + last + "'" : "PATH"));
    }
    Members.refuseAsOperands(job, MEMBER, reader, console);
    Report report = job.read(reader);
    int exitCode = reader.exitCode(report);
    diagnostics.print(job, report, List.of(), exitCode, console);
    if (!Flags.allowsWriting(arguments, report, exitCode)) {
      return exitCode;
    }
    Map<String, Entry> entries = new HashMap<>();
    for (Entry entry : report.entries()) {
      entries.put(entry.path(), entry);
    }
    for (String member : arguments.values(MEMBER)) {
      try {
        for (Entry file : filesOf(member, report, entries, job)) {
          try (InputStream content = file.open()) {
            console.show(content);
          }
        }
      } catch (IOException e) {
        throw Failure.unreadable(member, e);
      } catch (Failure failure) {
        console.report(failure);
        exitCode = ExitCode.worse(exitCode, failure.exitCode());
      }
    }
    return exitCode;
  }

  /** Takes a word for a pattern only if no entry has that very name. */
  private static List<Entry> filesOf(
      String member, Report report, Map<String, Entry> entries, JobInputs job) {
    Entry entry = entries.get(resolve(member, entries));
    if (entry == null && PathGlob.hasWildcard(member)) {
      PathGlob glob = new PathGlob(MEMBER, member);
      List<Entry> files =
          report.files().stream().filter(file -> glob.matches(file.path())).toList();
      if (!files.isEmpty()) {
        return files;
      }
    }
    if (entry == null) {
      String hint = "";
      for (String path : new TreeSet<>(entries.keySet()).descendingSet()) {
        hint = path.endsWith("/" + member) ? "did you mean '" + path + "'?" : hint;
      }
      throw Members.absent(job, member, hint);
    }
    if (entry.type() != Entry.Type.FILE) {
      throw new Failure(ExitCode.NO_INPUT, "'" + member + "' in " + job.name() + " is not a file");
    }
    return List.of(entry);
  }

  /** Returns the path that remains once dots and the archive's own links are followed. */
  private static String resolve(String member, Map<String, Entry> entries) {
    Deque<String> pending = new ArrayDeque<>(List.of(member.split("/", -1)));
    Deque<String> resolved = new ArrayDeque<>();
    int links = 0;
    while (!pending.isEmpty()) {
      String name = pending.removeFirst();
      if (name.equals("..") && !resolved.isEmpty()) {
        resolved.removeLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        resolved.addLast(name);
        Entry entry = entries.get(String.join("/", resolved));
        if (entry != null && entry.linkTarget().isPresent() && links++ < MOST_LINKS) {
          resolved.removeLast();
          String[] target = entry.linkTarget().get().split("/", -1);
          for (int i = target.length - 1; i >= 0; i--) {
            pending.addFirst(target[i]);
          }
        }
      }
    }
    return String.join("/", resolved);
  }
}
