package org.safeshar.cli.training;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher hides a failure of the training, and every start is then twice as slow. */
class TrainingTest {
  @Test
  void everyCommandSucceeds(@TempDir Path folder) throws IOException {
    Training.train(folder);
    for (String file : new String[] {"makeself/README", "installed/opt/demo/README"}) {
      assertEquals("A sample for the training run.\n", Files.readString(folder.resolve(file)));
    }
  }
}
