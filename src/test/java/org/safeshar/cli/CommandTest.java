package org.safeshar.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a sandbox that holds one archive for each verdict. */
public abstract class CommandTest {
  protected Sandbox box;

  @BeforeEach
  void fillSandbox(@TempDir Path directory) throws IOException {
    box =
        new Sandbox(directory)
            .file("verified.shar", Archives.VERIFIED)
            .file("unchecked.shar", Archives.UNCHECKED)
            .file("damaged.shar", Archives.DAMAGED)
            .file("blocked.shar", Archives.BLOCKED)
            .file("warned.shar", Archives.WARNED)
            .file("endless.shar", Archives.ENDLESS)
            .file("poisoned.shar", Archives.POISONED)
            .file("part1", Archives.part(1))
            .file("part2", Archives.part(2))
            .file("prose.txt", Archives.PROSE);
  }
}
