package org.safeshar.cli.mail;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.safeshar.MailFilter;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.model.Finding;
import org.safeshar.model.Limits;

/** {@code filter}: passes one message through, with its verdict in a header. */
public final class FilterCommand implements Subcommand {
  private static final Flag DIRECTORY =
      new Flag(
          Flags.DIRECTORY.letters(),
          Flags.DIRECTORY.name(),
          "DIR",
          "also extract into DIR, collecting parts as they arrive");
  private static final Flag BY_SET =
      new Flag("", Flags.BY_SET.name(), "", "extract each set into a folder of its own in DIR");
  private static final Flag VERBOSE =
      new Flag("v", Flags.VERBOSE.name(), "", "print the findings on standard error");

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
        Flags.forReading(
            Limits.mail(),
            DIRECTORY,
            BY_SET,
            Flags.EXPIRE,
            Flags.OVERWRITE,
            FilterFlags.SNIPPETS,
            VERBOSE),
        """
        safeshar filter < message | grep '^X-Shar-'
        formail -s safeshar filter --by-set -d sources < mbox > marked.mbox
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
    MailFilter filter = FilterFlags.filter(arguments, Flags.builder(arguments, Limits.mail()));
    if (arguments.has(DIRECTORY)) {
      Path folder = console.path(arguments.value(DIRECTORY, "."));
      filter =
          arguments.has(BY_SET) ? filter.extractingSetsInto(folder) : filter.extractingInto(folder);
    } else if (arguments.has(BY_SET) || arguments.has(Flags.EXPIRE)) {
      throw Failure.usage((arguments.has(BY_SET) ? BY_SET : Flags.EXPIRE) + " needs " + DIRECTORY);
    }
    return copy(filter, arguments.has(VERBOSE), console);
  }

  /** Reads all of the message whatever happens, since a mail server may take less as a refusal. */
  private static int copy(MailFilter filter, boolean verbose, Console console) {
    InputStream in = console.in();
    try (OutputStream out = console.out()) {
      MailFilter.Result result = filter.filter(in, out);
      for (Finding finding : verbose ? result.findings() : List.<Finding>of()) {
        console.diagnostic(Diagnostics.format(finding));
      }
      if (result.verdict().equals("error")) {
        console.complain(FilterFlags.causeOf(result));
      }
      return result.shouldRetry() ? ExitCode.TRY_AGAIN : ExitCode.OK;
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
