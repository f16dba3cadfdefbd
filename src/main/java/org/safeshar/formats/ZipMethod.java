package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;

/** The ways of packing a zip member that are no formats by themselves. */
final class ZipMethod extends Compression {
  static final int STORED = 0;
  static final int DEFLATED = 8;

  private static final int SHRUNK = 1;
  private static final int IMPLODED = 6;
  private static final int DEFLATED_64 = 9;
  private static final int STEPS_TO_OPEN = 20_000;
  private static final int STEPS_PER_INPUT_BYTE = 10;

  private final int method;
  private final Bytes header;

  // Inflating is cheap for each byte; the old methods are not.
  private ZipMethod(int method, Bytes header) {
    super(method == DEFLATED ? 3 : 64);
    this.method = method;
    this.header = header;
  }

  /** Returns what decodes the member that has this header, or null if its method is not known. */
  static @Nullable Compression of(int method, Bytes header) {
    return switch (method) {
      case SHRUNK, IMPLODED, DEFLATED, DEFLATED_64 -> new ZipMethod(method, header);
      case 12 -> (Compression) Format.BZIP2.handler;
      case 20, 93 -> (Compression) Format.ZSTD.handler;
      case 95 -> (Compression) Format.XZ.handler;
      default -> null;
    };
  }

  @Override
  List<Decoder> decoders(Bytes stream, Meter meter) {
    return List.of(method == DEFLATED ? new DeflateDecoder(stream) : Rare.of(this, stream));
  }

  /** Commons Compress offers the oldest methods only behind a member's header. */
  private static final class Rare extends LibraryDecoder {
    private final ZipMethod codec;
    private final Bytes data;

    private Rare(ZipMethod codec, Bytes data) {
      this.codec = codec;
      this.data = data;
    }

    static Decoder of(ZipMethod codec, Bytes data) {
      return new Rare(codec, data);
    }

    @Override
    InputStream start(Meter meter) throws IOException {
      meter.step(STEPS_TO_OPEN);
      InputStream input = new MeteredInput(data, meter, 0, STEPS_PER_INPUT_BYTE);
      if (codec.method == DEFLATED_64) {
        return new Deflate64CompressorInputStream(input);
      }
      ZipArchiveInputStream zip =
          new ZipArchiveInputStream(
              new SequenceInputStream(codec.header.open(), input), "ISO-8859-1");
      zip.getNextEntry();
      return zip;
    }

    @Override
    void finish() {
      streamLength = data.length();
    }
  }
}
