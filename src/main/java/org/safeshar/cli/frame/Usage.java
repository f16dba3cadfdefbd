package org.safeshar.cli.frame;

import java.util.List;

/**
 * How a subcommand is called.
 *
 * @param summary what it does, as a phrase for the list of subcommands
 * @param synopsis what follows its name, such as {@code [OPTION...] [INPUT...]}
 * @param description lines of at most 80 columns, each ending in a line feed
 * @param flags its options
 * @param examples lines of at most 78 columns, each ending in a line feed
 */
public record Usage(
    String summary, String synopsis, String description, List<Flag> flags, String examples) {}
