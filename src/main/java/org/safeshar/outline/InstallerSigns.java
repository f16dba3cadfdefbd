package org.safeshar.outline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.input.ShellLine;
import org.safeshar.outline.data.TextRuns;
import org.safeshar.syntax.Shebang;
import org.safeshar.syntax.Spelling;

/**
 * What one quick pass over a text shows of a script that may carry data. It spares most texts the
 * search for that data.
 */
final class InstallerSigns {
  private static final int LONGEST_LINE = 8192;
  private static final int STEPS_PER_LINE = 12;
  private static final int SHORTEST_ENCODED = 60;
  private static final int LONGEST_MARK = 3;
  private static final int MOST_NAMES = 16;
  private static final int MOST_FUNCTIONS = 1000;
  private static final Set<String> OPENING_WORDS = Set.of("if", "case", "for", "[", "(", "{");
  private static final Set<String> DECODERS = Set.of("base64", "uudecode");
  private static final Set<String> READERS =
      words(
          """
          awk cat cp cut dd ed egrep gawk grep head java nawk openssl perl python python2 python3 \
          read sed split tail tr""");
  private static final Set<String> UNPACKERS =
      words(
          """
          bsdtar bunzip2 bzcat bzip2 compress cpio gtar gunzip gzcat gzip lbzip2 lz4 lz4cat lzcat \
          lzip lzma pax pbzip2 pigz pixz plzip tar uncompress unlz4 unlzma unpigz unxz unzip \
          unzstd xz xzcat zcat zstd zstdcat""");

  private final Bytes text;
  private final Budget budget;

  /** The spellings of the script's own path. */
  private final List<String> ownNames = new ArrayList<>(List.of("$0", "${0", "BASH_SOURCE"));

  private final Set<String> functions = new HashSet<>();

  private long start = -1;
  private long linesBefore;
  private long binary;
  private boolean banner;
  private @Nullable Boolean startsWithCommand;
  private boolean hasHugeLine;
  private boolean readsItself;
  private boolean decodes;
  private boolean unpacks;
  private long unbrokenText;

  private InstallerSigns(Bytes text, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.binary = text.length();
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }

  /** Returns null for a text that can't be an installer, or is a shar whatever follows it. */
  static @Nullable InstallerSigns of(Bytes text, Budget budget) {
    InstallerSigns signs = new InstallerSigns(text, budget);
    if (!signs.readLines()) {
      return null;
    }
    boolean handlesData = signs.readsItself || signs.decodes || signs.unpacks || signs.hasHugeLine;
    boolean possible =
        signs.start >= 0
            ? handlesData || signs.binary < text.length()
            : handlesData && Boolean.TRUE.equals(signs.startsWithCommand);
    return possible ? signs : null;
  }

  /** Returns the offset at which the script starts. */
  long start() {
    return Math.max(start, 0);
  }

  long linesBefore() {
    return linesBefore;
  }

  /** Returns the offset at which binary data starts, or else the text's length. */
  long binary() {
    return binary;
  }

  /** Returns whether a line names both the script's own path and a function or a file reader. */
  boolean readsItself() {
    return readsItself;
  }

  boolean decodes() {
    return decodes;
  }

  boolean unpacks() {
    return unpacks;
  }

  private boolean readLines() {
    long number = 0;
    for (LineReader lines = LineReader.heads(text, budget, LONGEST_LINE); lines.next(); number++) {
      budget.step(STEPS_PER_LINE);
      long data = TextRuns.dataIn(lines, text, budget);
      // What decodes a huge word may stand behind it, out of sight.
      hasHugeLine |= data < 0 && lines.length() >= LONGEST_LINE;
      unbrokenText += data < 0 ? unbrokenIn(lines) : 0;
      boolean shown = data < 0 ? lines.length() > 0 && !isEncoded(lines) : data > lines.offset();
      if (shown) {
        String line = lines.text();
        line = data < 0 ? line : line.substring(0, (int) (data - lines.offset()));
        if (!read(line, lines.offset(), number)) {
          return false;
        }
      }
      if (data >= 0) {
        binary = data;
        break;
      }
    }
    return true;
  }

  // Spares the bulk of a large text a closer look: uuencoded lines, and base64, which has no blank.
  private static boolean isEncoded(LineReader line) {
    if (line.length() < SHORTEST_ENCODED) {
      return false;
    }
    int digits = line.start() + (line.at(0) == '#' ? LONGEST_MARK : 0);
    return line.at(0) == 'M'
        ? line.length() <= 62 && line.at(1) <= '`' && line.at(30) <= '`' && line.at(59) <= '`'
        : line.at(1) != '!'
            && ByteSearch.indexOf(line.array(), digits, line.end(), (byte) ' ') < 0
            && ByteSearch.indexOf(line.array(), line.start(), line.end(), (byte) '$') < 0;
  }

