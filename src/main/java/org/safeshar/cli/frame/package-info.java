/** What every subcommand is built on: options, help, the standard streams and exit codes. */
@NullMarked
package org.safeshar.cli.frame;

import org.jspecify.annotations.NullMarked;
