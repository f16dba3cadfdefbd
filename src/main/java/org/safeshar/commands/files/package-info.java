/** Utilities that work on names, modes and times. */
@NullMarked
package org.safeshar.commands.files;

import org.jspecify.annotations.NullMarked;
