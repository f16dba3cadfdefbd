package org.safeshar.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.safeshar.syntax.Dialect;

/**
 * One case of a table in {@code src/test/resources/cases}; docs/architecture.md gives the format.
 * Its strings hold one byte in each character.
 */
public record ScriptCase(
    String name,
    Dialect dialect,
    boolean onMachine,
    String script,
    String stdout,
    int status,
    Set<String> findings,
    boolean differs) {

  /**
   * Reads every case of a table. Those whose names begin with {@code bash-} are in bash, and those
   * with {@code machine-} run on the make-believe machine.
   */
  public static List<ScriptCase> readAll(Path table) throws IOException {
    String[] blocks =
        ("\n" + Files.readString(table, StandardCharsets.ISO_8859_1)).split("\n#### ");
    Dialect dialect =
        table.getFileName().toString().startsWith("bash-") ? Dialect.BASH : Dialect.SH;
    boolean onMachine = table.getFileName().toString().startsWith("machine-");
    return Arrays.stream(blocks).skip(1).map(block -> parse(block, dialect, onMachine)).toList();
  }

  private static ScriptCase parse(String block, Dialect dialect, boolean onMachine) {
    String[] sections = (block + "\n").split("(?<=\n)## (?=stdout\n|status |finding |differs:)");
    String[] nameAndScript = sections[0].split("\n", 2);
    String stdout = "";
    int status = 0;
    Set<String> findings = new TreeSet<>();
    boolean differs = false;
    for (String section : Arrays.asList(sections).subList(1, sections.length)) {
      String[] keyAndValue = section.split("[ \n]", 2);
      switch (keyAndValue[0]) {
        case "stdout" -> stdout = normalise(keyAndValue[1]);
        case "status" -> status = Integer.parseInt(keyAndValue[1].strip());
        case "finding" -> findings.add(keyAndValue[1].strip());
        default -> differs = true;
      }
    }
    return new ScriptCase(
        nameAndScript[0], dialect, onMachine, nameAndScript[1], stdout, status, findings, differs);
  }

  /** Drops blank lines at the end, which a table can't tell from the space between cases. */
  public static String normalise(String output) {
    int end = output.length();
    while (end > 0
        && output.charAt(end - 1) == '\n'
        && (end == 1 || output.charAt(end - 2) == '\n')) {
      end--;
    }
    return output.substring(0, end);
  }
}
