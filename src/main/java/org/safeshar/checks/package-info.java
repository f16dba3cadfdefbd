/** Follows measured values to where they are compared, and knows which bytes each check covered. */
@NullMarked
package org.safeshar.checks;

import org.jspecify.annotations.NullMarked;
