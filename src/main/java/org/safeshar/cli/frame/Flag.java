package org.safeshar.cli.frame;

/**
 * One option of a subcommand.
 *
 * @param letters its one-letter forms, often none
 * @param name its long form, without the dashes
 * @param value what the help calls its value, or the empty string if it takes none
 * @param help a phrase that says what it does
 */
public record Flag(String letters, String name, String value, String help) {
  /** The option that every subcommand has. */
  public static final Flag HELP = new Flag("h", "help", "", "show this help");

  /** The option that every subcommand has, unless it defines its own of this name. */
  public static final Flag VERSION = new Flag("", "version", "", "show the version");

  /** Returns the long form, with its dashes. */
  @Override
  public String toString() {
    return "--" + name;
  }
}
