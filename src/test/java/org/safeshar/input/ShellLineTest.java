package org.safeshar.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.input.ShellLine.Kind;

class ShellLineTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          BANNER    ~ # This is a shell archive.
          BANNER    ~ : this is a shar file
          BANNER    ~ # This is kit.01, a shell archive
          MENTION   ~ # End of shell archive
          SHEBANG   ~ #!/usr/bin/env bash
          UUENCODED ~ begin 644 a
          UUENCODED ~ M86)C86)C86)C86)C86)C86)C86)C86)C86)C86)C86)C86)C86)C86)C86)#
          EXIT      ~ exit 0
          OTHER     ~ #!/usr/share/bin/perl
          OTHER     ~ This is a shell archive.
          OTHER     ~ MANY PEOPLE WRITE IN CAPITALS, AND SOME LINES ARE JUST AS BIG
          OTHER     ~ x = 1 << 4;
          OTHER     ~ Xcat >a <<E
          OTHER     ~ echo # cat >a <<E
          OTHER     ~ cat >a <<"E
          """)
  void classifies(Kind expected, String line) {
    assertEquals(expected, ShellLine.of(line).kind());
  }

  @Test
  void namesTheWriterAndDelimiterOfAHereDocument() {
    assertEquals(
        new ShellLine(Kind.HERE_DOCUMENT, true, "sed", "END OF a"),
        ShellLine.of(" if true; then /bin/sed 1d <<- 'END OF'\\ a >a"));
  }

  @Test
  void aHereDocumentHidesTheOnesInsideIt() {
    HereDocumentTracker payload = new HereDocumentTracker();
    assertEquals(
        List.of(false, false, false, true, false),
        Stream.of("cat <<A", "cat <<B", "B", "\tA", "A").map(payload::follow).toList());
  }
}
