package org.safeshar.create;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Where the commands for an archive's members go: into one script, or into several parts. */
interface PartLayout extends Closeable {
  /** Tells of a file that will follow, so that it can be listed before any is written. */
  void expect(SourceFile file, long size);

  /** Makes the folders that hold a member, and the member itself if it is a folder. */
  void folders(SourceFile member) throws IOException;

  /** Adds the next bytes of a file, of which more will follow. */
  void partOfFile(SourceFile file, byte[] data, int length) throws IOException;

  /** Adds the last bytes of a file. The tally is of the whole file. */
  void endOfFile(SourceFile file, byte[] data, int length, Tally tally) throws IOException;

  /** Adds a command that must run after every file is in place. */
  void afterFiles(Calls command) throws IOException;

  /** Completes the archive, and returns the files that it was written to, if it chose them. */
  List<Path> finish() throws IOException;
}
