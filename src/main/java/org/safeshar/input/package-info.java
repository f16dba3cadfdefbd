/** Unwraps what the user gave, finds the scripts in it, and puts the parts of a set in order. */
@NullMarked
package org.safeshar.input;

import org.jspecify.annotations.NullMarked;
