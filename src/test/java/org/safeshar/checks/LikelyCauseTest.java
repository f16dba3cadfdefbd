package org.safeshar.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Limits;
import org.safeshar.model.Measure;

class LikelyCauseTest {
  private static final String SENT =
      "int main(void)\n{\n\tif (ready)  \n\t\treturn 1;\n\treturn  0;\n}\nFrom here on, nothing\n";

  private static String causeOf(String sent, String received) {
    try (Budget budget = new Budget(Limits.defaults())) {
      long excess = received.length() - sent.length();
      return LikelyCause.of(Bytes.ofLatin1(received), Measure.BYTES, excess, budget);
    }
  }

  @Test
  void namesWhatMailersDo() {
    assertEquals("tabs expanded", causeOf(SENT, SENT.replace("\t", " ".repeat(8))));
    assertEquals("blanks collapsed", causeOf(SENT, SENT.replaceAll("[ \t]+", " ")));
    assertEquals("line ends changed to CRLF", causeOf(SENT, SENT.replace("\n", "\r\n")));
    assertEquals("line ends changed from CRLF", causeOf(SENT.replace("\n", "\r\n"), SENT));
    assertEquals("From changed to >From", causeOf(SENT, SENT.replace("From", ">From")));
    assertEquals("trailing blanks stripped", causeOf(SENT, SENT.replace("  \n", "\n")));
    assertEquals("trailing blanks added", causeOf(SENT.replace("  \n", "\n"), SENT));
    assertEquals("leading dots dropped", causeOf(SENT + "...!host\n", SENT + "..!host\n"));
    assertEquals("lines lost", causeOf(SENT, SENT.replace("int main(void)\n", "")));
  }

  @Test
  void saysNothingWhereTheNumbersShowNothing() {
    assertNull(causeOf(SENT, SENT.replace("ready", "not ready")));
    assertNull(causeOf("\0" + SENT + SENT, "\0" + SENT));
  }
}
