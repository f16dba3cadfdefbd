package org.safeshar.shell;

import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.syntax.Dialect;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Workspace;

/** The part of a shell's state that a subshell copies (XCU 2.12), apart from its tables. */
final class ExecutionEnvironment {
  FileView files;
  Descriptors descriptors;
  String scriptName = Workspace.SCRIPT_PATH;
  List<TracedText> arguments = List.of();

  /** The heap charged for {@link #arguments}, if this environment set them. */
  long argumentsWeight;

  /** The letters of the options that are on, as {@code $-} shows them. */
  String options = "";

  Dialect dialect = Dialect.SH;

  /** The options without a letter that are on. The set is replaced, and never changed. */
  Set<NamedOption> namedOptions = Set.of();

  /** Those of bash's options without an effect that are not as they were at the start. */
  Set<String> inertOptions = Set.of();

  boolean hasAliases;

  /** The words of the last simple command outside a trap: {@code $BASH_COMMAND}. */
  List<TracedText> command = List.of();

  /** The names of the traps that are running, which don't set themselves off again. */
  String runningTraps = "";

  /** How many commands of this shell have redirections in force. */
  int redirected;

  @Nullable ProcessSubstitutions processes;

  /** The line of the command now running, in its own script: {@code $LINENO}. */
  long line;

  /** What {@code local} has saved in the function now running, if one is. */
  @Nullable SavedVariables locals;

  /** The innermost call of a function or of {@code source}. */
  @Nullable CallFrame frame;

  int status;

  /** Whether the status rests on something that only a real machine knows. */
  boolean statusGuessed;

  /** The statuses of the stages of the last pipeline. */
  List<Integer> pipeStatus = List.of();

  /** The value of {@code $_}. */
  TracedText lastArgument = TracedText.EMPTY;

  int subshells;

  /** The state behind {@code $RANDOM}, or -1: each subshell draws a sequence of its own. */
  long randomSeed = -1;

  int lastRandom;

  /** The status that a bare {@code exit} gives in the trap on exit, or -1 outside it. */
  int statusBeforeTrap = -1;

  /** The value of {@code $!}, or 0. */
  int lastJob;

  /** The statuses of the commands that this shell itself started with {@code &}, by their ids. */
  @Nullable NavigableMap<Integer, Integer> jobs;

  /** The current folder as {@code cd} reached it, if a link was on the way. */
  @Nullable String logicalFolder;

  /** Where {@code getopts} last stopped, if it has run. */
  Getopts.@Nullable Position optionPosition;

  int loops;

  /** How many levels higher the current folder could be, had other branches been taken. */
  int levelsInDoubt;

  /** How many enclosing commands test the status, which suspends {@code set -e}. */
  int conditions;

  ExecutionEnvironment(FileView files, Descriptors descriptors) {
    this.files = files;
    this.descriptors = descriptors;
  }

  ExecutionEnvironment copy() {
    ExecutionEnvironment copy = new ExecutionEnvironment(files, descriptors);
    copy.scriptName = scriptName;
    copy.arguments = arguments;
    copy.options = options;
    copy.dialect = dialect;
    copy.namedOptions = namedOptions;
    copy.inertOptions = inertOptions;
    copy.hasAliases = hasAliases;
    copy.runningTraps = runningTraps;
    copy.line = line;
    copy.frame = frame;
    copy.status = status;
    copy.statusGuessed = statusGuessed;
    copy.pipeStatus = pipeStatus;
    copy.lastArgument = lastArgument;
    copy.subshells = subshells + 1;
    copy.lastJob = lastJob;
    copy.logicalFolder = logicalFolder;
    copy.optionPosition = optionPosition;
    copy.locals = locals;
    copy.loops = loops;
    copy.levelsInDoubt = levelsInDoubt;
    copy.conditions = conditions;
    return copy;
  }

  /** Sets the dialect of a new shell, with the options that it starts with. */
  void speak(Dialect language) {
    dialect = language;
    options = language == Dialect.BASH ? "hB" : "";
    namedOptions = language == Dialect.BASH ? NamedOption.AT_START : Set.of();
  }

  boolean has(char option) {
    return options.indexOf(option) >= 0;
  }

  boolean has(NamedOption option) {
    return namedOptions.contains(option);
  }

  /** Returns the file whose commands are running. */
  String file() {
    return frame == null ? scriptName : frame.file();
  }

  /** Returns the status of a command that the shell itself could not carry out. */
  int errorStatus() {
    return dialect == Dialect.BASH ? 1 : ShellError.STATUS;
  }

  String folder() {
    return logicalFolder == null ? files.workingDirectory() : logicalFolder;
  }
}
