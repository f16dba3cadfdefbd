/** Keeps the parts of incomplete sets in the target's {@code .safeshar} folder. */
package org.safeshar.output.pending;
