package org.safeshar.pack;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes an archive as one script, straight to a stream. */
final class SingleScript implements Layout {
  private final OutputStream out;
  private final PackOptions options;
  private final FrameCalls calls;
  private final Folders folders;
  private boolean begun;
  private boolean hasFile;
  private boolean inFile;

  SingleScript(OutputStream out, PackOptions options, PackedNames contents) {
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.options = options;
    this.calls = new FrameCalls(options);
    this.folders = new Folders(contents, calls);
  }

  @Override
  public void folders(Member member) throws IOException {
    write(folders.make(member));
  }

  @Override
  public void partOfFile(Member file, byte[] data, int length) throws IOException {
    if (!inFile) {
      write(folders.make(file) + calls.start(file));
      inFile = true;
    }
    out.write(HereDocument.payload(data, 0, length, options));
  }

  @Override
  public void endOfFile(Member file, byte[] data, int length, Tally tally) throws IOException {
    partOfFile(file, data, length);
    write(calls.finish(file, tally));
    inFile = false;
    hasFile = true;
  }

  @Override
  public void afterFiles(String command) throws IOException {
    write(command);
  }

  @Override
  public List<Path> finish() throws IOException {
    if (!hasFile) {
      // A script without a here-document would be no archive to safeshar.
      write("out=/dev/null\n");
      out.write(HereDocument.payload(new byte[0], 0, 0, options));
    }
    write(ScriptFrame.end());
    out.flush();
    return List.of();
  }

  private void write(String commands) throws IOException {
    if (!begun) {
      out.write(MessageHead.of(options, ""));
      out.write(HereDocument.ascii(ScriptFrame.head(options)));
      begun = true;
    }
    out.write(HereDocument.ascii(commands));
  }

  @Override
  public void close() {
    // The stream is the caller's.
  }
}
