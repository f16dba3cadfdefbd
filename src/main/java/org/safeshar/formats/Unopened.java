package org.safeshar.formats;

import java.util.List;

/** Data that is known by its start, and not looked into. Its one fault is to be cut short. */
public record Unopened(
    Format format, long length, boolean endKnown, List<Fault> faults, boolean provesItself)
    implements Reading {}
