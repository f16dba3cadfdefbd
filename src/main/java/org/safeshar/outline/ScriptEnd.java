package org.safeshar.outline;

import org.jspecify.annotations.Nullable;

/**
 * How a script that was run came to its end.
 *
 * @param gaveUp whether it chose to fail, as a last test or a signature that fails does not
 * @param unreachedPayload the line of the first payload that it never came to, or 0
 * @param lacked what it failed for want of, such as arguments, or null
 */
public record ScriptEnd(
    int status, boolean gaveUp, long unreachedPayload, @Nullable String lacked) {}
