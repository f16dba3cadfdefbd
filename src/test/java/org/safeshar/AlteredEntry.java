package org.safeshar;

import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Coverage;
import org.safeshar.model.Entry;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** An entry that a caller made from a real one, with another path and perhaps as a link. */
class AlteredEntry implements Entry {
  private final Entry original;
  private final String path;
  private final @Nullable String link;

  AlteredEntry(Entry original, String path, @Nullable String link) {
    this.original = original;
    this.path = path;
    this.link = link;
  }

  static Report report(Entry... entries) {
    return new Report(
        Verdict.UNCHECKED, List.of(entries), List.of(), List.of(), List.of(), List.of());
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public Type type() {
    return link == null ? original.type() : Type.SYMLINK;
  }

  @Override
  public long size() {
    return original.size();
  }

  @Override
  public int mode() {
    return original.mode();
  }

  @Override
  public Optional<Instant> modified() {
    return original.modified();
  }

  @Override
  public Optional<String> linkTarget() {
    return Optional.ofNullable(link);
  }

  @Override
  public Coverage coverage() {
    return original.coverage();
  }

  @Override
  public InputStream open() {
    return original.open();
  }
}
