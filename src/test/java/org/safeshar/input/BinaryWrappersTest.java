package org.safeshar.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.safeshar.input.Wrap.ARCHIVE;
import static org.safeshar.input.Wrap.HEADER;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.safeshar.bytes.LimitException;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

class BinaryWrappersTest {
  private static final String SMALL = Wrap.archive("a", "one\n");

  @Test
  void memberNamesAreOnlyLabels() {
    for (String packed :
        List.of(
            Wrap.zip("../a", SMALL, "d/", "", "b", ARCHIVE),
            Wrap.tar("../a", SMALL, "b", ARCHIVE))) {
      Unwrapped result = Unwrapped.of(packed);
      assertEquals(List.of(SMALL, ARCHIVE), result.texts());
      assertEquals(
          List.of("in(../a)", "in(b)"), result.documents().stream().map(Document::name).toList());
      assertEquals(List.of(), result.messages(FindingCode.WRAPPER_CORRUPT));
    }
  }

  @Test
  void everyCutIsReportedAndEarlierMembersAreKept() {
    String zip = Wrap.zip("a", SMALL, "b", ARCHIVE);
    String tar = Wrap.tar("a", SMALL, "b", ARCHIVE);
    assertEveryCutReported(zip, zip.indexOf("PK\3\4", 4), zip.indexOf("PK\5\6"));
    assertEveryCutReported(tar, 1024, 2048);
    String twoStreams = Wrap.gzip(SMALL) + Wrap.gzip(ARCHIVE);
    assertEveryCutReported(twoStreams, Wrap.gzip(SMALL).length() + 2, twoStreams.length() - 1);
  }

  private static void assertEveryCutReported(String whole, int from, int to) {
    for (int length = from; length <= to; length += 4) {
      Unwrapped result = Unwrapped.of(whole.substring(0, length));
      assertFalse(result.messages(FindingCode.WRAPPER_CORRUPT).isEmpty(), "at " + length);
      assertEquals(1, result.holding(SMALL).size(), "at " + length);
    }
  }

  @Test
  void wrongCrcOfZipMemberIsReported() {
    StringBuilder zip = new StringBuilder(Wrap.zip("a", SMALL));
    int crc = zip.indexOf("PK\1\2") + 16;
    zip.setCharAt(crc, (char) (zip.charAt(crc) ^ 1));
    assertEquals(
        List.of("in: the zip archive is corrupt at the member 'a' (CRC error)"),
        Unwrapped.of(zip.toString()).messages(FindingCode.WRAPPER_CORRUPT));
  }

  @Test
  void aChainOfLongNamesIsNotHeld() {
    String tar = Wrap.tar("n".repeat(200), SMALL);
    String longNameRecord = tar.substring(0, 1024);
    Unwrapped result = Unwrapped.of(longNameRecord.repeat(5000) + tar);
    assertEquals(List.of(), result.messages(FindingCode.WRAPPER_CORRUPT));
    assertEquals(Unwrapped.of(tar).texts(), result.texts());
  }

  @Test
  void wrapperLimitHoldsAtItsEdge() {
    String packed = Wrap.message(SMALL);
    for (int layers = 0; layers < 8; layers++) {
      packed = Wrap.gzip(packed);
    }
    assertEquals(1, Unwrapped.of(packed).holding(SMALL).size());
    assertOverLimit(Limit.WRAPPERS, Limits.defaults(), Wrap.gzip(packed));
  }

  @Test
  void nestingFloodsAndBombsPassALimit() {
    String nested = "\n" + SMALL;
    for (int level = 0; level < 200; level++) {
      nested = Wrap.multipart("mixed", nested);
    }
    assertOverLimit(Limit.DEPTH, Limits.defaults(), HEADER + nested);
    assertOverLimit(Limit.DEPTH, Limits.defaults(), "\357\273\277".repeat(200) + SMALL);

    Limits few = Limits.defaults().with(Limit.ENTRIES, 2);
    assertOverLimit(Limit.ENTRIES, few, Wrap.mbox(Wrap.message("")).repeat(3));
    assertOverLimit(Limit.ENTRIES, few, Wrap.zip("a", "", "b", "", "c", ""));
    assertOverLimit(Limit.ENTRIES, few, HEADER + Wrap.multipart("mixed", "\na", "\nb", "\nc"));

    Limits small = Limits.defaults().with(Limit.OUTPUT, 1 << 16).with(Limit.RATIO, 1);
    assertOverLimit(Limit.OUTPUT, small, Wrap.zip("a", "x".repeat(1 << 20)));
    assertOverLimit(Limit.OUTPUT, small, Wrap.gzip("x".repeat(1 << 20)));
  }

  private static void assertOverLimit(Limit limit, Limits limits, String input) {
    String message =
        assertThrows(LimitException.class, () -> Unwrapped.under(limits, input)).getMessage();
    assertTrue(message.endsWith(limit.flag()), message);
  }

  @Test
  void randomDamageNeverEscapesAsAnException() {
    List<String> samples =
        List.of(
            Wrap.zip("a", SMALL, "b", ARCHIVE),
            Wrap.tar("n".repeat(200), SMALL).substring(0, 3072),
            Wrap.mbox(HEADER + Wrap.forwarded(HEADER + Wrap.quotedPrintable(Wrap.signed(SMALL)))),
            Wrap.batch(HEADER + Wrap.multipart("mixed", Wrap.base64(SMALL), Wrap.flowed(ARCHIVE))),
            Wrap.crlf(Wrap.html(Wrap.prefixed("> ", Wrap.fenced(SMALL)))),
            Wrap.fragment(1, 1, Wrap.message(SMALL)),
            Wrap.encoded("UTF-16BE", true, SMALL));
    Random random = new Random(1992);
    int found = 0;
    for (int round = 0; round < Integer.getInteger("mutations", 3000); round++) {
      StringBuilder text = new StringBuilder(samples.get(round % samples.size()));
      for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 1; edits--) {
        int at = random.nextInt(text.length());
        switch (random.nextInt(5)) {
          case 0 -> text.setLength(at + 1);
          case 1 -> text.delete(at, at + random.nextInt(30));
          case 2 -> text.insert(at, "\n\r -=<>&\"".charAt(random.nextInt(9)));
          default -> text.setCharAt(at, (char) random.nextInt(256));
        }
      }
      found += Unwrapped.of(text.toString()).holding(SMALL).size();
    }
    assertTrue(found > 300, "the damage left only " + found + " archives whole");
  }
}
