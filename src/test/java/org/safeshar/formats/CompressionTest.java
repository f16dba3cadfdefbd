package org.safeshar.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.codec.CodecSamples;
import org.safeshar.codec.Ending;
import org.safeshar.codec.GzipCompressor;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.testing.RealTools;
import org.tukaani.xz.FilterOptions;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.X86Options;
import org.tukaani.xz.XZ;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

class CompressionTest {
  private static final byte[] DATA = CodecSamples.data(new Random(6), 250_000);
  private static final byte[] SHORT = Arrays.copyOf(DATA, 200);

  static List<Format> checkedFormats() {
    return List.of(Format.GZIP, Format.BZIP2, Format.XZ);
  }

  private static Bytes compress(Format format, byte[] data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    GzipParameters everyField = new GzipParameters();
    everyField.setFileName("name");
    everyField.setComment("comment");
    everyField.setHeaderCRC(true);
    try (OutputStream out =
        switch (format) {
          case GZIP -> new GzipCompressorOutputStream(bytes, everyField);
          case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
          default -> new XZOutputStream(bytes, new LZMA2Options(0));
        }) {
      out.write(data);
    }
    return Bytes.of(bytes.toByteArray());
  }

  private static Bytes xz(byte[] data, int dictionarySize, int check) throws IOException {
    LZMA2Options options = new LZMA2Options(0);
    options.setDictSize(dictionarySize);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new XZOutputStream(bytes, options, check)) {
      out.write(data);
    }
    return Bytes.of(bytes.toByteArray());
  }

  @ParameterizedTest
  @MethodSource("checkedFormats")
  void joinsStreamsAndNotesGarbage(Format format) throws IOException {
    Bytes streams = CodecSamples.join(compress(format, DATA), compress(format, SHORT));
    assertEquals(format, Format.at(streams.slice(0, 10), 0, Format.Kind.COMPRESSION));
    for (String tail : List.of("", "\0\0\0\0", "garbage")) {
      Budget budget = CodecSamples.budget();
      long free = budget.freeMemory();
      Decompressed result =
          format.decompress(CodecSamples.join(streams, Bytes.ofLatin1(tail)), budget);
      boolean garbage = tail.equals("garbage");
      assertEquals(
          List.of(Ending.COMPLETE, true, garbage),
          List.of(result.ending(), result.crcVerified(), result.trailingGarbage()));
      assertEquals(-1, CodecSamples.join(Bytes.of(DATA), Bytes.of(SHORT)).mismatch(result.bytes()));
      assertTrue(free - budget.freeMemory() < 100, "only the seams stay in memory");
    }
  }

  @ParameterizedTest
  @MethodSource("checkedFormats")
  void keepsTheStartOfDataThatIsCutShort(Format format) throws IOException {
    Bytes whole = compress(format, DATA);
    Decompressed result =
        format.decompress(whole.slice(0, whole.length() - 100), CodecSamples.budget());
    assertEquals(Ending.CUT_SHORT, result.ending());
    assertTrue(result.bytes().length() > DATA.length / 4);
    assertEquals(result.bytes().length(), result.bytes().mismatch(Bytes.of(DATA)));
  }

  @ParameterizedTest
  @MethodSource("checkedFormats")
  void noticesACutAnywhere(Format format) throws IOException {
    Bytes whole = compress(format, SHORT);
    for (int cut = 6; cut < whole.length(); cut++) {
      Ending ending = format.decompress(whole.slice(0, cut), CodecSamples.budget()).ending();
      assertEquals(Ending.CUT_SHORT, ending, "at " + cut);
    }
  }

  @ParameterizedTest
  @MethodSource("checkedFormats")
  void neverVerifiesChangedData(Format format) throws IOException {
    Bytes whole = compress(format, SHORT);
    Random random = new Random(7);
    for (int round = 0; round < 300; round++) {
      byte[] changed = whole.toArray();
      changed[random.nextInt(changed.length)] ^= (byte) (1 + random.nextInt(255));
      Decompressed result = format.decompress(Bytes.of(changed), CodecSamples.budget());
      if (result.crcVerified()) {
        assertArrayEquals(SHORT, result.bytes().toArray());
      } else {
        assertNotEquals("", result.problem());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("checkedFormats")
  void stopsABombAndAFloodOfEmptyStreams(Format format) throws IOException {
    Bytes bomb = compress(format, new byte[400_000]);
    Budget small = new Budget(Limits.defaults().with(Limit.OUTPUT, 100_000));
    assertThrows(LimitException.class, () -> format.decompress(bomb, small));
    Bytes flood = Bytes.ofLatin1(compress(format, new byte[0]).toLatin1().repeat(10_000));
    Budget brief = new Budget(Limits.defaults().with(Limit.STEPS, 1_000_000));
    assertThrows(LimitException.class, () -> format.decompress(flood, brief));
  }

  @Test
  void chargesADictionaryAsMemory() throws IOException {
    Bytes bytes = xz(new byte[2 << 20], 2 << 20, XZ.CHECK_CRC32);
    Budget budget = new Budget(Limits.defaults().with(Limit.MEMORY, 1 << 20));
    Exception e = assertThrows(LimitException.class, () -> Format.XZ.decompress(bytes, budget));
    assertTrue(e.getMessage().contains("--max-memory"));
    Bytes little = xz(SHORT, 2 << 20, XZ.CHECK_CRC32);
    assertArrayEquals(SHORT, Format.XZ.decompress(little, budget).bytes().toArray());
  }

  @Test
  void readsXzBlocksAsXzForJavaDoes() throws IOException {
    Random random = new Random(11);
    for (int round = 0; round < Integer.getInteger("streams", 40); round++) {
      ByteArrayOutputStream plain = new ByteArrayOutputStream();
      LZMA2Options options = new LZMA2Options(random.nextInt(7));
      options.setDictSize(4096 << random.nextInt(6));
      options.setLcLp(random.nextInt(3), random.nextInt(3));
      options.setPb(random.nextInt(5));
      FilterOptions[] filters =
          random.nextInt(4) == 0
              ? new FilterOptions[] {new X86Options(), options}
              : new FilterOptions[] {options};
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (XZOutputStream out =
          new XZOutputStream(packed, filters, List.of(0, 1, 4, 10).get(round % 4))) {
        for (int pieces = 1 + random.nextInt(200); pieces > 0; pieces--) {
          byte[] piece = new byte[random.nextInt(random.nextInt(60) == 0 ? 90_000 : 400)];
          int from = random.nextInt(1 + random.nextInt(5000));
          System.arraycopy(DATA, from, piece, 0, random.nextInt(5) == 0 ? 0 : piece.length);
          plain.write(piece);
          out.write(piece);
          if (random.nextInt(80) == 0) {
            out.endBlock();
          }
        }
      }
      Bytes whole = Bytes.of(packed.toByteArray());
      assertNotNull(XzLayout.of(whole, new Meter(null, 0)), "round " + round);
      assertArrayEquals(
          plain.toByteArray(),
          Format.XZ.decompress(whole, CodecSamples.budget()).bytes().toArray());
      for (int flips = 0; flips < 5; flips++) {
        byte[] changed = whole.toArray();
        changed[6 + random.nextInt(flips == 0 ? 30 : changed.length - 6)] ^=
            (byte) (1 << random.nextInt(8));
        Decompressed ours = Format.XZ.decompress(Bytes.of(changed), CodecSamples.budget());
        try (InputStream in = new XZInputStream(new ByteArrayInputStream(changed))) {
          assertArrayEquals(in.readAllBytes(), ours.bytes().toArray());
          assertEquals(Ending.COMPLETE, ours.ending());
        } catch (IOException e) {
          assertNotEquals(Ending.COMPLETE, ours.ending(), e + " in round " + round);
        }
      }
    }
  }

  @Test
  void aStreamWithoutACheckIsNotVerified() throws IOException {
    Decompressed result =
        Format.XZ.decompress(xz(SHORT, 4096, XZ.CHECK_NONE), CodecSamples.budget());
    assertEquals(
        List.of(Ending.COMPLETE, false, false),
        List.of(result.ending(), result.crcVerified(), result.trailingGarbage()));
  }

  @Test
  void readsWhatCompressWrites(@TempDir Path folder) throws IOException {
    RealTools.require("compress");
    Path file = Files.write(folder.resolve("data"), DATA);
    for (String bits : List.of("-b10", "-b12", "-b16")) {
      Bytes bytes = Bytes.of(CodecSamples.outputOf(file, "compress", "-f", bits));
      Decompressed result =
          Format.at(bytes, 0, Format.Kind.COMPRESSION).decompress(bytes, CodecSamples.budget());
      assertArrayEquals(DATA, result.bytes().toArray());
      assertFalse(result.crcVerified());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lzip",
        "lzma",
        "lz4",
        "lz4 -BD -BX",
        "lz4 -l",
        "zstd",
        "zstd --no-check",
        "zstd --long=27"
      })
  void readsWhatTheRealProgramWritesAndNoticesACut(String command, @TempDir Path folder)
      throws IOException {
    RealTools.require(command.split(" ", -1)[0]);
    Path file = Files.write(folder.resolve("data"), DATA);
    Bytes bytes = Bytes.of(CodecSamples.outputOf(file, command.split(" ", -1)));
    Format format = Format.at(bytes, 0, Format.Kind.COMPRESSION);
    Decompressed result =
        format.decompress(
            CodecSamples.join(bytes, Bytes.ofLatin1("\n--END--\n")), CodecSamples.budget());
    assertArrayEquals(DATA, result.bytes().toArray());
    assertEquals(List.of(new Decompressed.Seam(bytes.length(), DATA.length)), result.seams());
    assertEquals(!command.matches("lzma|lz4 -l|zstd --no-check"), result.crcVerified());
    for (long cut : List.of(20L, bytes.length() / 2, bytes.length() - 1)) {
      assertEquals(
          Ending.CUT_SHORT, format.decompress(bytes.slice(0, cut), CodecSamples.budget()).ending());
    }
    Random random = new Random(9);
    for (int round = 0; round < 10; round++) {
      byte[] changed = bytes.toArray();
      changed[20 + random.nextInt(changed.length - 20)] ^= 1;
      Decompressed damaged = format.decompress(Bytes.of(changed), CodecSamples.budget());
      assertTrue(!damaged.crcVerified() || Arrays.equals(DATA, damaged.bytes().toArray()));
    }
  }

  @Test
  void randomCodesAreAResultAndNoException() {
    Random random = new Random(8);
    int corrupt = 0;
    for (int round = 0; round < 300; round++) {
      Bytes bytes =
          CodecSamples.join(Bytes.ofLatin1("\037\235"), Bytes.of(CodecSamples.data(random, 99)));
      Ending ending = Format.COMPRESS.decompress(bytes, CodecSamples.budget()).ending();
      corrupt += ending == Ending.CORRUPT ? 1 : 0;
    }
    assertTrue(corrupt > 250);
  }

  @Test
  void theJdkReadsWhatIsCompressed() throws IOException {
    Bytes compressed = GzipCompressor.compress(Bytes.of(DATA), 9, CodecSamples.budget());
    try (InputStream in = new GZIPInputStream(compressed.open())) {
      assertArrayEquals(DATA, in.readAllBytes());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\037", "BZh", "BZh9 is how it starts", "#!/bin/sh"})
  void textIsNoFormat(String text) {
    assertNull(Format.at(Bytes.ofLatin1(text), 0, Format.Kind.COMPRESSION));
  }
}
