package org.safeshar.cli;

import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.job.Wording;

/** Prints the help of the program as a whole. */
final class Overview {
  private static final int NAME_WIDTH = 10;

  private static final String HEAD =
      """
      Usage: safeshar COMMAND [OPTION...] [INPUT...]

      Unpacks, lists and verifies shell archives and self-extracting installers (.run,
      .sh, .bin) without running a shell or any other program. An INPUT is a file, a
      folder of files, or - for standard input. It may be compressed, mailed, quoted,
      or split into parts. As in tar, x stands for extract, t for list, and -C for -d.

      Commands:
      """;

  private static final String TAIL =
      """

      Examples:
        safeshar list program.shar
        safeshar extract -d src part*
        safeshar extract -d files setup.run
        safeshar verify --require-checks release.shar
        safeshar explain suspicious.eml

      Exit codes:
         0  verified, or unchecked         3  a file was not written
         5  over-limit                     1  wrong usage
         6  no-archive                     4  the folder can't be used
         7  damaged                       10  unchecked, with --require-checks
         8  incomplete                    66  an input can't be read
         9  blocked                       70  internal error

      'safeshar COMMAND --help' shows a command's options, and 'safeshar --version'
      the version.
      """;

  private Overview() {}

  static void print(Printer out) {
    HEAD.lines().forEach(out::result);
    for (Subcommand subcommand : Subcommands.ALL) {
      out.result(
          "  " + Wording.padRight(subcommand.name(), NAME_WIDTH) + subcommand.usage().summary());
    }
    TAIL.lines().forEach(out::result);
  }
}
