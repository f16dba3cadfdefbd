package org.safeshar.cli.frame;

import java.nio.file.Path;
import java.util.Map;

/**
 * What the command knows of its surroundings.
 *
 * @param programName the name of the launcher, or of the link it was called through
 * @param terminals the digits of those of descriptors 0, 1 and 2 that are terminals
 * @param directory what relative paths start from
 * @param variables the environment variables
 */
public record Environment(
    String programName, String terminals, Path directory, Map<String, String> variables) {}
