package org.safeshar.input;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.sets.BookkeepingReader;
import org.safeshar.syntax.Program;
import org.safeshar.syntax.StartSearch;

/** Finds the shell archives in a document. */
public final class ScriptFinder {
  private ScriptFinder() {}

  /** Returns each script that holds a payload, in order. Nothing is run or reported. */
  public static List<Script> find(Document document, Budget budget) {
    List<Script> scripts = new ArrayList<>();
    Bytes text = document.text();
    StartSearch search = new StartSearch(text, budget);
    StartSearch.Start start = search.next(0, document.firstLine());
    while (start != null) {
      BookkeepingReader books = new BookkeepingReader(budget);
      Program program = Program.read(text.slice(start.position()), start.line(), budget, books);
      long end = start.position() + program.length();
      if (program.holdsPayload()) {
        scripts.add(new Script(document, start.position(), end, program, books.finish()));
      }
      start = search.next(end, program.nextLine());
    }
    return scripts;
  }
}
