/** Utilities that decode and decompress. */
@NullMarked
package org.safeshar.commands.encoding;

import org.jspecify.annotations.NullMarked;
