/** The immutable values that describe what an archive holds and whether it is sound. */
@NullMarked
package org.safeshar.model;

import org.jspecify.annotations.NullMarked;
