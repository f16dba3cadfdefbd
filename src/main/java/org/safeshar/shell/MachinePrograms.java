package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Commands;
import org.safeshar.commands.Invocation;
import org.safeshar.formats.Format;
import org.safeshar.machine.Machine;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Verdict;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Dialect;
import org.safeshar.syntax.Shebang;
import org.safeshar.workspace.Node;

/** Starts what is not built in on the make-believe machine, where every program succeeds. */
record MachinePrograms(Interpreter shell, Machine machine) {
  private static final int NOT_EXECUTABLE = 126;
  private static final int LONGEST_FIRST_LINE = 200;
  private static final int SHORTEST_ENCODED = 100;
  private static final int MOST_WORDS_SEARCHED = 32;
  private static final String UNKNOWN_PROGRAM = "(unknown)";

  /** Interprets a shell script that the machine has, and records any other program. */
  int start(List<TracedText> fields) {
    ShellState state = shell.state;
    String name = fields.get(0).value();
    if (name.isEmpty() && fields.get(0).isUnknown()) {
      return startUnknown(fields);
    }
    Node found = fileFor(name);
    if (found instanceof Node.Symlink alias) {
      List<TracedText> real = new ArrayList<>(fields);
      real.set(0, TracedText.of(alias.target()));
      return state.programs().start(real, true);
    }
    Node.File file = (Node.File) found;
    Dialect dialect = file == null ? null : dialectOf(file.content());
    if (file != null && dialect != null) {
      if ((file.mode() & 0111) == 0) {
        machine.enters(valuesOf(fields));
        state.complain(name + ": Permission denied");
        return NOT_EXECUTABLE;
      }
      announce(file.content(), fields);
      shell.search.followed(name);
      return ChildShell.run(shell, dialect, file.content(), fields);
    }
    if (Vocabulary.withoutSystemFolder(name).equals("pv") && isPiped()) {
      return shell.simpleCommands().invoke(List.of(TracedText.of("cat")), false);
    }
    shell.search.report(fields);
    boolean meant = state.scripts.startsWithShebang() && machine.hasOwnValues() && !name.isEmpty();
    if (meant || !shell.search.isProse(name)) {
      record(fields);
    }
    return 0;
  }

  /** The program is one that the script has looked up, and only its arguments are known. */
  private int startUnknown(List<TracedText> fields) {
    List<TracedText> named = new ArrayList<>(fields);
    named.set(0, TracedText.of(UNKNOWN_PROGRAM));
    if (shell.state.rehearsals.reason() == null) {
      shell
          .state
          .journal()
          .report(
              FindingCode.PROGRAM_REFUSED,
              "refused to run a program whose name only a real machine knows");
    }
    if (machine.hasOwnValues()) {
      record(named);
    }
    return 0;
  }

  /**
   * Returns the file that a name starts, or a link that gives one of the machine's programs that
   * name.
   */
  private @Nullable Node fileFor(String name) {
    ShellState state = shell.state;
    List<String> paths =
        name.contains("/")
            ? List.of(name)
            : SearchPath.candidates(state.variables.get("PATH", ""), name, state);
    for (String path : paths) {
      if (state.files().find(path, true) instanceof Node.File file) {
        return file;
      }
      if (state.files().find(path, false) instanceof Node.Symlink link
          && link.target().startsWith("/usr/bin/")
          && state.files().find(link.target(), false) == null) {
        return link;
      }
    }
    return null;
  }

  /** Returns null for a file that no shell would read. One without {@code #!} is the caller's. */
  private @Nullable Dialect dialectOf(Content content) {
    Bytes bytes = content.bytes();
    String start = bytes.slice(0, Math.min(bytes.length(), LONGEST_FIRST_LINE)).toLatin1();
    String line = start.indexOf('\n') < 0 ? start : start.substring(0, start.indexOf('\n'));
    if ((content.isUnknown() && bytes.isEmpty())
        || isBinary(start)
        || Format.at(bytes, 0) != null) {
      return null;
    }
    Dialect named =
        line.startsWith("#!") ? Shebang.dialectOf(line) : shell.state.environment.dialect;
    return named == Dialect.SH ? ChildShell.dialectForSh(shell.state, bytes) : named;
  }

