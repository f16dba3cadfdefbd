/** Utilities that filter text. */
@NullMarked
package org.safeshar.commands.text;

import org.jspecify.annotations.NullMarked;
