package org.safeshar.create;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.safeshar.model.Entry;

/** Knows which folders one script has made so far. */
final class Folders {
  private final PackedNames contents;
  private final FrameCalls calls;
  private final Set<String> made = new HashSet<>();

  Folders(PackedNames contents, FrameCalls calls) {
    this.contents = contents;
    this.calls = calls;
  }

  /**
   * Returns the commands that are still needed to make a member's folders, or the folder itself.
   */
  Calls commandsFor(SourceFile member) {
    Calls commands = Calls.NONE;
    for (String name : needs(member)) {
      if (!made.contains(name)) {
        commands = commands.then(calls.folder(name, contents.get(name)));
      }
    }
    return commands;
  }

  /** Returns the same commands, and notes that they were written. */
  Calls make(SourceFile member) {
    Calls commands = commandsFor(member);
    made.addAll(needs(member));
    return commands;
  }

  private static List<String> needs(SourceFile member) {
    return PackedNames.ancestors(
        member.name() + (member.type() == Entry.Type.DIRECTORY ? "/" : ""));
  }
}
