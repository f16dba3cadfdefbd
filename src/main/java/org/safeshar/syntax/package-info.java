/** Parses the POSIX shell command language, through ANTLR, into a tree of records. */
@NullMarked
package org.safeshar.syntax;

import org.jspecify.annotations.NullMarked;
