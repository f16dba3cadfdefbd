/** The command line: its entry point and its table of subcommands. */
@NullMarked
package org.safeshar.cli;

import org.jspecify.annotations.NullMarked;
