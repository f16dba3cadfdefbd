package org.safeshar.workspace;

import org.safeshar.model.Action;

/** The make-believe machine around a workspace, which hears what a script does to its files. */
public interface Host {
  /**
   * The script wrote, changed, deleted or read a path outside its own folder and {@code /tmp}.
   *
   * @param path the absolute path, one byte in each character
   * @param detail a mode, an owner or a link's text, or nothing
   */
  void touched(Action.Verb verb, String path, String detail);

  /** The script tries to use a path above its own folder. */
  void strays(String path);

  /** The script replaces or writes to a file that came out of a payload. */
  void changesMember(String name);

  /** The script writes a file in its own folder. */
  void writesOwn(String path);

  /** The script used something that a real machine may answer otherwise. */
  void guessed();

  /** The script looks in vain for something that its user would give it, such as a file. */
  void needs(String what);

  /** Returns whether a program was started, which may have made any file. */
  boolean hasRunProgram();

  /** Returns whether the script has been told that this program is installed. */
  boolean hasOffered(String path);
}
