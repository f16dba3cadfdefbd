/** Runs the parts of sets in one workspace, across the gaps that they have. */
@NullMarked
package org.safeshar.sets.run;

import org.jspecify.annotations.NullMarked;
