package org.safeshar.codec;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;

class UuDecoderTest {
  private static Decoded decode(String body, boolean base64) {
    return UuDecoder.decodeBody(Bytes.ofLatin1(body), 0, base64, CodecSamples.budget());
  }

  private static String bodyOf(byte[] data, boolean base64) throws IOException {
    String block = CodecSamples.uuencode(data, new UuHeader(base64, 0644, "a"), false);
    return block.substring(block.indexOf('\n') + 1);
  }

  /** A slash stands for a line feed. */
  @ParameterizedTest
  @CsvSource({
    "'#86)C/`/end/more', false, COMPLETE, abc, 3, more",
    "'#86)C/end', false, COMPLETE, abc, 2, ''",
    "'#86)C//#86)C///end /', false, COMPLETE, abcabc, 6, ''",
    "'#86)C/', false, CUT_SHORT, abc, 1, ''",
    "'#86)C/&86)C9&', false, CUT_SHORT, abcabcd, 2, ''",
    "'#86)C//-- /me', false, CUT_SHORT, abc, 2, '-- /me'",
    "'#86)C/`/#86)C/end', false, CUT_SHORT, abc, 2, '#86)C/end'",
    "'#86)C/begin 644 b/', false, CUT_SHORT, abc, 1, 'begin 644 b/'",
    "'#86)C/#86)c/end', false, CORRUPT, abc, 1, '#86)c/end'",
    "'#86)C#86)C/end', false, CORRUPT, '', 0, '#86)C#86)C/end'",
    "'#86)C/ending/', false, CORRUPT, abc, 1, ending/",
    "'#86)`/&86)C/end', false, CORRUPT, ab@, 1, '&86)C/end'",
    "'#86)Cn#6%@x/ /end', false, COMPLETE, abc, 3, ''",
    "'1MK7X/+/end/more', false, COMPLETE, abc, 3, more",
    "'4MK7XMK7a/4MK7XMK7/+/end', false, CORRUPT, abcabf, 1, '4MK7XMK7/+/end'",
    "'YW/Jj/YQ==/====/more', true, COMPLETE, abca, 4, more",
    "'YWJj/', true, CUT_SHORT, abc, 1, ''",
    "'YWJj/Path: x/', true, CORRUPT, abc, 1, 'Path: x/'",
    "'YWJjZ/====/', true, CORRUPT, abc, 1, ====/"
  })
  void saysHowABlockEnded(
      String body, boolean base64, Ending ending, String kept, long lines, String rest) {
    Decoded decoded = decode(body.replace('/', '\n'), base64);
    assertEquals(ending, decoded.ending());
    assertEquals(kept, decoded.bytes().toLatin1());
    assertEquals(lines, decoded.lines());
    assertEquals(rest, body.substring((int) decoded.end()));
  }

