package org.safeshar.create;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes an archive as one script, straight to a stream. */
final class SingleScript implements PartLayout {
  private final OutputStream out;
  private final PackOptions options;
  private final FrameCalls calls;
  private final Folders folders;
  private final CallLog log = new CallLog();
  // A file from a stream is listed at the end, since only then is its size known.
  private final StringBuilder rows = new StringBuilder();
  private int expected;
  private boolean begun;
  private boolean hasPayload;
  private boolean inFile;

  SingleScript(OutputStream out, PackOptions options, PackedNames contents) {
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.options = options;
    this.calls = new FrameCalls(options);
    this.folders = new Folders(contents, calls);
  }

  @Override
  public void expect(SourceFile file, long size) {
    rows.append(ContentsTable.row(file, size));
    expected++;
  }

  @Override
  public void folders(SourceFile member) throws IOException {
    write(folders.make(member));
  }

  @Override
  public void partOfFile(SourceFile file, byte[] data, int length) throws IOException {
    if (!inFile) {
      write(folders.make(file).then(calls.start(file)));
      inFile = true;
    }
    out.write(HereDocument.payload(data, 0, length, options));
    hasPayload |= length > 0;
  }

  @Override
  public void endOfFile(SourceFile file, byte[] data, int length, Tally tally) throws IOException {
    partOfFile(file, data, length);
    write(calls.finish(file, tally));
    inFile = false;
    if (expected > 0) {
      expected--;
    } else {
      rows.append(ContentsTable.row(file, tally.size()));
    }
  }

  @Override
  public void afterFiles(Calls command) throws IOException {
    write(command);
  }

  @Override
  public List<Path> finish() throws IOException {
    write(Calls.NONE);
    if (!hasPayload) {
      // A script without a here-document would be no archive to safeshar.
      out.write(HereDocument.text(new byte[0]));
    }
    out.write(HereDocument.ascii(ContentsTable.of(rows) + ScriptFrame.end(log.seal())));
    out.flush();
    return List.of();
  }

  private void write(Calls commands) throws IOException {
    if (!begun) {
      out.write(MessageHead.ofWhole(options));
      out.write(HereDocument.ascii(ScriptFrame.head(options, ContentsTable.of(rows))));
      rows.setLength(0);
      begun = true;
    }
    out.write(log.sealIfDue(Long.MAX_VALUE));
    out.write(log.add(commands));
  }

  @Override
  public void close() {
    // The stream is the caller's.
  }
}
