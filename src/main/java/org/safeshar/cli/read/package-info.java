/** The subcommands that read archives: extract, list, cat, verify and explain. */
package org.safeshar.cli.read;
