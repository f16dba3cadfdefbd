package org.safeshar.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.mail.FilterCommand;
import org.safeshar.cli.milter.MilterCommand;
import org.safeshar.cli.read.CatCommand;
import org.safeshar.cli.read.ExplainCommand;
import org.safeshar.cli.read.ExtractCommand;
import org.safeshar.cli.read.ListCommand;
import org.safeshar.cli.standin.UnsharCommand;
import org.safeshar.cli.standin.UudecodeCommand;
import org.safeshar.cli.verify.VerifyCommand;
import org.safeshar.cli.write.CreateCommand;
import org.safeshar.cli.write.UuencodeCommand;

/** The table of subcommands, and the other names that they go by. */
final class Subcommands {
  static final List<Subcommand> ALL =
      List.of(
          new ExtractCommand(),
          new ListCommand(),
          new VerifyCommand(),
          new ExplainCommand(),
          new CatCommand(),
          new FilterCommand(),
          new MilterCommand(),
          new CreateCommand(),
          new UnsharCommand(),
          new UudecodeCommand(),
          new UuencodeCommand());

  /** What the launcher does when it is called through a link of one of these names. */
  static final Map<String, List<String>> LINKS =
      Map.of(
          "unshar", List.of("unshar"),
          "uudecode", List.of("uudecode"),
          "b64decode", List.of("uudecode", "-m"),
          "uuencode", List.of("uuencode"),
          "b64encode", List.of("uuencode", "-m"));

  /** The letters that tar has for the same jobs. */
  private static final Map<String, String> LETTERS = Map.of("x", "extract", "t", "list");

  private Subcommands() {}

  static @Nullable Subcommand find(String name) {
    for (Subcommand subcommand : ALL) {
      if (subcommand.name().equals(LETTERS.getOrDefault(name, name))) {
        return subcommand;
      }
    }
    return null;
  }
}
