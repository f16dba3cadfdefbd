/** Decides the verdict and the exit code. */
@NullMarked
package org.safeshar.verdict;

import org.jspecify.annotations.NullMarked;
