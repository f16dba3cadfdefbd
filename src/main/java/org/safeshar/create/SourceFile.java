package org.safeshar.create;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Entry;

/**
 * One thing to pack. Its name and link hold one byte in each character.
 *
 * @param mode the nine permission bits
 * @param link where a symbolic link points; empty for the other types
 */
record SourceFile(Entry.Type type, String name, int mode, @Nullable Instant modified, String link) {
  /** Returns the name as text that is safe to print. */
  String shown() {
    return FileNames.shown(name);
  }
}
