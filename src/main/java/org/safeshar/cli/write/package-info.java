/** The subcommands that write archives and encoded files. */
@NullMarked
package org.safeshar.cli.write;

import org.jspecify.annotations.NullMarked;
