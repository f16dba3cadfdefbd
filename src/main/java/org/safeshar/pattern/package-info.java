/** Globs and regular expressions over bytes, charged to the budget while they match. */
@NullMarked
package org.safeshar.pattern;

import org.jspecify.annotations.NullMarked;
