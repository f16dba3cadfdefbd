package org.safeshar.cli.milter;

import java.util.Set;
import java.util.function.Consumer;

/**
 * What every connection does with a message.
 *
 * @param rejected the verdicts that refuse a message, which never include {@code error}
 * @param quarantined the verdicts that ask the mail server to hold it
 * @param log takes lines from any thread
 */
record Policy(
    Lanes lanes,
    Set<String> rejected,
    Set<String> quarantined,
    ArrivalRoom room,
    Consumer<String> log) {}
