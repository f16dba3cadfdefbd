package org.safeshar.cli.standin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.BadTargetException;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.GnuOptions;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Diagnostics;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.cli.job.LimitFlags;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** {@code uudecode}: decodes every block of its input, with the options of GNU and BSD. */
public final class UudecodeCommand implements Subcommand {
  private static final Flag OUTPUT =
      new Flag(
          "o",
          "output-file",
          "FILE",
          "write to FILE, whatever the input names; - is standard output");
  private static final Flag STDOUT = new Flag("p", "stdout", "", "write to standard output");
  private static final Flag KEEP_PATH =
      new Flag("s", "keep-path", "", "keep the folders in a name, if they stay inside");
  private static final Flag OVERWRITE =
      new Flag("f", Flags.OVERWRITE.name(), "", Flags.OVERWRITE.help());
  private static final Flag NO_CLOBBER =
      new Flag("i", "no-clobber", "", "replace no file, not even that of -o");
  private static final Flag RAW =
      new Flag("r", "raw", "", "decode a body that has no begin line, to standard output or -o");
  private static final Flag BASE64 = new Flag("m", "base64", "", "with -r, the body is base64");
  private static final Flag ALL =
      new Flag("c", "all", "", "accepted: every block is always decoded");
  private static final Flag IGNORE_CHMOD =
      new Flag("", "ignore-chmod", "", "accepted: GNU's name for -c");

  @Override
  public String name() {
    return "uudecode";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "decode uuencoded and base64 blocks, like GNU and BSD uudecode",
        "[OPTION...] [FILE...]",
        """
        Decodes every block into the current folder, under the last component of its
        name. As with extract, nothing is written outside that folder, and an existing
        file that differs is kept.
        """,
        LimitFlags.after(
            List.of(
                OUTPUT,
                STDOUT,
                KEEP_PATH,
                OVERWRITE,
                NO_CLOBBER,
                RAW,
                BASE64,
                ALL,
                IGNORE_CHMOD,
                Flags.ALLOW_SENSITIVE,
                GnuOptions.VERSION),
            Limits.defaults()),
        """
        uudecode message
        uudecode -p < mbox | tar -tzf -
        """);
  }

  @Override
  public List<String> translate(List<String> words) {
    return GnuOptions.translate(words, "R");
  }

  @Override
  public int run(Arguments arguments, Console console) {
    arguments.forbidTogether(OUTPUT, STDOUT);
    arguments.forbidTogether(NO_CLOBBER, OVERWRITE);
    SafeShar reader = Flags.reader(arguments, Limits.defaults());
    List<FoundBlock> blocks = new ArrayList<>();
    int exitCode = ExitCode.OK;
    try (Budget budget = new Budget(LimitFlags.parse(arguments, Limits.defaults()))) {
      for (String operand : JobInputs.orStandardInput(arguments.operands())) {
        exitCode = ExitCode.worse(exitCode, decode(operand, arguments, budget, blocks, console));
      }
      BlockFiles files = new BlockFiles(reader, arguments.has(OVERWRITE), budget, console);
      return blocks.isEmpty()
          ? exitCode
          : ExitCode.worse(exitCode, write(blocks, files, arguments, console));
    }
  }

  private static int decode(
      String operand,
      Arguments arguments,
      Budget budget,
      List<FoundBlock> blocks,
      Console console) {
    BlockReader reader = new BlockReader(JobInputs.nameOf(operand), budget);
    try {
      Bytes text = Sources.load(operand, budget, console);
      blocks.addAll(
          arguments.has(RAW) ? reader.readRaw(text, arguments.has(BASE64)) : reader.readAll(text));
      budget.require(Limit.ENTRIES, blocks.size());
    } catch (LimitException e) {
      throw Sources.overLimit(operand, e);
    }
    new Diagnostics().print(reader.findings(), console);
    return reader.verdict().exitCode();
  }

  private static int write(
      List<FoundBlock> blocks, BlockFiles files, Arguments arguments, Console console) {
    String output = arguments.value(OUTPUT, arguments.has(STDOUT) || arguments.has(RAW) ? "-" : "");
    BlockWriter writer = new BlockWriter(console);
    int exitCode = ExitCode.OK;
    try {
      if (arguments.has(OUTPUT) && !FoundBlock.meansStandardOutput(output)) {
        writer.writeAllTo(output, blocks, !arguments.has(NO_CLOBBER));
        return exitCode;
      }
      List<FoundBlock> printed = new ArrayList<>();
      for (FoundBlock block : blocks) {
        if (!output.isEmpty() || FoundBlock.meansStandardOutput(block.name())) {
          printed.add(block);
        } else {
          exitCode = ExitCode.worse(exitCode, add(block, files, arguments.has(KEEP_PATH)));
        }
      }
      exitCode = ExitCode.worse(exitCode, files.write());
      for (FoundBlock block : printed) {
        writer.print(block);
      }
      return exitCode;
    } catch (BadTargetException e) {
      return fail(
          new Failure(ExitCode.BAD_DIRECTORY, String.valueOf(e.getMessage())), exitCode, console);
    } catch (IOException e) {
      return fail(Failure.unwritable("the files", e), exitCode, console);
    } catch (Failure failure) {
      return fail(failure, exitCode, console);
    }
  }

  private static int add(FoundBlock block, BlockFiles files, boolean keepPath) throws IOException {
    try {
      return files.add(block, keepPath);
    } catch (LimitException e) {
      throw Sources.overLimit(block.location().input(), e);
    }
  }

  private static int fail(Failure failure, int exitCode, Console console) {
    console.report(failure);
    return ExitCode.worse(exitCode, failure.exitCode());
  }
}
