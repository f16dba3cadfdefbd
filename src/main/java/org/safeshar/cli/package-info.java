/** The command line: its entry point and its table of subcommands. */
package org.safeshar.cli;
