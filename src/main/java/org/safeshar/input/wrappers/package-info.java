/**
 * Removes what surrounds an archive in transit: compression, containers, mail, markup and quoting.
 */
@NullMarked
package org.safeshar.input.wrappers;

import org.jspecify.annotations.NullMarked;
