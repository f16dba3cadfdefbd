/** What the subcommands that read archives share: their options, jobs and diagnostics. */
package org.safeshar.cli.job;
