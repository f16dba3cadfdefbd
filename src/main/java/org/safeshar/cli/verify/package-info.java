/** The subcommand verify: its table, its comparison with a tree or manifest, and JUnit XML. */
@NullMarked
package org.safeshar.cli.verify;

import org.jspecify.annotations.NullMarked;
