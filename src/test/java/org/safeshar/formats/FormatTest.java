package org.safeshar.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.codec.CodecSamples;
import org.safeshar.codec.Ending;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.testing.Installers;
import org.safeshar.testing.RealTools;

class FormatTest {
  private static final Bytes NOISE = Bytes.of(CodecSamples.data(new Random(1), 3000));

  @TempDir Path scratch;

  private Bytes made(String script) throws Exception {
    String files = "seq 2000 > a; echo b > b\n";
    RealTools.Result result =
        RealTools.shell("sh", (files + script).getBytes(StandardCharsets.UTF_8), scratch);
    assertEquals(0, result.status());
    return Bytes.ofLatin1(result.stdout());
  }

  private static Bytes fields(int length, Object... offsetsAndTexts) {
    StringBuilder text = new StringBuilder("\0".repeat(length - 1) + "x");
    for (int i = 0; i < offsetsAndTexts.length; i += 2) {
      String value = (String) offsetsAndTexts[i + 1];
      text.replace((int) offsetsAndTexts[i], (int) offsetsAndTexts[i] + value.length(), value);
    }
    return Bytes.ofLatin1(text.toString());
  }

  private static void assertFoundWhole(Format format, Bytes data) {
    Budget budget = CodecSamples.budget();
    Bytes amid = CodecSamples.join(NOISE, data, Bytes.ofLatin1("\n--\n"), NOISE);
    assertEquals(NOISE.length(), Format.next(amid, 0, budget));
    assertEquals(format, Format.at(amid, NOISE.length()));
    Reading reading = format.read(amid.slice(NOISE.length()), budget);
    assertEquals(
        List.of(data.length(), true, List.of()),
        List.of(reading.length(), reading.endKnown(), reading.faults()));
    assertTrue(reading.provesItself());
  }

  private static void assertCutIsNoticed(Format format, Bytes data) {
    Reading cut = format.read(data.slice(0, data.length() - 9), CodecSamples.budget());
    assertEquals(Ending.CUT_SHORT, cut.faults().get(0).ending());
  }

  @ParameterizedTest
  @CsvSource({
    "TAR, tar cf - a b",
    "ZIP, zip -q - a b",
    "CPIO, ls a b | cpio -o -H newc",
    "GZIP, gzip < a",
    "BZIP2, bzip2 < a",
    "XZ, xz --block-size=1000 < a",
    "LZIP, lzip < a",
    "LZ4, lz4 < a",
    "ZSTD, pzstd -c a",
    "COMPRESS, tar cf - a b | compress",
    "ELF, cat /bin/sh",
    "AR, bsdtar -cf z --format=ar a b; cat z",
    "SEVEN_ZIP, bsdtar -cf z --format=7zip a b; cat z"
  })
  void findsTheStartAndEndOfWhatRealProgramsWrite(Format format, String script) throws Exception {
    RealTools.require("zip", "cpio", "bzip2", "xz", "lzip", "lz4", "pzstd", "compress", "bsdtar");
    Bytes data = made(script);
    assertFoundWhole(format, data);
    if (format != Format.TAR && format != Format.CPIO && format != Format.COMPRESS) {
      assertCutIsNoticed(format, data);
    }
  }

  @Test
  void findsTheEndsThatHeadersState() {
    Map<Format, Bytes> samples =
        Map.of(
            Format.CAB, fields(300, 0, "MSCF", 8, "\54\1"),
            Format.SQUASHFS, fields(300, 0, "hsqs", 28, "\4", 40, "\54\1"),
            Format.RPM,
                fields(
                    300,
                    0,
                    "\355\253\356\333",
                    96,
                    "\216\255\350\1",
                    107,
                    "\1",
                    111,
                    "\4",
                    114,
                    "\3\350",
                    131,
                    "\244"),
            Format.MACH_O,
                fields(
                    300,
                    0,
                    "\317\372\355\376",
                    16,
                    "\1",
                    32,
                    "\31",
                    36,
                    "H",
                    72,
                    "\54",
                    80,
                    "\0\1"),
            Format.PE, fields(300, 0, "MZ", 60, "@", 64, "PE", 70, "\1", 104, "\0\1", 108, "\54"));
    samples.forEach(FormatTest::assertFoundWhole);
    samples.forEach(FormatTest::assertCutIsNoticed);
  }

