/**
 * Reads, checks and unpacks shell archives without running a shell. Start at {@link
 * org.safeshar.SafeShar}.
 */
@NullMarked
package org.safeshar;

import org.jspecify.annotations.NullMarked;
