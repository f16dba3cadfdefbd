/** Utilities that measure and compare, and so make up checks. */
@NullMarked
package org.safeshar.commands.measure;

import org.jspecify.annotations.NullMarked;
