package org.safeshar.model;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stable kinds of finding. Later releases may add constants. */
public enum FindingCode {
  /** A limit was passed. */
  LIMIT_EXCEEDED(Verdict.OVER_LIMIT),

  /** A path outside the workspace was written, read or entered. */
  OUTSIDE_PATH(Verdict.BLOCKED),
  /** A link finally leads outside the target. */
  OUTSIDE_LINK(Verdict.BLOCKED),
  /** A path has a component such as {@code .git} or {@code .safeshar}. */
  SENSITIVE_PATH(Verdict.BLOCKED),
  /** A name can't be stored safely, for example because it holds a control character. */
  UNSAFE_NAME(Verdict.BLOCKED),
  /** The archive tried to make a FIFO or a device. */
  SPECIAL_FILE(Verdict.BLOCKED),
  /** The archive tried to run a program that is not built in. */
  PROGRAM_REFUSED(Verdict.BLOCKED),
  /** The archive used an option or construct that is not implemented. */
  UNSUPPORTED(Verdict.BLOCKED),

  /** Parts of a set are missing. */
  PARTS_MISSING(Verdict.INCOMPLETE),
  /** A file continues in a part that is missing. */
  FILE_PARTIAL(Verdict.INCOMPLETE),

  /** A check that the archive ran has failed. */
  CHECK_FAILED(Verdict.DAMAGED),
  /** A file differs from what the archive announced about it. */
  ANNOUNCEMENT_MISMATCH(Verdict.DAMAGED),
  /** A here-document, construct or encoded block has no end. */
  TRUNCATED(Verdict.DAMAGED),
  /** A syntax error, a failed command or an early exit lost a payload. */
  PAYLOAD_LOST(Verdict.DAMAGED),
  /** An encoded or compressed payload can't be decoded. */
  PAYLOAD_CORRUPT(Verdict.DAMAGED),
  /** A wrapper around the archive can't be decoded. */
  WRAPPER_CORRUPT(Verdict.DAMAGED),
  /** The archive's line breaks are gone. */
  LINE_BREAKS_LOST(Verdict.DAMAGED),
  /** The files differ from the tree or manifest they were compared with. */
  TREE_MISMATCH(Verdict.DAMAGED),

  /** The input holds no archive. */
  NO_ARCHIVE(Verdict.NO_ARCHIVE),

  /** A different file of the same name exists and was kept. */
  FILE_EXISTS(Severity.ERROR),
  /** A file could not be written. */
  WRITE_FAILED(Severity.ERROR),

  /** A program that is not built in is named in a branch that was not taken. */
  PROGRAM_NAMED(Severity.WARNING),
  /** Only a word count differs, and systems count words differently. */
  WORD_COUNT_DIFFERS(Severity.WARNING),
  /** A list of contents or a progress line promises a file that never appears. */
  LISTED_FILE_MISSING(Verdict.DAMAGED),
  /** Tabs and runs of blanks were evidently collapsed in this copy. */
  BLANKS_COLLAPSED(Severity.WARNING),
  /** Two different copies of one part, or of one file, were given. */
  PART_CONFLICT(Severity.WARNING),
  /** A {@code $(...)} in an unquoted here-document was left as written. */
  SUBSTITUTION_KEPT(Severity.WARNING),
  /** Text that is not valid shell was skipped between commands, and no payload with it. */
  SYNTAX_SKIPPED(Severity.WARNING),
  /** The script gave up with an exit status other than 0. */
  SCRIPT_FAILED(Verdict.DAMAGED),
  /** The stored parts in {@code .safeshar} could not be used or kept. */
  STATE_UNUSABLE(Severity.WARNING),

  /** A wrapper was removed, or a change made in transit was undone. */
  INPUT_REPAIRED(Severity.NOTE),
  /** Parts were put in order, or a repeated part was dropped. */
  PARTS_ARRANGED(Severity.NOTE),
  /** Parts were stored in, or taken from, {@code .safeshar}. */
  PARTS_STORED(Severity.NOTE),
  /** Prose stood where a command was expected. */
  PROSE_SKIPPED(Severity.NOTE),
  /** A built-in command failed in a way that sh would only have printed. */
  COMMAND_FAILED(Severity.NOTE),
  /** A folder that the archive needs but never makes was created. */
  FOLDER_CREATED(Severity.NOTE),
  /** A name that is not UTF-8 was read as Latin-1. */
  NAME_LATIN1(Severity.NOTE),
  /** A file was left out because stripping leading components leaves it no name. */
  NAME_STRIPPED(Severity.NOTE),
  /** A setuid, setgid or sticky bit was dropped. */
  MODE_REDUCED(Severity.NOTE),
  /** A file was left in the private {@code /tmp}, which is thrown away. */
  TEMPORARY_FILE_LEFT(Severity.NOTE),
  /** There were too many findings of one kind to list. */
  FINDINGS_OMITTED(Severity.NOTE),
  /** An encoded line lacks a character, which was taken for a lost blank. */
  LINE_PADDED(Severity.WARNING),
  /** An input that was named beside others holds no archive. */
  INPUT_UNUSED(Severity.WARNING),
  /** A message or attachment that shows no archive is locked, damaged or past a limit. */
  PART_UNREAD(Severity.WARNING),
  /** A branch that was not taken would leave the folder, or do something else that is refused. */
  BRANCH_UNSAFE(Severity.WARNING),
  /** Text that was passed over holds a command that sh would run, and that has an effect. */
  COMMAND_SKIPPED(Severity.WARNING),
  /** Packed data was opened without the script that would have unpacked it. */
  INSTALLER_NOT_RUN(Severity.WARNING),
  /** A script that does not ask for bash has a meaning only in bash, and was read so. */
  READ_AS_BASH(Severity.NOTE),
  /** Bytes that no passed check covers were neither run nor delivered, and are no plain text. */
  REGION_LEFT_OUT(Severity.WARNING),
  /** An installer's own script changes a member of its payload, or adds a file. */
  MEMBER_CHANGED(Severity.WARNING),
  /** A file is left out, because it is made from one that only a real machine has. */
  CONTENT_UNKNOWN(Severity.WARNING),
  /** A script was not followed to its end, so it may do more than its actions show. */
  ACTIONS_INCOMPLETE(Severity.WARNING),
  /** A script stopped for want of arguments, a variable or a file that its user would give it. */
  SCRIPT_NEEDS_INPUT(Verdict.BLOCKED),
  /** A file or a message of a collection holds no archive, and is in no set. */
  INPUT_PASSED_OVER(Severity.NOTE),
  /** A script has an action, taken or possible, that is not among those expected. */
  ACTION_UNEXPECTED(Severity.ERROR);

  private final Severity severity;
  private final @Nullable Verdict verdict;

  FindingCode(Verdict verdict) {
    this.severity = Severity.ERROR;
    this.verdict = verdict;
  }

  FindingCode(Severity severity) {
    this.severity = severity;
    this.verdict = null;
  }

  /** Returns the name used in JSON and in the docs, such as {@code outside-path}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns how serious findings of this kind are. */
  public Severity severity() {
    return severity;
  }

  /** Returns the verdict that a finding of this kind leads to, if it affects the verdict. */
  public Optional<Verdict> verdict() {
    return Optional.ofNullable(verdict);
  }
}
