package org.safeshar.shell;

import org.jspecify.annotations.Nullable;

/**
 * A call of a function or of {@code source} that has not returned.
 *
 * @param name the function's name, or {@code source}
 * @param file the file whose commands it runs
 * @param line the line of the call
 */
record CallFrame(String name, String file, long line, @Nullable CallFrame caller) {}
