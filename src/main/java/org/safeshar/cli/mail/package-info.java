/** The mail filter. */
@NullMarked
package org.safeshar.cli.mail;

import org.jspecify.annotations.NullMarked;