  private static boolean isBinary(String start) {
    return !start.startsWith("#!")
        && start.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < 033));
  }

  /** That a script of the payload is entered is an action, although it is then followed. */
  void announce(Content script, List<TracedText> fields) {
    if (script.member() != null) {
      machine.enters(valuesOf(fields));
    }
  }

  private boolean isPiped() {
    Descriptors.Channel input = shell.state.environment.descriptors.get(0);
    return input != null
        && input.source() != null
        && input.source() != shell.state.questions.keyboard;
  }

  private void record(List<TracedText> fields) {
    machine.runs(valuesOf(fields));
    Content input = isPiped() ? shell.state.source(0).peek() : Content.of(Bytes.EMPTY);
    boolean fed = isData(input.bytes()) || (input.isUnknown() && input.isPayload());
    for (TracedText word : fields.subList(1, Math.min(fields.size(), 16))) {
      fed |=
          shell.state.files().find(word.value(), true) instanceof Node.File file
              && file.content().isPayload()
              && isData(file.content().bytes());
    }
    fillScratchFiles(fields);
    if (fed && !input.isUnknown()) {
      machine.feeds(Vocabulary.withoutSystemFolder(fields.get(0).value()));
    }
    print(Content.computed(Bytes.EMPTY, List.of(Measurement.PROGRAM_OUTPUT), fed));
  }

  /** An empty file in /tmp that a program is given, as from mktemp, is there to be filled. */
  private void fillScratchFiles(List<TracedText> fields) {
    for (TracedText word : fields.subList(1, Math.min(fields.size(), MOST_WORDS_SEARCHED))) {
      if (word.value().startsWith("/tmp/")
          && shell.state.files().find(word.value(), true) instanceof Node.File file
          && file.content().bytes().isEmpty()) {
        shell
            .state
            .files()
            .openForWriting(word.value(), true, shell.state::sink)
            .write(Content.unknown(Measurement.PROGRAM_OUTPUT));
      }
    }
  }

  /** Whether bytes are binary or encoded, and no instructions, prose or address. */
  private static boolean isData(Bytes bytes) {
    String start = bytes.slice(0, Math.min(bytes.length(), LONGEST_FIRST_LINE)).toLatin1();
    return isBinary(start)
        || start.startsWith("-----BEGIN ")
        || (start.length() >= SHORTEST_ENCODED && !start.contains(" ") && !start.contains("://"));
  }

  private void print(Content unknown) {
    Descriptors.Channel output = shell.state.environment.descriptors.get(1);
    if (output != null && output.sink() != null) {
      output.sink().write(unknown);
    }
  }

  private static List<String> valuesOf(List<TracedText> fields) {
    List<String> words = new ArrayList<>(fields.size());
    for (TracedText field : fields) {
      words.add(field.value());
    }
    return words;
  }

  /** Runs a utility or a built-in, and makes up for what it can't know or do. */
  int run(Command command, Invocation call, List<TracedText> fields) {
    boolean unknown = false;
    for (TracedText field : fields) {
      unknown |= field.isUnknown();
    }
    if (UnseenCode.isUsedBy(call.name(), call.args(), shell.state)) {
      machine.enters(valuesOf(fields));
    }
    machine.commandStarts(fields);
    int mark = shell.state.journal().mark();
    int status = call.run(command);
    Content input = call.firstRead();
    boolean unknownInput = input != null && input.isUnknown();
    String name = call.name();
    if ((call.wasUnsupported() && machine.hasOwnValues())
        || (Builtins.isShell(name) && (unknownInput || (unknown && input == null)))) {
      record(fields);
      return call.wasUnsupported() ? 0 : status;
    }
    if (name.equals("mkfifo") || name.equals("mknod")) {
      // No special file is made here, so that stays refused, but the script can go on.
      record(fields);
      return 0;
    }
    if (status != 0
        && !(unknownInput && Commands.decodes(name))
        && machine.hasOwnValues()
        && UnseenCode.mightChangeHost(name, call.args(), shell.state)) {
      machine.enters(valuesOf(fields));
    }
    if (name.equals("sleep") || (name.equals("date") && call.args().contains("+%s"))) {
      // Whatever it waits for may have happened, and a real clock would have moved.
      machine.guessed();
    } else if (name.equals("eval")
        ? unknown
        : unknownInput && (name.equals(".") || name.equals("source"))) {
      machine.runsUnknownCode();
    } else if (input != null && Commands.decodes(name) && status != 0) {
      machine.failed(input, damageSince(mark));
    }
    if (input != null && unknownInput && Builtins.named(name, shell.state) == null) {
      print(Content.computed(Bytes.EMPTY, input.measurements(), input.isPayload()));
    }
    return unknownInput && Commands.decodes(name) ? 0 : status;
  }

  private List<Finding> damageSince(int mark) {
    List<Finding> findings = new ArrayList<>(shell.state.journal().findingsSince(mark));
    findings.removeIf(
        finding ->
            finding.code().verdict().orElse(null) != Verdict.DAMAGED
                && finding.code() != FindingCode.UNSUPPORTED);
    return findings;
  }
}
