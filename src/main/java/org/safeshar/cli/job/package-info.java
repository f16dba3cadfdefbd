/** What the subcommands that read archives share: their options, jobs and diagnostics. */
@NullMarked
package org.safeshar.cli.job;

import org.jspecify.annotations.NullMarked;
