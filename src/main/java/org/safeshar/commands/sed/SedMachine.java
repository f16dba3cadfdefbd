package org.safeshar.commands.sed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.commands.text.OperandReader;
import org.safeshar.pattern.Matcher;
import org.safeshar.pattern.Regex;

/** Runs any sed script over one stream of lines. */
final class SedMachine {
  // Where an instruction can send the machine, other than to an instruction.
  private static final int END_OF_SCRIPT = Integer.MAX_VALUE;
  private static final int DELETE = -1;
  private static final int RESTART = -2;
  private static final int BYTES_PER_APPEND = 8;
  private static final int STEPS_PER_REFUSAL = 200;

  private final Invocation call;
  private final Budget budget;
  private final HeapLease lease;
  private final SedProgram program;
  private final SedFiles files;
  private final SedInput input;
  private final SedOutput output;
  private final Matcher matcher;
  private final Selector selector;
  private final List<Instruction> appends = new ArrayList<>();
  private SedSpace pattern;
  private SedSpace hold;
  private SedSpace scratch;
  private boolean substituted;
  private int quitStatus = -1;

  SedMachine(
      Invocation call,
      HeapLease lease,
      SedProgram program,
      SedFiles files,
      OperandReader inputs,
      SedOutput output) {
    this.call = call;
    this.budget = call.budget();
    this.lease = lease;
    this.program = program;
    this.files = files;
    this.input = new SedInput(inputs, output.separator, budget);
    this.output = output;
    matcher = new Matcher(budget);
    budget.step(program.instructions().size());
    selector = new Selector(program.instructions(), input, matcher);
    pattern = new SedSpace(budget, lease);
    hold = new SedSpace(budget, lease);
    scratch = new SedSpace(budget, lease);
  }

  /** Returns the status that {@code q} or {@code Q} gave, or -1 if the input ran out. */
  int run() {
    int next = END_OF_SCRIPT;
    while (quitStatus < 0 && (next == RESTART || !input.atLastLine())) {
      if (next != RESTART) {
        pattern.clear();
        input.appendLine(pattern);
        substituted = false;
      }
      next = runScript();
      if (next >= 0 && !program.quiet()) {
        output.print(pattern);
      }
      if (next != RESTART) {
        flushAppends();
      }
    }
    if (input.unreadStandardInput() > 0) {
      call.unread(input.unreadStandardInput(), false);
    }
    return quitStatus;
  }

  private int runScript() {
    List<Instruction> script = program.instructions();
    int index = 0;
    while (index >= 0 && index < script.size()) {
      budget.step(2);
      Instruction instruction = script.get(index);
      if (selector.selects(instruction, index, pattern)) {
        index = execute(instruction, index);
      } else {
        index = instruction.letter == '{' ? instruction.number : index + 1;
      }
    }
    return index;
  }

  /** Carries out an instruction and returns where to go on. */
  private int execute(Instruction instruction, int index) {
    return switch (instruction.letter) {
      case 'b' -> instruction.number;
      case 't', 'T' -> {
        boolean jump = substituted == (instruction.letter == 't');
        substituted = false;
        yield jump ? instruction.number : index + 1;
      }
      case 'c' -> {
        if (instruction.negated || !selector.insideRange(index)) {
          output.writeAsLine(instruction.text);
        }
        yield DELETE;
      }
      case 'd' -> DELETE;
      case 'D' -> {
        int end = pattern.indexOf(output.separator);
        pattern.dropFirst(end + 1);
        yield end < 0 ? DELETE : RESTART;
      }
      case 'n', 'N' -> readNext(instruction.letter == 'N') ? index + 1 : END_OF_SCRIPT;
      case 'q', 'Q' -> {
        quit(instruction);
        yield DELETE;
      }
      default -> {
        edit(instruction);
        yield index + 1;
      }
    };
  }

  private void edit(Instruction instruction) {
    switch (instruction.letter) {
      case 's' -> substitute(Objects.requireNonNull(instruction.substitution));
      case 'y' -> pattern.translate(instruction.text);
      case 'z' -> pattern.clear();
      case 'g' -> pattern.copy(hold);
      case 'G' -> pattern.appendLine(hold, output.separator);
      case 'h' -> hold.copy(pattern);
      case 'H' -> hold.appendLine(pattern, output.separator);
      case 'x' -> {
        SedSpace held = hold;
        hold = pattern;
        pattern = held;
      }
      case 'a', 'r', 'R' -> {
        lease.hold(2L * BYTES_PER_APPEND);
        appends.add(instruction);
      }
      case 'i' -> output.writeAsLine(instruction.text);
      case 'l' -> output.list(pattern, instruction.number);
      case 'p' -> output.print(pattern);
      case 'P' -> output.printFirstLine(pattern);
      case 'w' -> files.output(instruction.text).print(pattern);
      case 'W' -> files.output(instruction.text).printFirstLine(pattern);
      case '=' -> {
        budget.step(4);
        output.write(Long.toString(input.lineNumber()) + output.separator);
      }
      case 'F' -> output.write(input.name() + output.separator);
      case 'e' -> refuse(instruction.text.isEmpty() ? pattern.text() : instruction.text);
      default -> {}
    }
  }

  private void quit(Instruction instruction) {
    quitStatus = instruction.number & 0xFF;
    if (instruction.letter == 'q') {
      if (!program.quiet()) {
        output.print(pattern);
      }
      // GNU's q completes a last line that lacks its line feed.
      output.write("");
      flushAppends();
    }
    appends.clear();
  }

  private boolean readNext(boolean join) {
    if (input.atLastLine()) {
      return false;
    }
    if (join) {
      pattern.append(output.separator);
    } else {
      if (!program.quiet()) {
        output.print(pattern);
      }
      pattern.clear();
    }
    flushAppends();
    input.appendLine(pattern);
    return true;
  }

  private void flushAppends() {
    if (appends.isEmpty()) {
      return;
    }
    for (Instruction append : appends) {
      if (append.letter == 'a') {
        output.write(append.text);
      } else if (append.letter == 'r') {
        output.write(files.read(append.text));
      } else {
        Bytes line = files.readLine(append.text);
        if (!line.isEmpty()) {
          output.write(line);
        }
      }
    }
    lease.hold(-2L * BYTES_PER_APPEND * appends.size());
    appends.clear();
  }

  private void substitute(Substitution s) {
    Regex regex = selector.use(s.regex());
    byte[] text = pattern.array();
    matcher.reset(text, 0, pattern.length());
    boolean found = matcher.find(regex, 0);
    for (long skipped = 1; found && skipped < s.occurrence(); skipped++) {
      found = matcher.findNext(regex);
    }
    if (!found) {
      return;
    }
    SedSpace result = scratch;
    result.clear();
    int copied = 0;
    do {
      budget.step(s.replacement().length());
      result.append(text, copied, matcher.start(0));
      s.replacement().expand(matcher, regex.groups(), text, result);
      copied = matcher.end(0);
    } while (s.global() && matcher.findNext(regex));
    result.append(text, copied, pattern.length());
    result.terminated = pattern.terminated;
    scratch = pattern;
    pattern = result;
    substituted = true;
    if (s.execute()) {
      refuse(pattern.text());
    }
    if (s.print()) {
      output.print(pattern);
    }
    String file = s.file();
    if (file != null) {
      files.output(file).print(pattern);
    }
  }

  private void refuse(String commandLine) {
    budget.step(STEPS_PER_REFUSAL);
    call.refuseProgram(commandLine);
  }
}
