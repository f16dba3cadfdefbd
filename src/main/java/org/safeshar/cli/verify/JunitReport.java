package org.safeshar.cli.verify;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.safeshar.cli.frame.OutputFile;

/** A JUnit XML file that takes one suite at a time, and appears only when it is whole. */
final class JunitReport implements AutoCloseable {
  private final OutputFile file;
  private @Nullable IOException failure;

  JunitReport(Path path) throws IOException {
    file = OutputFile.create(path);
    add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"safeshar verify\">\n");
  }

  /** Appends XML. A failure waits for the commit, so that every job still runs. */
  void add(String xml) {
    try {
      if (failure == null) {
        file.stream().write(xml.getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  void commit() throws IOException {
    add("</testsuites>\n");
    if (failure != null) {
      throw failure;
    }
    file.commit();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
