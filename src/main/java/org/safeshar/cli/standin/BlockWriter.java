package org.safeshar.cli.standin;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.OutputFile;

/** Writes decoded blocks to standard output, or to the file that the user named. */
final class BlockWriter {

  private final Console console;

  BlockWriter(Console console) {

    this.console = console;
  }

  void print(FoundBlock block) {
    try {
      console.show(block.content().open());
    } catch (IOException e) {
      throw Failure.unwritable("to standard output", e);
    }
  }

  /** Writes all blocks, one after another, to a file that the user named. */
  void writeAllTo(String name, List<FoundBlock> blocks, boolean replace) {
    Path path = console.path(name);
    if (!replace && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.unwritable(name, new FileAlreadyExistsException(name));
    }
    try (OutputFile file = OutputFile.create(path, blocks.get(0).mode())) {
      for (FoundBlock block : blocks) {
        block.content().open().transferTo(file.stream());
      }
      file.commit();
    } catch (IOException e) {
      throw Failure.unwritable(name, e);
    }
  }
}
