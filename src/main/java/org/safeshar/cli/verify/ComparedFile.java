package org.safeshar.cli.verify;

import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;

/** A file whose digest was found equal to that in a {@link ExpectedFiles}. */
record ComparedFile(Entry file) implements Entry {
  @Override
  public Coverage coverage() {
    return Coverage.DIGEST;
  }

  @Override
  public String path() {
    return file.path();
  }

  @Override
  public Type type() {
    return file.type();
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public int mode() {
    return file.mode();
  }

  @Override
  public int statedMode() {
    return file.statedMode();
  }

  @Override
  public Optional<String> owner() {
    return file.owner();
  }

  @Override
  public Optional<Instant> modified() {
    return file.modified();
  }

  @Override
  public Optional<String> linkTarget() {
    return file.linkTarget();
  }

  @Override
  public InputStream open() {
    return file.open();
  }
}
