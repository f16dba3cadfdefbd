package org.safeshar.installer;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.commands.Commands;
import org.safeshar.input.ShellLine;
import org.safeshar.outline.Vocabulary;
import org.safeshar.syntax.Spelling;

/**
 * What one quick pass over a text's lines shows, which spares most texts from being parsed.
 *
 * @param start the offset at which the script starts
 * @param linesBefore how many lines stand before that
 * @param binary the offset at which binary data starts, or else the text's length
 * @param named whether the script's first line names a shell
 */
record Outset(long start, long linesBefore, long binary, boolean named) {
  private static final int LONGEST_LINE = 8192;
  private static final int STEPS_PER_LINE = 12;
  private static final Set<String> FIRST_WORDS =
      Set.of(
          ":", "if", "case", "for", "set", "cd", "exec", "export", "trap", "umask", "[", "(", "{");

  /** Returns null for a text that can't be an installer, or is a shar whatever follows it. */
  static @Nullable Outset of(Bytes text, Budget budget) {
    long start = -1;
    long linesBefore = 0;
    long binary = text.length();
    boolean banner = false;
    boolean promising = false;
    Boolean startsWithCommand = null;
    long number = 0;
    for (LineReader lines = LineReader.heads(text, budget, LONGEST_LINE); lines.next(); number++) {
      budget.step(STEPS_PER_LINE);
      if (isBinary(text, lines, budget)) {
        binary = startOfData(text, lines, budget);
        break;
      }
      // What decodes a huge word may stand behind it, out of sight.
      promising |= lines.length() >= LONGEST_LINE;
      // Most lines of a large text are encoded, and hold no blank or are as long as uuencode's.
      if (lines.length() == 0 || (lines.length() >= 60 && isEncoded(lines))) {
        continue;
      }
      String line = lines.text();
      budget.step(line.length() / 2);
      if (line.startsWith("#!") && start < 0 && !Boolean.TRUE.equals(startsWithCommand)) {
        if (!line.contains("sh")) {
          return null;
        }
        start = lines.offset();
        linesBefore = number;
      } else if (line.contains("<<")) {
        if (isArchivers(line, banner) || (start < 0 && Boolean.FALSE.equals(startsWithCommand))) {
          return null;
        }
      }
      banner = banner || ShellLine.of(line).speaksOfArchive();
      if (startsWithCommand == null && !line.isBlank() && !line.startsWith("#")) {
        startsWithCommand = isCommand(Value.words(line.replace(';', ' ') + " .").get(0));
      }
      promising = promising || isPromising(line);
    }
    boolean named = start >= 0;
    boolean possible =
        named
            ? promising || binary < text.length()
            : promising && Boolean.TRUE.equals(startsWithCommand);
    return possible ? new Outset(Math.max(start, 0), linesBefore, binary, named) : null;
  }

  // Most lines fail the test for one character, which is far cheaper than a search for a word.
  private static boolean isPromising(String line) {
    return (line.indexOf('$') >= 0
            && (line.contains("$0") || line.contains("${0") || line.contains("BASH_SOURCE")))
        || (line.indexOf('6') >= 0 && line.contains("base64"))
        || line.contains("uudecode")
        || (line.indexOf('|') >= 0 && CommandTracer.namesUnpacker(line.replace('|', ' ')));
  }

  private static boolean isBinary(Bytes text, LineReader line, Budget budget) {
    if (ByteSearch.indexOf(line.array(), line.start(), line.end(), (byte) 0) >= 0) {
      return true;
    }
    // A line feed may come before the first NUL, but not before a byte that text doesn't hold.
    return line.length() > 0
        && (line.at(0) < '\t' || line.at(0) > '~' || "\037BPL(".indexOf(line.at(0)) >= 0)
        && CargoScan.isPacked(text, line.offset(), budget);
  }

  /** Packed data may follow the last command on its line. */
  private static long startOfData(Bytes text, LineReader line, Budget budget) {
    for (int at = 0; at < line.length(); at++) {
      if (CargoScan.isPacked(text, line.offset() + at, budget)) {
        return line.offset() + at;
      }
      if (line.at(at) < '\t' || line.at(at) > '~') {
        break;
      }
    }
    return line.offset();
  }

  private static boolean isEncoded(LineReader line) {
    return line.at(0) == 'M'
        ? line.length() <= 62 && line.at(1) <= '`' && line.at(30) <= '`' && line.at(59) <= '`'
        : line.at(0) != '#'
            && ByteSearch.indexOf(line.array(), line.start(), line.end(), (byte) ' ') < 0
            && ByteSearch.indexOf(line.array(), line.start(), line.end(), (byte) '$') < 0;
  }

  /** Whether a line opens a here-document that is one of a shar's files. */
  private static boolean isArchivers(String line, boolean banner) {
    boolean stored =
        (line.contains(">") && !line.contains(">&"))
            || line.contains("uudecode")
            || line.contains("|");
    return (banner && stored) || line.contains("s/^X//") || line.contains("SHAR_EOF");
  }

  private static boolean isCommand(String word) {
    int nameEnd = Spelling.endOfName(word, 0);
    return FIRST_WORDS.contains(word)
        || Commands.named(Vocabulary.withoutSystemFolder(word)) != null
        || (nameEnd > 0 && (word.startsWith("=", nameEnd) || word.startsWith("()", nameEnd)));
  }
}
