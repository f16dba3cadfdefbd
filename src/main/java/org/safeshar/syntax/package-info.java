/** The grammar, and the tree that it gives. */
@NullMarked
package org.safeshar.syntax;

import org.jspecify.annotations.NullMarked;
