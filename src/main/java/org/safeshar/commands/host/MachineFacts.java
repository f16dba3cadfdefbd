package org.safeshar.commands.host;

/** The fixed facts of the make-believe machine. */
public final class MachineFacts {
  /** The user that runs the script and owns every file, and that user's group. */
  public static final String USER = "root";

  static final String NAME = "localhost";
  static final int PROCESSORS = 4;

  private MachineFacts() {}
}
