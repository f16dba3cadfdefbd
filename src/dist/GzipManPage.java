import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** Does what gzip -9n does, as Debian asks for a man page. Ant's own task has no level. */
final class GzipManPage {
  public static void main(String[] args) throws IOException {
    GzipParameters best = new GzipParameters();
    best.setCompressionLevel(Deflater.BEST_COMPRESSION);
    try (OutputStream out =
        new GzipCompressorOutputStream(Files.newOutputStream(Path.of(args[1])), best)) {
      Files.copy(Path.of(args[0]), out);
    }
  }
}
