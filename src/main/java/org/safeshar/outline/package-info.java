/** Says what each stretch of a text is. All guessing about shell and prose is here. */
@NullMarked
package org.safeshar.outline;

import org.jspecify.annotations.NullMarked;
