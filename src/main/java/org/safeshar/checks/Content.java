package org.safeshar.checks;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Coverage;

/** Bytes on their way through pipes and files, with what is known of where they came from. */
public final class Content {
  private final Bytes bytes;
  private final List<Measurement> measurements;
  private final boolean payload;
  private @Nullable String file;

  private Content(Bytes bytes, List<Measurement> measurements, boolean payload) {
    this.bytes = bytes;
    this.measurements = measurements;
    this.payload = payload;
  }

  /** Returns bytes that come from nowhere in particular. */
  public static Content of(Bytes bytes) {
    return computed(bytes, List.of(), false);
  }

  /** Returns the output of a command that read these measurements, and perhaps a payload. */
  public static Content computed(Bytes bytes, List<Measurement> measurements, boolean payload) {
    return new Content(bytes, measurements, payload);
  }

  /** Returns bytes decoded or joined from the sources, so that what covers those covers these. */
  public static Content derived(Bytes bytes, List<Content> sources) {
    List<Measurement> measurements = List.of();
    boolean payload = false;
    for (Content source : sources) {
      measurements = Measurements.merge(measurements, source.measurements);
      payload |= source.payload;
    }
    return new Content(bytes, measurements, payload);
  }

  /** Returns the bytes. */
  public Bytes bytes() {
    return bytes;
  }

  /** Returns the measurements that the bytes may show. */
  public List<Measurement> measurements() {
    return measurements;
  }

  /** Returns whether a here-document or an encoded block went into the bytes. */
  public boolean isPayload() {
    return payload;
  }

  /** Returns the path of the file that these bytes were last read from, if any. */
  public @Nullable String file() {
    return file;
  }

  /** Remembers that these bytes are the whole of a file. */
  public void readFrom(String path) {
    file = path;
  }

  /** Returns the strongest check that has passed for these bytes. */
  public Coverage coverage() {
    return Coverage.NONE;
  }
}
