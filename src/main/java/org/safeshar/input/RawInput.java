package org.safeshar.input;

import org.safeshar.bytes.Bytes;

/** The bytes of one file or stream, under the name that findings use. */
public record RawInput(String name, Bytes bytes) {}
