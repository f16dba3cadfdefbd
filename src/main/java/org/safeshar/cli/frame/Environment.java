package org.safeshar.cli.frame;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the command knows of its surroundings.
 *
 * @param programName the name of the launcher, or of the link it was called through
 * @param terminals the digits of those of descriptors 1 and 2 that are terminals
 * @param directory what relative paths start from
 * @param variables gives an environment variable's value, or null
 */
public record Environment(
    String programName,
    String terminals,
    Path directory,
    Function<String, @Nullable String> variables) {}
