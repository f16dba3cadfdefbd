package org.safeshar.workspace;

import org.jspecify.annotations.Nullable;

/** Notices when one archive looks up a file that another was the last to use. */
public final class SharedFiles {
  /** Hears of such a file before the archive has done anything to it. */
  public interface Listener {
    void found(String path, Node.File file);
  }

  private final Workspace workspace;
  private Listener listener = (path, file) -> {};
  private int archive;

  SharedFiles(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Says which archive runs from now on, and who hears of the files that it finds. */
  public void startTurn(int number, Listener itsListener) {
    archive = number;
    listener = itsListener;
  }

  void made(Node.File file) {
    file.lastUser = workspace.trial == null ? archive : file.lastUser;
  }

  void lookedUp(Node.Directory folder, String name, @Nullable Node node) {
    if (workspace.trial != null) {
      workspace.trial.save(node);
    } else if (node instanceof Node.File file && file.lastUser != archive) {
      file.lastUser = archive;
      listener.found(workspace.pathOf(folder, name), file);
    }
  }
}
