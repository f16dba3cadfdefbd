package org.safeshar.sets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelTest {
  private static String shown(@Nullable Label label) {
    return label == null ? "none" : label.number() + "/" + label.total() + " " + label.stem();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v12i034: Tool, version 2, Part02/05 | 2/5 tool version 2
          Re: REPOST tool (Part 2 of 5)       | 2/5 tool
          cat.gif [02/12] a fine cat          | 2/12 cat gif
          (3/4) cat.gif                       | 3/4 cat gif
          tool: 2 of 10                       | 2/10 tool
          tool, part 2                        | 2/0 tool
          tool kit 2 (of 3)                   | 2/3 tool
          tool, 1/88 version                  | none
          draft of 11/12/84                   | none
          counterpart 2                       | none
          tool patch 1 of 3                   | none
          shar 3.49                           | none
          """)
  void readsSubjects(String subject, String expected) {
    assertEquals(expected, shown(Label.ofMessage(subject, "")));
  }

  @Test
  void readsTheArchiveNameWhereTheSubjectIsSilent() {
    assertEquals(new Label(3, 0, "a tool", "tool"), Label.ofMessage("A tool", "tool/Part03"));
    assertNull(Label.ofMessage("A tool", "tool/patch3"));
  }

  @ParameterizedTest
  @CsvSource({
    "x/part02, 2/0 x/part",
    "tool.Part3.gz, 3/0 tool.part",
    "tool.07, 7/0 tool.",
    "tool.1, none",
    "part2/README, none"
  })
  void readsFileNames(String name, String expected) {
    assertEquals(expected, shown(Label.ofFile(name)));
  }
}
