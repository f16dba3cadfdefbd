package org.safeshar.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Bytes;

class UuHeaderTest {
  @ParameterizedTest
  @CsvSource({
    "begin 644 a, false, 644, a",
    "begin 0755 my file.bin, false, 755, my file.bin",
    "begin 100644 a, false, 644, a",
    "begin 7 a, false, 7, a",
    "'begin  4755   a \r', false, 4755, a",
    "begin-base64 600 d/a, true, 600, d/a",
    "begin-encoded 644 bmEgbQ==, false, 644, na m",
    "begin-base64-encoded 644 bmFt, true, 644, nam",
    "begin-encoded-base64 644 bmFt, true, 644, nam"
  })
  void readsEveryVariant(String line, boolean base64, String mode, String name) {
    assertEquals(new UuHeader(base64, Integer.parseInt(mode, 8), name), UuHeader.parse(line));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "begin",
        "begin ",
        "begin 644",
        "begin 644 \r",
        "begin 648 a",
        "begin here now",
        "beginning 644 a",
        "begin 77777777777777 a",
        "begin-base64-base64 644 a",
        "begin-encoded 644 a.b",
        " begin 644 a"
      })
  void rejectsOtherLines(String line) {
    assertNull(UuHeader.parse(line));
  }

  @Test
  void findsTheBlockAfterProseThatLooksLikeAHeader() {
    Bytes text = Bytes.ofLatin1("x\nbegin 100 times\nand stop\nbegin 644 a\n#86)C\n`\nend\n");
    assertEquals("times", UuBlock.findHeader(text, 0, CodecSamples.budget()).header().name());
    UuBlock expected = new UuBlock(new UuHeader(false, 0644, "a"), 27, 39, 2);
    assertEquals(expected, UuBlock.find(text, 2, CodecSamples.budget()));
    assertNull(UuBlock.find(text, 39, CodecSamples.budget()));
  }
}
