/**
 * Reads, checks and unpacks shell archives without running a shell. Start at {@link
 * org.safeshar.SafeShar}, or at {@link org.safeshar.ArchiveWriter} to write an archive.
 */
@NullMarked
package org.safeshar;

import org.jspecify.annotations.NullMarked;
