package org.safeshar.commands.sed;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.safeshar.bytes.Bytes;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.OutputFiles;
import org.safeshar.workspace.FileException;

/** The files that a script names in {@code r}, {@code R}, {@code w} and {@code W}. */
final class SedFiles {
  private static final int STEPS_PER_OPEN = 50;

  private final Invocation call;
  private final OutputFiles files;
  private final Map<String, SedOutput> outputs = new HashMap<>();
  private final Map<String, Bytes> unread = new HashMap<>();

  SedFiles(Invocation call, OutputFiles files) {
    this.call = call;
    this.files = files;
  }

  /** Creates every file that the script might write, as sed does before it reads a line. */
  void create(SedProgram program, char separator) {
    for (Instruction instruction : program.instructions()) {
      String path = instruction.substitution == null ? null : instruction.substitution.file();
      path = instruction.letter == 'w' || instruction.letter == 'W' ? instruction.text : path;
      if (path != null) {
        files.open(path, false);
        outputs.put(path, new SedOutput(call, files, path, separator));
      }
    }
  }

  SedOutput output(String path) {
    call.budget().scan(path.length());
    return Objects.requireNonNull(outputs.get(path));
  }

  /** Returns what a file holds, or nothing if it can't be read. */
  Bytes read(String path) {
    call.budget().step(STEPS_PER_OPEN);
    files.flush();
    try {
      return call.read(path.equals("-") ? "./-" : path).bytes();
    } catch (FileException unreadable) {
      return Bytes.EMPTY;
    }
  }

  /** Returns the next line of a file with its line feed, or nothing at its end. */
  Bytes readLine(String path) {
    Bytes rest = unread.containsKey(path) ? unread.get(path) : read(path);
    long lineFeed = rest.indexOf('\n', 0);
    long end = lineFeed < 0 ? rest.length() : lineFeed + 1;
    call.budget().step(STEPS_PER_OPEN);
    call.budget().scan(end + path.length());
    unread.put(path, rest.slice(end));
    return rest.slice(0, end);
  }
}
