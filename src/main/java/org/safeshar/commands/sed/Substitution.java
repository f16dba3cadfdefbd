package org.safeshar.commands.sed;

import org.jspecify.annotations.Nullable;
import org.safeshar.pattern.Regex;

/**
 * The arguments of sed's {@code s}.
 *
 * @param regex the pattern, or null for the one last used
 * @param replacement what takes a match's place
 * @param occurrence which match is the first to be replaced, from 1
 * @param global whether all later ones are too
 * @param print whether to print the result
 * @param execute whether the result is to be run as a command
 * @param file where to write the result, if anywhere
 */
record Substitution(
    @Nullable Regex regex,
    Replacement replacement,
    long occurrence,
    boolean global,
    boolean print,
    boolean execute,
    @Nullable String file) {}
