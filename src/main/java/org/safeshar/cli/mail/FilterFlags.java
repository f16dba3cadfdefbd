package org.safeshar.cli.mail;

import org.safeshar.MailFilter;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.job.Flags;
import org.safeshar.model.Limits;

/** What {@code filter} and {@code milter} share. */
final class FilterFlags {
  static final Flag SNIPPETS =
      new Flag("", "snippets", "", "also judge a here-document with no sign of an archiver");

  private FilterFlags() {}

  static MailFilter filter(Arguments arguments) {
    return MailFilter.of(Flags.reader(arguments, Limits.mail()))
        .withSnippets(arguments.has(SNIPPETS));
  }

  /** Returns why the verdict is {@code error}, in more words than a header may carry. */
  static String causeOf(MailFilter.Result result) {
    Throwable fault = result.shouldRetry() ? null : result.failure().orElse(null);
    return fault == null
        ? result.headers().getOrDefault("X-Shar-Detail", "")
        : Failure.of(fault).line();
  }
}
