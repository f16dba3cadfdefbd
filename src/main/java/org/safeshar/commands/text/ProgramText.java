package org.safeshar.commands.text;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.safeshar.bytes.Bytes;
import org.safeshar.commands.Invocation;

/** Gathers the program of sed or awk from the command line. */
public final class ProgramText {
  private ProgramText() {}

  /** Joins the pieces of a program, one a line: the files that -f names, and any other as given. */
  public static String of(Invocation call, List<Map.Entry<Character, String>> sources) {
    StringJoiner program = new StringJoiner("\n");
    for (Map.Entry<Character, String> source : sources) {
      String value = source.getValue();
      Bytes piece = source.getKey() == 'f' ? call.read(value).bytes() : Bytes.ofLatin1(value);
      call.budget().requireVariable(program.length() + piece.length());
      call.budget().scan(piece.length());
      program.add(piece.toLatin1());
    }
    return program.toString();
  }
}
