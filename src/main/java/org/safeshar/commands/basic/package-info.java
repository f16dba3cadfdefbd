/** Utilities that work on their arguments alone. */
@NullMarked
package org.safeshar.commands.basic;

import org.jspecify.annotations.NullMarked;
