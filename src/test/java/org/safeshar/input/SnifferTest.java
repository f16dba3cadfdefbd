package org.safeshar.input;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.safeshar.input.Wrap.ARCHIVE;

import java.util.List;
import org.junit.jupiter.api.Test;

class SnifferTest {
  @Test
  void archiveThatSaysWhatItIsIsPlain() {
    for (String text :
        List.of(ARCHIVE, Wrap.message(ARCHIVE), Wrap.crlf(ARCHIVE), "sed 's/^X//' >a <<E\n")) {
      assertTrue(Sniffer.isPlainlyArchive(Wrap.bytes(text)), text);
      assertTrue(Sniffer.mightHoldArchive(Wrap.bytes(text)), text);
    }
  }

  @Test
  void wrappersAndScriptsOnlyMightHoldOne() {
    for (String text :
        List.of(
            Wrap.gzip(ARCHIVE),
            Wrap.zip("a", ARCHIVE),
            Wrap.tar("a", ARCHIVE),
            Wrap.encoded("UTF-16LE", false, ARCHIVE),
            Wrap.html(ARCHIVE),
            Wrap.fenced(ARCHIVE),
            Wrap.prefixed("> ", ARCHIVE),
            Wrap.HEADER + Wrap.base64(ARCHIVE),
            Wrap.fragment(2, 3, "text\n"),
            "begin 644 a\n",
            "#!/bin/sh\ncat > a <<EOF\n")) {
      assertTrue(Sniffer.mightHoldArchive(Wrap.bytes(text)), text);
      assertFalse(Sniffer.isPlainlyArchive(Wrap.bytes(text)), text);
    }
  }

  @Test
  void proseAndPicturesHoldNone() {
    for (String text :
        List.of(
            "", Wrap.message("We begin at 10.\nx = 1 << 4;\n"), "\211PNG\r\n\032\n\0\0\0\rIHDR")) {
      assertFalse(Sniffer.mightHoldArchive(Wrap.bytes(text)), text);
      assertFalse(Sniffer.isPlainlyArchive(Wrap.bytes(text)), text);
    }
  }
}
