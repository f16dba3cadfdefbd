package org.safeshar.cli.frame;

import java.io.InputStream;
import java.io.OutputStream;

/**
 * The three standard streams. None of them is closed by the command.
 *
 * @param in standard input
 * @param out standard output
 * @param err standard error
 */
public record Streams(InputStream in, OutputStream out, OutputStream err) {}
