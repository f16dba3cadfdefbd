/** The interpreter: expansion, redirection, control flow and the special built-ins. */
@NullMarked
package org.safeshar.shell;

import org.jspecify.annotations.NullMarked;
