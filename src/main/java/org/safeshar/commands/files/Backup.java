package org.safeshar.commands.files;

import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/** GNU's {@code -b} and {@code --backup}, for cp and mv. Numbers are looked for from 1 up. */
final class Backup {
  private Backup() {}

  /** Moves a file out of the way if the options ask for it, and returns whether it has. */
  static boolean make(Invocation call, Options options, String path) {
    FileView files = call.files();
    Node node = files.find(path, false);
    if (!options.has('b') || node == null || node instanceof Node.Directory) {
      return false;
    }
    int number = 1;
    while (files.find(path + ".~" + number + "~", false) != null) {
      call.budget().step(20);
      number++;
    }
    String method = String.valueOf(options.value('b'));
    boolean numbered =
        switch (method) {
          case "", "existing", "nil" -> number > 1;
          case "numbered", "t" -> true;
          case "never", "simple" -> false;
          default -> throw new UnsupportedException("the backup method " + method);
        };
    files.rename(path, path + (numbered ? ".~" + number + "~" : "~"));
    return true;
  }
}
