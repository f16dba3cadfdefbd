/** The awk that archives use. */
@NullMarked
package org.safeshar.commands.awk;

import org.jspecify.annotations.NullMarked;
