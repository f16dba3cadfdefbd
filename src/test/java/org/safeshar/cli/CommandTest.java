package org.safeshar.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a sandbox that holds one archive for each verdict. */
public abstract class CommandTest {
  protected Sandbox box;

  @BeforeEach
  void fillSandbox(@TempDir Path directory) throws IOException {
    box =
        new Sandbox(directory)
            .file("verified.shar", VerdictSamples.VERIFIED)
            .file("unchecked.shar", VerdictSamples.UNCHECKED)
            .file("damaged.shar", VerdictSamples.DAMAGED)
            .file("blocked.shar", VerdictSamples.BLOCKED)
            .file("warned.shar", VerdictSamples.WARNED)
            .file("endless.shar", VerdictSamples.ENDLESS)
            .file("poisoned.shar", VerdictSamples.POISONED)
            .file("part1", VerdictSamples.part(1))
            .file("part2", VerdictSamples.part(2))
            .file("prose.txt", VerdictSamples.PROSE);
  }
}
