/** Writes shell archives. */
@NullMarked
package org.safeshar.pack;

import org.jspecify.annotations.NullMarked;
