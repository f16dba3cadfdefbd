/** The subcommands that read archives: extract, list, cat, verify and explain. */
@NullMarked
package org.safeshar.cli.read;

import org.jspecify.annotations.NullMarked;
