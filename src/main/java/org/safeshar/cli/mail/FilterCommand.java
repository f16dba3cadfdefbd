package org.safeshar.cli.mail;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.Extraction;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.cli.job.LimitFlags;
import org.safeshar.model.Finding;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;

/** {@code filter}: passes one message through, with its verdict in a header. */
public final class FilterCommand implements Subcommand {
  private static final Flag DIRECTORY =
      new Flag(
          "d",
          Flags.DIRECTORY.name(),
          "DIR",
          "also extract into DIR, collecting parts as they arrive");
  private static final Flag VERBOSE =
      new Flag("v", Flags.VERBOSE.name(), "", "print the findings on standard error");

  /** Reads a message, and perhaps extracts it. */
  interface Judge {
    VerdictHeaders judge(InputStream message);
  }

  @Override
  public String name() {
    return "filter";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "pass a mail message through, with its verdict in a header",
        "[OPTION...] < MESSAGE",
        """
        Copies one message from standard input to standard output, adds X-Shar-Verdict
        and other X-Shar-* headers, and removes any that the sender forged. It exits 0
        whatever the verdict, and 75 if it can't read, write or use DIR.
        """,
        Flags.forReading(Limits.mail(), DIRECTORY, Flags.OVERWRITE, VERBOSE),
        """
        safeshar filter < message | grep '^X-Shar-'
        formail -s safeshar filter -d sources < mbox > marked.mbox
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    if (!arguments.operands().isEmpty()) {
      throw Failure.usage(
          "the message is read from standard input, not from '"
              + arguments.operands().get(0)
              + "'");
    }
    SafeShar reader = Flags.reader(arguments, Limits.mail());
    long mostBytes = LimitFlags.parse(arguments, Limits.mail()).get(Limit.TOTAL);
    Path directory =
        arguments.has(DIRECTORY) ? console.path(arguments.value(DIRECTORY, ".")) : null;
    Printer log = arguments.has(VERBOSE) ? console : null;
    return filter(message -> judge(message, reader, directory, log), mostBytes, console);
  }

  private static VerdictHeaders judge(
      InputStream message, SafeShar reader, @Nullable Path directory, @Nullable Printer log) {
    JobInputs job =
        new JobInputs(0, List.of(JobInputs.STANDARD_INPUT), List.of(Input.of("message", message)));
    Extraction extraction = directory == null ? null : job.extract(reader, directory, false);
    Report report = extraction == null ? job.read(reader) : extraction.report();
    List<Finding> findings = new ArrayList<>(report.findings());
    findings.addAll(extraction == null ? List.of() : extraction.findings());
    if (log != null) {
      findings.forEach(finding -> log.diagnostic(Diagnostics.format(finding)));
    }
    int exitCode = extraction == null ? reader.exitCode(report) : extraction.exitCode();
    return VerdictHeaders.of(report, findings, exitCode);
  }

  /** Copies the message whatever becomes of judging it, and reads all of it whatever happens. */
  static int filter(Judge judge, long mostBytes, Console console) {
    InputStream in = console.in();
    try {
      HeldMessage message = HeldMessage.read(in, mostBytes);
      int exitCode = ExitCode.OK;
      VerdictHeaders headers;
      try {
        String excess = message.excess();
        headers =
            excess == null ? judge.judge(message.openHeld()) : VerdictHeaders.overLimit(excess);
      } catch (RuntimeException | Error e) {
        Failure failure = Failure.of(e);
        console.report(failure);
        headers = VerdictHeaders.error(failure);
        // Trying again can mend a folder or a disk, but the same message would crash again.
        exitCode = failure.exitCode() == ExitCode.INTERNAL ? ExitCode.OK : ExitCode.TRY_AGAIN;
      }
      try (OutputStream out = console.out()) {
        new HeaderRewriter(message, out).copy(headers.lines());
      }
      return exitCode;
    } catch (IOException e) {
      console.report(Failure.unreadable("the message", e));
    } catch (RuntimeException | Error e) {
      console.report(Failure.of(e));
      drain(in, console);
    }
    return ExitCode.TRY_AGAIN;
  }

  private static void drain(InputStream in, Console console) {
    try {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      console.report(Failure.unreadable("the message", e));
    }
  }
}
