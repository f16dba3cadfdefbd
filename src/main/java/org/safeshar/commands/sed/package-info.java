/** The stream editor. */
@NullMarked
package org.safeshar.commands.sed;

import org.jspecify.annotations.NullMarked;
