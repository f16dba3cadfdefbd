package org.safeshar.commands.sed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.files.Realpath;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.commands.text.OperandReader;
import org.safeshar.commands.text.OutputFiles;
import org.safeshar.commands.text.ProgramText;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.Regex;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.Node;

/**
 * POSIX sed, with GNU's {@code -E -r -s -i -z}, addresses, one-line {@code a i c}, and {@code F Q R
 * T W z}. The command and the flag {@code e} are refused. It consumes the whole of a pipe, even if
 * it quits early. Lines are limited by {@code --max-variable}, unless the script only strips
 * prefixes or deletes lines by prefix.
 */
public final class Sed implements Command {
  private static final int CANNOT_READ = 2;
  private static final int CANNOT_WRITE = 4;

  private String backupSuffix = "";
  private char separator;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            detachSuffix(call.args()),
            "Ee:f:inrsuz",
            "null-data=z",
            "regexp-extended=E",
            "expression=e",
            "file=f",
            "follow-symlinks=L",
            "in-place=i",
            "quiet=n",
            "silent=n",
            "separate=s",
            "unbuffered=u");
    List<String> operands = new ArrayList<>(options.operands());
    try (HeapLease lease = new HeapLease(call.budget())) {
      SedProgram program = compile(call, options, script(call, options, operands), lease);
      if (operands.isEmpty()) {
        if (options.has('i')) {
          throw new UsageException(CANNOT_WRITE, "no input files");
        }
        operands.add("-");
      }
      separator = options.has('z') ? '\0' : '\n';
      if (options.has('z') && program.needsLineFeeds()) {
        throw new UnsupportedException("-z with R or the flag M");
      }
      PrefixEditor shortcut = options.has('z') ? null : program.shortcut();
      return shortcut != null && operands.size() == 1 && !options.has('i')
          ? copy(call, shortcut, new OperandReader(call, operands))
          : interpret(call, options, program, operands, lease);
    }
  }

  /** Takes the optional value off {@code -i}, which {@link Options} has no notion of. */
  private List<String> detachSuffix(List<String> args) {
    List<String> plain = new ArrayList<>(args);
    for (int i = 0; i < args.size() && !args.get(i).equals("--"); i++) {
      Cursor arg = new Cursor(args.get(i));
      if (arg.take("--in-place=")) {
        backupSuffix = arg.takeUntil("");
      } else if (arg.take("-")) {
        String letters = arg.takeWhile("Enrsuz");
        if (arg.take("i")) {
          backupSuffix = arg.takeUntil("");
          plain.set(i, "-i" + letters);
        }
      }
    }
    if (backupSuffix.contains("*")) {
      throw new UnsupportedException("a * in the suffix of -i");
    }
    return plain;
  }

  private static String script(Invocation call, Options options, List<String> operands) {
    List<Map.Entry<Character, String>> sources = options.uses("ef");
    if (sources.isEmpty()) {
      if (operands.isEmpty()) {
        throw new UsageException(1, "no script given");
      }
      return operands.remove(0);
    }
    return ProgramText.of(call, sources);
  }

  private static SedProgram compile(
      Invocation call, Options options, String script, HeapLease lease) {
    boolean extended = options.has('E') || options.has('r');
    boolean quiet = options.has('n');
    lease.hold((long) Regex.BYTES_PER_CHARACTER * script.length());
    String key = (extended ? "E" : "B") + (quiet ? "n" : "p") + script;
    return call.cache()
        .get(SedProgram.class, key, () -> SedParser.parse(script, extended, quiet, call.budget()));
  }

  private static int copy(Invocation call, PrefixEditor editor, OperandReader inputs) {
    if (!inputs.next()) {
      return CANNOT_READ;
    }
    Content input = inputs.content();
    Bytes edited = editor.edit(input.bytes(), call.budget());
    call.emit(edited == input.bytes() ? input : call.computed(edited));
    return 0;
  }

  private int interpret(
      Invocation call,
      Options options,
      SedProgram program,
      List<String> operands,
      HeapLease lease) {
    OutputFiles written = new OutputFiles(call, lease);
    SedFiles files = new SedFiles(call, written);
    SedOutput stdout = new SedOutput(call, written, null, separator);
    boolean inPlace = options.has('i');
    int filesPerStream = inPlace || options.has('s') ? 1 : operands.size();
    boolean unreadable = false;
    int quitStatus = -1;
    try {
      files.create(program, separator);
      for (int i = 0; i < operands.size() && quitStatus < 0; i += filesPerStream) {
        OperandReader inputs = new OperandReader(call, operands.subList(i, i + filesPerStream));
        String path = operands.get(i);
        SedOutput output = stdout;
        if (inPlace && inputs.readAhead()) {
          path = options.has('L') ? Realpath.relative(call, path, ".") : path;
          replace(call, path, written);
          output = new SedOutput(call, written, path, separator);
        }
        try (HeapLease spaces = new HeapLease(call.budget())) {
          quitStatus = new SedMachine(call, spaces, program, files, inputs, output).run();
        }
        if (inPlace) {
          written.close(path);
        }
        unreadable |= inputs.failed();
      }
      written.flush();
      if (!inPlace) {
        call.keepEmptyOutput();
      }
    } catch (FileException e) {
      call.error(e);
      return CANNOT_WRITE;
    }
    return unreadable ? CANNOT_READ : Math.max(quitStatus, 0);
  }

  /** Puts a new, empty file with the same mode in a file's place, which breaks any link. */
  private void replace(Invocation call, String path, OutputFiles written) {
    if (!(call.files().get(path, true) instanceof Node.File original)) {
      throw new FileException(path, FileException.Reason.INVALID);
    }
    if (backupSuffix.isEmpty()) {
      call.files().remove(path);
    } else {
      call.files().rename(path, path + backupSuffix);
    }
    written.open(path, false);
    Node.File copy = (Node.File) call.files().get(path, true);
    copy.setMode(original.mode());
    if (original.content().standsForHostFile()) {
      copy.write(original.content());
    }
  }
}
