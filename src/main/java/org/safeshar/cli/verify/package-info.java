/** The subcommand verify: its table, its comparison with a tree or manifest, and JUnit XML. */
package org.safeshar.cli.verify;
