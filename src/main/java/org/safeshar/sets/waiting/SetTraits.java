package org.safeshar.sets.waiting;

import java.util.List;
import java.util.Set;
import org.safeshar.sets.Part;

/**
 * What a set of a collection is known by, in this run and in later ones.
 *
 * @param wantedName the name that its labels suggest, which another set may have too
 * @param sketches its parts, without their text
 * @param messages the ids of the messages of which it holds fragments
 * @param open whether more parts are awaited
 * @param inFiles whether each part is a file, whose name means the same in a later run
 */
public record SetTraits(
    String wantedName, List<Part> sketches, Set<String> messages, boolean open, boolean inFiles) {}
