package org.safeshar.integration;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.safeshar.ArchiveWriter;
import org.safeshar.SafeShar;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** Small archives for the adapters' tests. */
final class AdapterSamples {
  static final Instant TIME = Instant.parse("2001-02-03T04:05:06Z");

  private AdapterSamples() {}

  /** Returns an archive of {@code doc/a.txt} and {@code doc/page.html}. */
  static String sound() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ArchiveWriter writer = ArchiveWriter.builder().open(out)) {
      try (OutputStream file = writer.addFile("doc/a.txt", 0600, TIME)) {
        file.write("hello\n".getBytes(StandardCharsets.UTF_8));
      }
      try (OutputStream file = writer.addFile("doc/page.html", 0644, TIME)) {
        file.write("<html>no line end</html>".getBytes(StandardCharsets.UTF_8));
      }
      writer.finish();
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  static String damaged() throws IOException {
    return sound().replace("Xhello", "Xjello");
  }

  static SafeShar withRoomForOneEntry() {
    return SafeShar.builder().limits(Limits.defaults().with(Limit.ENTRIES, 1)).build();
  }

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