  @Test
  void damageIsAResultAndNoException() throws Exception {
    RealTools.require("cpio", "compress", "zstd", "lz4");
    List<Bytes> fixed = new ArrayList<>();
    for (String script :
        List.of(
            "ls a b | cpio -o",
            "ls a b | cpio -o -H crc",
            "tar cf - b | compress",
            "zstd < a",
            "lz4 -l < a",
            "head -c 3000 /bin/sh")) {
      fixed.add(made(script));
    }
    Random random = new Random(12);
    int faulty = 0;
    for (int round = 0; round < Integer.getInteger("damaged", 3000); round++) {
      byte[] data =
          round % 3 == 0
              ? OddTars.generate(random)
              : round % 3 == 1
                  ? OddZips.generate(random)
                  : fixed.get(random.nextInt(fixed.size())).toArray();
      Format format =
          round % 50 == 2
              ? Format.ALL.get(random.nextInt(Format.ALL.size()))
              : round % 3 == 0 ? Format.TAR : Format.at(Bytes.of(data), 0);
      for (int left = random.nextInt(6); left > 0; left--) {
        int reach = Math.min(data.length, 1 << (5 + random.nextInt(9)));
        int at =
            random.nextBoolean() ? random.nextInt(reach) : data.length - 1 - random.nextInt(reach);
        data[at] =
            (byte)
                (random.nextBoolean()
                    ? "\0\377\20019,\n".charAt(random.nextInt(7))
                    : random.nextInt());
      }
      Bytes bytes =
          Bytes.of(data)
              .slice(0, random.nextBoolean() ? data.length : 1 + random.nextInt(data.length));
      Reading reading = format.read(bytes, CodecSamples.budget());
      assertTrue(reading.length() > 0 && reading.length() <= bytes.length(), "round " + round);
      assertTrue(ZipDirectory.startOfLastArchive(bytes, CodecSamples.budget()) < bytes.length());
      faulty += reading.faults().isEmpty() ? 0 : 1;
    }
    assertTrue(faulty > 1000);
  }

