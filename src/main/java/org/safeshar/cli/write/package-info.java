/** The subcommands that write archives and encoded files. */
package org.safeshar.cli.write;