  @Test
  void undoesWhatMailDoes() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      byte[] data = CodecSamples.data(random, random.nextInt(round == 0 ? 300_000 : 400));
      boolean base64 = round % 4 == 3;
      String body = bodyOf(data, base64);
      if (!base64) {
        body = random.nextBoolean() ? body.replace("`\nend", "end") : body;
        body = random.nextBoolean() ? body.replace('`', ' ') : body;
        body = random.nextBoolean() ? body.replaceAll("(?m)^(M.*)$", "$1z") : body;
        body = random.nextBoolean() ? body.replaceAll("(?m) +$", "") : body;
      }
      body = random.nextBoolean() ? body.replace("\n", "\r\n") : body;
      Decoded decoded = decode(body, base64);
      assertEquals(Ending.COMPLETE, decoded.ending(), body);
      assertArrayEquals(data, decoded.bytes().toArray(), body);
      assertEquals(body.length(), decoded.end());
    }
  }

  @Test
  void undoesADoubledDotAndADashEscape() throws IOException {
    Random random = new Random(4);
    for (int round = 0; round < 2000; round++) {
      byte[] data = new byte[45 * random.nextInt(3) + 13 + round % 2];
      random.nextBytes(data);
      String plain = bodyOf(data, false);
      String escaped =
          plain.replace("\n.", "\n..").replaceAll("^\\.", "..").replaceAll("(?m)^-", "- -");
      String guarded = plain.replaceAll("(?m)^(.....*)$", "$1Q");

      assertArrayEquals(data, decode(escaped, false).bytes().toArray(), escaped);
      assertArrayEquals(data, decode(plain.replace('`', ' '), false).bytes().toArray(), plain);
      if (data.length > 45) {
        assertArrayEquals(data, decode(guarded, false).bytes().toArray(), guarded);
      }
    }
  }

  @Test
  void takesAMissingLastCharacterForABlankOnlyIfTheEncoderMayWriteOne() {
    String zeros = "M" + "`".repeat(60) + "\n";
    String stripped = "#86%\n";
    String withBlank = "&86% 86)C\n";

    Decoded unsure = decode(zeros + stripped + "end", false);
    Decoded sure = decode(zeros.repeat(50) + stripped + withBlank + "end", false);
    Decoded damaged = decode(zeros.repeat(50) + stripped + "end", false);

    assertEquals("\0".repeat(45) + "aa@", unsure.bytes().toLatin1());
    assertEquals(2, unsure.paddedLine());
    assertEquals("\0".repeat(2250) + "aa@aa@abc", sure.bytes().toLatin1());
    assertEquals(0, sure.paddedLine());
    assertEquals(Ending.CORRUPT, damaged.ending());
    assertEquals(50, damaged.lines());
    assertEquals(2250, damaged.bytes().length());
    assertEquals(Ending.CORRUPT, decode(zeros + "#86$\nend", false).ending());
  }

  @Test
  void agreesWithAPlainDecoderOnAnyLine() {
    Random random = new Random(2);
    for (int round = 0; round < 5000; round++) {
      int count = 1 + random.nextInt(63);
      StringBuilder line = new StringBuilder().append((char) (' ' + count));
      for (int left = (count + 2) / 3 * 4 - random.nextInt(4); left > 0; left--) {
        line.append((char) (' ' + random.nextInt(random.nextInt(60) == 0 ? 224 : 65)));
      }
      byte[] expected = decodeBitByBit(line.toString(), count);
      Decoded decoded = decode(line + "\nend\n", false);
      assertEquals(expected == null ? Ending.CORRUPT : Ending.COMPLETE, decoded.ending());
      assertArrayEquals(expected == null ? new byte[0] : expected, decoded.bytes().toArray());
      assertEquals(expected != null, UuLines.mightBeBody(read(line.toString()), false));
    }
  }

  private static byte[] decodeBitByBit(String line, int count) {
    byte[] data = new byte[count];
    for (int bit = 0; bit < 8 * count; bit++) {
      char character = 1 + bit / 6 < line.length() ? line.charAt(1 + bit / 6) : ' ';
      if (character > '`') {
        return null;
      }
      data[bit / 8] |= (byte) ((((character - ' ') >> (5 - bit % 6)) & 1) << (7 - bit % 8));
    }
    return data;
  }

  @Test
  void theFastPathChangesNothing() throws IOException {
    Random random = new Random(9);
    for (int round = 0; round < 600; round++) {
      boolean base64 = round % 3 == 0;
      String sound = bodyOf(CodecSamples.data(random, 400 + random.nextInt(3000)), base64);
      sound = random.nextBoolean() ? sound.replace('`', ' ') : sound;
      StringBuilder body = new StringBuilder(round % 4 == 0 ? sound.replace("\n", "\r\n") : sound);
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        int at = random.nextInt(body.length());
        at = random.nextBoolean() ? at : Math.max(0, body.indexOf("\n", at) + random.nextInt(2));
        String put = List.of("", "\n", "\r", " ", "=", "A", "~", "`").get(random.nextInt(8));
        body.replace(at, at + random.nextInt(2), put);
      }
      Bytes text = Bytes.ofLatin1(body.toString());
      Decoded plain = UuDecoder.decodeLineByLine(text, base64, CodecSamples.budget());
      Decoded fast = UuDecoder.decodeBody(text, 0, base64, CodecSamples.budget());
      assertEquals(new Decoded(fast.bytes(), plain.ending(), plain.end(), plain.lines()), fast);
      assertEquals(-1, plain.bytes().mismatch(fast.bytes()));
    }
  }

  @Test
  void keepsARightPrefixWhereverTheTextIsCut() throws IOException {
    byte[] data = CodecSamples.data(new Random(3), 100);
    for (boolean base64 : new boolean[] {false, true}) {
      String body = bodyOf(data, base64);
      for (int cut = 0; cut < body.length() - 1; cut++) {
        Decoded decoded = decode(body.substring(0, cut), base64);
        byte[] kept = decoded.bytes().toArray();
        assertNotEquals(Ending.COMPLETE, decoded.ending());
        assertArrayEquals(Arrays.copyOf(data, kept.length), kept);
      }
    }
  }

  @Test
  void tellsFullLinesFromProse() {
    assertTrue(UuLines.isFullBody(read("M" + "86)C".repeat(15) + "\r"), false));
    assertTrue(UuLines.isFullBody(read("YWJj".repeat(15)), true));
    assertFalse(UuLines.isFullBody(read("MORE TO COME"), false));
    assertFalse(UuLines.isFullBody(read("M" + "ore ".repeat(15)), false));
    assertFalse(UuLines.isFullBody(read("=".repeat(60)), true));
    assertFalse(UuLines.isFullBody(read("Regards"), true));
  }

  private static LineReader read(String text) {
    LineReader line = LineReader.whole(Bytes.ofLatin1(text), CodecSamples.budget());
    assertTrue(line.next());
    return line;
  }
}
