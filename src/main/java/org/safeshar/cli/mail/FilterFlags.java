package org.safeshar.cli.mail;

import org.safeshar.MailFilter;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;

/** What {@code filter} and {@code milter} share. */
public final class FilterFlags {
  /** Whether a tip or a bug report is judged. */
  public static final Flag SNIPPETS =
      new Flag("", "snippets", "", "also judge a here-document with no sign of an archiver");

  private FilterFlags() {}

  /** Returns a filter that is set up as the command line says. */
  public static MailFilter filter(Arguments arguments, SafeShar.Builder reader) {
    return MailFilter.of(reader.build()).withSnippets(arguments.has(SNIPPETS));
  }

  /** Returns why the verdict is {@code error}, in more words than a header may carry. */
  public static String causeOf(MailFilter.Result result) {
    Throwable fault = result.shouldRetry() ? null : result.failure().orElse(null);
    return fault == null
        ? result.headers().getOrDefault("X-Shar-Detail", "")
        : Failure.of(fault).line();
  }
}
