package org.safeshar.commands.encoding;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileException;

/**
 * POSIX {@code uncompress}, {@code zcat} and {@code compress -d}, and the gzip, bzip2, xz, lzma,
 * lzip, lz4 and zstd programs, with {@code -c -d -f -k -n -o -q -t -V --rm} and a level. Options
 * for threads, memory and progress change nothing, and pigz and its like are other names.
 *
 * <p>Deviations: only gzip compresses, always as with {@code -n}, and its bytes may differ from GNU
 * gzip's. Levels above 6 act as 6. A file with several names is treated like any other.
 */
public final class Compressor implements Command {
  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "cdfknqt0123456789vVT:p:M:F:o:@#",
            "stdout=c",
            "to-stdout=c",
            "decompress=d",
            "uncompress=d",
            "force=f",
            "keep=k",
            "no-name=n",
            "quiet=q",
            "test=t",
            "verbose=v",
            "version=V",
            "threads=T",
            "processes=p",
            "memory=M",
            "memlimit=M",
            "memlimit-decompress=M",
            "format=F",
            "long=@",
            "no-progress=@",
            "no-sparse=@",
            "no-warn=@",
            "rm=#",
            "fast=1",
            "best=9");
    if (options.has('V')) {
      call.out().append(CompressorFamily.of(call.name()).version() + "\n");
      return 0;
    }
    CompressorRun run = new CompressorRun(call, options);
    int status = 0;
    for (String operand : options.inputs()) {
      int result;
      try {
        result = run.process(operand);
      } catch (FileException e) {
        call.error(e);
        result = 1;
      } catch (UsageException e) {
        call.error(operand + ": " + e.getMessage());
        result = e.status();
      }
      // Status 1 is an error and 2 a warning, so 1 wins.
      status = status == 1 || result == 0 ? status : result;
    }
    return status;
  }
}
