/** Writes a report's entries to a folder or a tar stream. */
@NullMarked
package org.safeshar.output;

import org.jspecify.annotations.NullMarked;
