/** The archive's private file tree, and the only place where a path is resolved and judged. */
@NullMarked
package org.safeshar.workspace;

import org.jspecify.annotations.NullMarked;
