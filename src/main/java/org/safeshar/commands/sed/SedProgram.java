package org.safeshar.commands.sed;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled sed script, with its blocks flattened into jumps.
 *
 * @param instructions the commands, in order
 * @param quiet whether lines are printed only on request
 * @param shortcut a faster way to the same output, if there is one
 * @param needsLineFeeds whether it has {@code R} or the flag {@code M}, which know no other
 *     separator
 */
record SedProgram(
    List<Instruction> instructions,
    boolean quiet,
    @Nullable PrefixEditor shortcut,
    boolean needsLineFeeds) {}
