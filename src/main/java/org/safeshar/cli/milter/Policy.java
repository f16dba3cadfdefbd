package org.safeshar.cli.milter;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Consumer;
import org.safeshar.MailFilter;

/**
 * What every connection does with a message.
 *
 * @param rejected the verdicts that refuse a message, which never include {@code error}
 * @param quarantined the verdicts that ask the mail server to hold it
 * @param log takes lines from any thread
 */
record Policy(
    Judge judge,
    Set<String> rejected,
    Set<String> quarantined,
    HeapShares heap,
    Consumer<String> log) {
  /** Judges a message, as {@link MailFilter#judge} does. */
  interface Judge {
    MailFilter.Result judge(InputStream message) throws IOException;
  }
}
