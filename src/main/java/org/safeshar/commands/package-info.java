/** The closed set of utilities that an archive can run, each working in process and on bytes. */
@NullMarked
package org.safeshar.commands;

import org.jspecify.annotations.NullMarked;
