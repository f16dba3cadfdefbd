package org.safeshar.input;

import org.safeshar.bytes.Bytes;

/**
 * The bytes of one file or stream, under the name that findings use.
 *
 * @param named whether the user named it, and so expects an archive in it
 */
public record RawInput(String name, Bytes bytes, boolean named) {}
