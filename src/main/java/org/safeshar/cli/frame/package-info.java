/** What every subcommand is built on: options, help, the standard streams and exit codes. */
package org.safeshar.cli.frame;
