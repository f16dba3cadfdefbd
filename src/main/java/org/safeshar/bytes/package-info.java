/** Immutable byte content, and the budget that everything a job does is charged to. */
@NullMarked
package org.safeshar.bytes;

import org.jspecify.annotations.NullMarked;
