/** Keeps the parts of incomplete sets in the target's {@code .safeshar} folder. */
@NullMarked
package org.safeshar.output.pending;

import org.jspecify.annotations.NullMarked;
