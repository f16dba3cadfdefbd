/** Keeps incomplete sets until their other parts arrive. */
@NullMarked
package org.safeshar.sets.waiting;

import org.jspecify.annotations.NullMarked;