  /** Returns false if the line shows that the text is no installer. */
  private boolean read(String line, long offset, long number) {
    budget.step(line.length() / 2);
    if (line.startsWith("#!") && start < 0 && !Boolean.TRUE.equals(startsWithCommand)) {
      start = offset;
      linesBefore = number;
      return Shebang.mayNameShell(line);
    }
    boolean inProse = start < 0 && Boolean.FALSE.equals(startsWithCommand);
    if (line.contains("<<") && (inProse || isArchivers(line))) {
      return false;
    }
    banner = banner || ShellLine.of(line).speaksOfArchive();
    if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
      startsWithCommand = startsWithCommand == null ? isCommand(line.strip()) : startsWithCommand;
      if (!inProse) {
        readWords(line);
      }
    }
    return true;
  }

  /** Whether a line opens a here-document that is one of a shar's files. */
  private boolean isArchivers(String line) {
    return ShellLine.hasArchiversMark(line)
        || (banner && (ShellLine.storesText(line) || line.contains("|")));
  }

  private static boolean isCommand(String line) {
    String word = Vocabulary.withoutSystemFolder(ShellLine.firstWord(line));
    int nameEnd = Spelling.endOfName(word, 0);
    return OPENING_WORDS.contains(word)
        || Vocabulary.isArchiveCommand(word)
        || READERS.contains(word)
        || UNPACKERS.contains(word)
        || (nameEnd > 0 && (word.startsWith("=", nameEnd) || line.startsWith("()", nameEnd)));
  }

  private void readWords(String line) {
    budget.step(line.length() + (long) ownNames.size());
    int ownName = -1;
    for (String name : line.indexOf('$') < 0 ? List.<String>of() : ownNames) {
      ownName = Math.max(ownName, indexOfName(line, name));
    }
    String code = line.stripLeading();
    // The words of a message are no commands.
    boolean message = code.startsWith("echo ") && !containsAny(code, "|`(;&");
    for (int at = 0, end; !message && at < line.length(); at = end + 1) {
      end = Math.max(at, Spelling.endOfName(line, at));
      if (end < line.length() && line.charAt(end) == '=') {
        noteOwnName(line.substring(at, end), end < ownName);
      } else if (end > at && (at == 0 || line.charAt(at - 1) != '.')) {
        String word = line.substring(at, end);
        boolean defined =
            line.startsWith("()", end)
                || line.startsWith(" ()", end)
                || line.startsWith("function ", at - "function ".length());
        if (defined && functions.size() < MOST_FUNCTIONS) {
          functions.add(word);
          continue;
        }
        decodes |= DECODERS.contains(word);
        unpacks |= UNPACKERS.contains(word);
        readsItself |= ownName >= 0 && (isReader(word) || functions.contains(word));
      }
    }
    readsItself |=
        ownName > 0 && line.substring(0, ownName).replace("\"", "").strip().endsWith("<");
  }

  private static boolean isReader(String word) {
    return READERS.contains(word) || DECODERS.contains(word) || UNPACKERS.contains(word);
  }

  private static int indexOfName(String line, String name) {
    int at = line.lastIndexOf(name);
    int end = at + name.length();
    boolean positional = name.endsWith("0");
    return at >= 0 && (positional || Spelling.endOfName(line, end - 1) <= end) ? at : -1;
  }

  private void noteOwnName(String variable, boolean holdsOwnName) {
    if (holdsOwnName
        && !variable.isEmpty()
        && ownNames.size() < 2 * MOST_NAMES
        && !ownNames.contains("$" + variable)) {
      ownNames.add("$" + variable);
      ownNames.add("${" + variable);
    }
  }

  private static boolean containsAny(String line, String characters) {
    for (int i = 0; i < characters.length(); i++) {
      if (line.indexOf(characters.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the script unpacks, and has words long enough to be data in some encoding. */
  boolean mayUnpackOwnText() {
    return unpacks && unbrokenText >= 2 * SHORTEST_ENCODED;
  }

  /** Returns the length of a line that has no blank, or of a very long one. */
  private static int unbrokenIn(LineReader line) {
    boolean unbroken =
        line.length() >= SHORTEST_ENCODED / 2
            && ByteSearch.indexOf(line.array(), line.start(), line.end(), (byte) ' ') < 0;
    return unbroken || line.length() > 4 * SHORTEST_ENCODED ? line.length() : 0;
  }
}
