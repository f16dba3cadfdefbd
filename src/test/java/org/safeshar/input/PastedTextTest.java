package org.safeshar.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.safeshar.input.Wrap.ARCHIVE;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.FindingCode;

class PastedTextTest {
  private static final String SMALL = Wrap.archive("a", "one\n");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Subject: x\r\nFrom: y\r\n\r\nProse from DOS.\r\n",
        "10%\r20%\r30%\rdone\n",
        "Put it in a <pre> element.\n",
        "Heading\n~~~~~~~\n\n",
        "```\nan unclosed fence\n",
        "For example:\n\n    cat > example <<EOF\n    text\n    EOF\n\n",
        "> #!/bin/sh\n> cat > old <<E\n> old\n> E\n\n",
        "-----BEGIN PGP SIGNED MESSAGE-----\n\n",
        "Subject: decoded on saving\nContent-Transfer-Encoding: base64\n\n",
        "Subject: x\nContent-Type: multipart/mixed; boundary=never\n\n",
        "From the author:\nhello\n"
      })
  void nothingAboveAnArchiveThatNeedsNoRepairCausesOne(String above) {
    Unwrapped result = Unwrapped.of(above + ARCHIVE);
    assertEquals(1, result.documents().size());
    assertEquals(1, result.holding(ARCHIVE).size());
    assertEquals(List.of(), result.findings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if true; then\n  cat > a <<END\n  ```\n> #!/bin/sh\n> cat <<Q\n> Q\nEND\nfi\n",
        "if true; then\n\tcat > a <<-END\n\ttext\n\tEND\nfi\n",
        "sed 's/^-//' > a <<END\n-#!/bin/sh\n-cat > b <<E\n-E\nEND\n",
        "*** 1,3 ****\n  #!/bin/sh\n  cat > a <<E\n  E\n",
        "- *** 1,3 ****\n-   #!/bin/sh\n-   cat > a <<E\n-   E\n",
        "0a1,3\n> #!/bin/sh\n> cat > a <<E\n> E\n",
        "@@ -1,3 +0,0 @@\n-#!/bin/sh\n-cat > a <<E\n-E\n",
        "> @@ -1,3 +1,3 @@\n>  #!/bin/sh\n>  cat > a <<E\n>  E\n",
        "Run\n\n\t#!/bin/sh\n\trm lock\n\nand see.\n"
      })
  void scriptsAndPatchesPassUnchanged(String text) {
    Unwrapped result = Unwrapped.of(text);
    assertEquals(List.of(text), result.texts());
    assertEquals(List.of(), result.findings());
  }

  @ParameterizedTest
  @ValueSource(strings = {">", "> > ", ">> ", "| ", ": ", "\t", " ", "JB> ", "  > "})
  void anyUniformPrefixIsRemoved(String prefix) {
    Unwrapped result = Unwrapped.of("You wrote:\n" + Wrap.prefixed(prefix, ARCHIVE) + "Thanks.\n");
    assertEquals(List.of(ARCHIVE), result.texts());
    assertEquals(2, result.documents().get(0).firstLine());
    assertEquals(1, result.messages(FindingCode.INPUT_REPAIRED).size());
  }

  @Test
  void quotedScriptNeedsNoBannerAndMayIndentItsCommands() {
    String script = "if true; then\n  cat > a <<END\n>text\nEND\nfi\n";
    String quoted = Wrap.prefixed("> ", script).replace("> >", ">>");
    assertEquals(List.of(script), Unwrapped.of(quoted).texts());
  }

  @Test
  void quotedArchiveThatIsCutShortIsStillTaken() {
    String cut = SMALL.substring(0, SMALL.indexOf("END\nexit"));
    assertEquals(List.of(cut), Unwrapped.of(Wrap.prefixed("> ", cut) + "[snip]\n").texts());
  }

  @Test
  void quotedArchiveGivesWayToOneThatIsNotQuoted() {
    Unwrapped result = Unwrapped.of(Wrap.prefixed("> ", SMALL) + "Use this:\n" + ARCHIVE);
    assertEquals(0, result.holding(SMALL).size());
    assertEquals(1, result.holding(ARCHIVE).size());
    assertEquals(1, result.messages(FindingCode.PROSE_SKIPPED).size());
  }

  @Test
  void quotedUuencodingIsTaken() {
    String block = "begin 644 a\n#86)C\n`\nend\n";
    assertEquals(List.of(block), Unwrapped.of(Wrap.prefixed("> ", block)).texts());
  }

  @Test
  void fenceInsidePayloadDoesNotCloseTheBlock() {
    Unwrapped result =
        Unwrapped.of("```\nsh file\n```\n```\n" + ARCHIVE + "```\n~~~\n" + SMALL + "~~~");
    assertEquals(List.of(ARCHIVE, SMALL), result.texts());
    assertEquals(5, result.documents().get(0).firstLine());
  }

  @Test
  void htmlLosesItsTagsAndEntities() {
    String page =
        "<html>"
            + "<p>padding</p>".repeat(200)
            + "<PRE><code>cat &gt; a &#60;&#x3c;E<br>"
            + "<a href=\"x>y\">link</a>&nbsp;&eacute;&#8364; &amp;lt; &unknown; a < b &#99999999;\n"
            + "E\n</code></PRE>";
    assertEquals(
        List.of(Latin1.encode("cat > a <<E\nlink é€ &lt; &unknown; a < b &#99999999;\nE\n")),
        Unwrapped.of(page).texts());
  }

  @Test
  void cutPageAndUnsignedTextAreDamageButAreUsed() {
    for (String whole : List.of(Wrap.html(SMALL), Wrap.signed(SMALL))) {
      Unwrapped result = Unwrapped.of(whole.substring(0, whole.indexOf("exit 0\n") + 7));
      assertEquals(List.of(SMALL), result.texts());
      assertEquals(1, result.messages(FindingCode.WRAPPER_CORRUPT).size());
    }
  }

  @Test
  void paddingIsRemovedOnlyWhereItHidesTheDelimiter() {
    assertEquals(List.of(ARCHIVE), Unwrapped.of(ARCHIVE.replace("\n", " \n")).texts());
    String continued = SMALL.replace("name=", "true && \\\nname=");
    assertEquals(
        List.of(continued), Unwrapped.of(continued.replaceAll("(?<!\\\\)\n", " \n")).texts());
    StringBuilder cards = new StringBuilder();
    SMALL.lines().forEach(line -> cards.append(line).append(" ".repeat(80 - line.length()) + "\n"));
    assertEquals(List.of(SMALL), Unwrapped.of(cards.toString()).texts());
    String intact = SMALL.replace("\n", " \n").replace("\nEND \n", "\nEND\n");
    assertEquals(List.of(intact), Unwrapped.of(intact).texts());
  }

  @Test
  void carriageReturnsAloneEndLines() {
    String message = Wrap.message(SMALL).replace('\n', '\r');
    assertEquals(1, Unwrapped.of(message).holding(SMALL).size());
    assertEquals(1, Unwrapped.of(message + "\n").holding(SMALL).size());
  }

  @Test
  void archiveAppendedToOneFromDosKeepsItsOwnCarriageReturns() {
    assertEquals(List.of(SMALL + ARCHIVE), Unwrapped.of(Wrap.crlf(SMALL) + ARCHIVE).texts());
  }

  @Test
  void utf16KeepsPairsThatStraddleABufferAndReportsACutOne() {
    String archive = Wrap.archive("a", Latin1.encode("x😀".repeat(9000) + "\n"));
    String encoded = Wrap.encoded("UTF-16LE", true, archive);
    assertEquals(List.of(archive), Unwrapped.of(encoded).texts());
    assertEquals(
        List.of("in:7: the UTF-16LE text is cut short or invalid"),
        Unwrapped.of(encoded.substring(0, encoded.length() - 1))
            .messages(FindingCode.WRAPPER_CORRUPT));
  }

  @Test
  void lostLineBreaksAreDamageAndGiveNoText() {
    for (String archive : List.of(SMALL, Wrap.message(Wrap.archive("a", "text\n".repeat(500))))) {
      Unwrapped result = Unwrapped.of(archive.replace('\n', ' '));
      assertEquals(List.of(), result.texts());
      assertEquals(1, result.messages(FindingCode.LINE_BREAKS_LOST).size());
    }
  }

  @Test
  void collapsedBlanksDrawAWarningOnlyWithEvidence() {
    String code = Wrap.archive("a.c", "if (x) {\n\ty();\n}\n".repeat(10));
    String banner = SMALL.replace("archive.", "archive.  Remove anything before this line");
    for (String intact : List.of(code, banner)) {
      assertEquals(List.of(), Unwrapped.of(intact).findings());
      String collapsed = intact.replaceAll("[ \t]+", " ");
      assertEquals(1, Unwrapped.of(collapsed).messages(FindingCode.BLANKS_COLLAPSED).size());
    }
    assertTrue(Unwrapped.of(SMALL).findings().isEmpty());
  }
}
