/** Groups the scripts of a job into sets, puts each set in order, and tells what is missing. */
@NullMarked
package org.safeshar.sets;

import org.jspecify.annotations.NullMarked;
