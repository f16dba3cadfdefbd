/** The stand-ins for unshar and uudecode. */
@NullMarked
package org.safeshar.cli.standin;

import org.jspecify.annotations.NullMarked;
