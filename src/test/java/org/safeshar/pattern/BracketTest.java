package org.safeshar.pattern;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BracketTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "[a-c] false abc",
        "[]a] false ]a",
        "[a-] false -a",
        "[!a] false !a",
        "[^a-c] false !-1\\]^",
        "[!a-c] true !-1\\]^",
        "[^a] true ^a",
        "[a\\] false \\a",
        "[a\\]b] true ]ab",
        "[a\\-c] true -ac",
        "[[:digit:]b] true 1b",
        "[[.-.][=c=]] false -c"
      })
  void holdsTheBytesItLists(String text, boolean glob, String expected) {
    Bracket bracket = Bracket.parse("x" + text + "]", 1, glob);
    StringBuilder held = new StringBuilder();
    "!-1\\]^abc".chars().filter(bracket::matches).forEach(held::appendCodePoint);
    assertEquals(expected, held.toString());
    assertEquals(1 + text.length(), bracket.end());
  }

  @ParameterizedTest
  @ValueSource(strings = {"[", "[]", "[!]", "[a-", "[[:alpha:]", "[a\\]"})
  void isNullIfItNeverCloses(String text) {
    assertNull(Bracket.parse(text, 0, true));
  }
}