  @Test
  void aFormatWithoutALengthTakesAllThatFollows() {
    Bytes data = CodecSamples.join(Bytes.ofLatin1("Salted__"), NOISE);
    Reading reading = Format.at(data, 0).read(data, CodecSamples.budget());
    assertEquals(List.of(data.length(), false), List.of(reading.length(), reading.endKnown()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip < b", "tar cf - b | compress", "echo a signature", "cat /bin/sh"})
  void compressEndsWhereSomethingElseStarts(String behind) throws Exception {
    RealTools.require("compress");
    Bytes packed = made("tar cf t a; compress < t");
    Decompressed result =
        Format.COMPRESS.decompress(CodecSamples.join(packed, made(behind)), CodecSamples.budget());
    assertEquals(packed.length(), result.seams().get(0).input());
    assertEquals(Files.size(scratch.resolve("t")), result.seams().get(0).output());
    assertEquals(Ending.COMPLETE, result.ending());
  }

  @ParameterizedTest
  @CsvSource({"ZSTD, zstd", "LZ4, lz4"})
  void everyKindOfSkippableFrameIsSkipped(Format format, String program) throws Exception {
    RealTools.require(program);
    Bytes frame = made(program + " < b");
    for (char kind = 'P'; kind <= '_'; kind++) {
      Bytes skipped = Bytes.ofLatin1(kind + "*M\030\3\0\0\0abc");
      Bytes data = CodecSamples.join(skipped, frame, skipped, frame, skipped);
      assertFoundWhole(format, data);
      assertEquals("b\nb\n", format.decompress(data, CodecSamples.budget()).bytes().toLatin1());
    }
  }

  @Test
  void zstdIsHeldToTheSizeThatItStates() {
    // One raw block of two bytes, and an empty last one.
    for (char size = 1; size <= 3; size++) {
      Bytes frame = Bytes.ofLatin1("(\265/\375\200\0" + size + "\0\0\0\20\0\0ab\1\0\0");
      assertEquals(
          size == 2 ? Ending.COMPLETE : Ending.CORRUPT,
          Format.ZSTD.decompress(frame, CodecSamples.budget()).ending());
    }
  }

  /** Returns a frame of 128 KiB of zeros for each block, with a window of two to some power. */
  private static Bytes zstdOfZeros(int windowLog, int blocks) {
    return Bytes.ofLatin1(
        "(\265/\375\0"
            + (char) ((windowLog - 10) << 3)
            + "\2\0\20\0".repeat(blocks - 1)
            + "\3\0\20\0");
  }

  @Test
  void aZstdWindowIsChargedAsFarAsItCanFill() {
    Decompressed wide = Format.ZSTD.decompress(zstdOfZeros(27, 1030), CodecSamples.budget());
    assertEquals(
        List.of(Ending.COMPLETE, 1030L << 17), List.of(wide.ending(), wide.bytes().length()));
    assertEquals(
        Ending.COMPLETE,
        Format.ZSTD.decompress(zstdOfZeros(31, 2), CodecSamples.budget()).ending());
    Exception e =
        assertThrows(
            LimitException.class,
            () -> Format.ZSTD.decompress(zstdOfZeros(28, 2000), CodecSamples.budget()));
    assertTrue(e.getMessage().contains("--max-memory"), e.getMessage());
  }

  @Test
  void aStretchIsDecodedAndChargedOnce() throws IOException {
    byte[] tar = Installers.pack("tar", "f=" + "x".repeat(60_000));
    Bytes first = Bytes.of(Installers.gzip(tar));
    Bytes file = Bytes.of(Installers.after("#", first.toArray(), first.toArray(), NOISE.toArray()));
    Budget budget = new Budget(Limits.defaults().with(Limit.OUTPUT, 2L * tar.length));
    Decompressed both = Format.GZIP.decompress(file.slice(1), budget);
    Listing listing = Format.TAR.list(both.bytes().slice(tar.length), budget);

    // As dd does it: padded, cut into blocks, and joined again.
    Bytes padded = CodecSamples.join(file.slice(1 + first.length()), Bytes.of(new byte[9]));
    Bytes second = CodecSamples.join(padded.slice(0, 64), padded.slice(64, first.length()));
    assertEquals(1 + first.length(), file.offsetOf(second));
    Decompressed again = Format.GZIP.decompress(second, budget);
    assertEquals(tar.length, both.bytes().offsetOf(again.bytes()));
    assertTrue(again.crcVerified() && !again.trailingGarbage());
    assertSame(listing, Format.TAR.list(again.bytes(), budget));
    assertThrows(LimitException.class, () -> Format.GZIP.decompress(first, budget));
  }

  @Test
  void aStretchThatIsCutIsNotAnsweredByTheWhole() throws IOException {
    Bytes whole = Bytes.of(Installers.gzip(Installers.pack("tar", "f=text", "g=more")));
    Budget budget = CodecSamples.budget();
    Bytes tar = Format.GZIP.decompress(whole, budget).bytes();
    assertEquals(
        Ending.CUT_SHORT,
        Format.GZIP.decompress(whole.slice(0, whole.length() - 1), budget).ending());
    assertEquals(2, Format.TAR.list(tar, budget).members().size());
    assertEquals(
        Ending.CUT_SHORT, Format.TAR.list(tar.slice(0, 514), budget).members().get(0).ending());
  }
}
