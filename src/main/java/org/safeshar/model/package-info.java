/**
 * The immutable values that describe what an archive holds and whether it is sound.
 *
 * <p>Labels and exit codes are stable. Messages and descriptions are for people, and may be
 * reworded. Nothing is null unless it is marked {@code @Nullable}.
 */
@NullMarked
package org.safeshar.model;

import org.jspecify.annotations.NullMarked;
