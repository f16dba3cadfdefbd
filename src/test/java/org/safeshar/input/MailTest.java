package org.safeshar.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.safeshar.input.Wrap.ARCHIVE;
import static org.safeshar.input.Wrap.ENVELOPE;
import static org.safeshar.input.Wrap.HEADER;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.safeshar.codec.UuEncoder;
import org.safeshar.codec.UuHeader;
import org.safeshar.model.FindingCode;

class MailTest {
  private static final String SMALL = Wrap.archive("a", "one\n");

  private static String posting(String subject, String body) {
    return "Path: a!b\nSubject: " + subject + "\n\n" + body;
  }

  private static List<String> subjects(Unwrapped result) {
    return result.documents().stream().map(Document::subject).toList();
  }

  @Test
  void headerGivesLabelsAndNeedsNoNote() {
    String body = "Archive-name: demo/part02\nSubject: the author's\n\n" + SMALL;
    Unwrapped result = Unwrapped.of(posting("=?utf-8?Q?d=C3=A9mo?=,\n part 2/3", body));
    Document document = result.documents().get(0);
    assertEquals("démo, part 2/3", document.subject());
    assertEquals("demo/part02", document.archiveName());
    assertEquals(5, document.firstLine());
    assertEquals(List.of(body), result.texts());
    assertEquals(List.of(), result.findings());
  }

  @Test
  void forwardedPostingKeepsTheSubjectThatNumbersIt() {
    assertEquals(
        List.of("part 2/3"), subjects(Unwrapped.of(Wrap.message(posting("part 2/3", SMALL)))));
  }

  @Test
  void mailboxGivesEachMessageWithItsLine() {
    Unwrapped result =
        Unwrapped.of(Wrap.mbox(posting("one", SMALL)) + Wrap.mbox(posting("two", ARCHIVE)));
    assertEquals(List.of(SMALL, ARCHIVE), result.texts());
    assertEquals(List.of("one", "two"), subjects(result));
    assertEquals(17, result.documents().get(1).firstLine());
  }

  @Test
  void unquotedMessageInPayloadNeitherSplitsNorUnquotes() {
    assertEquals(List.of(ARCHIVE), Unwrapped.of(ENVELOPE + posting("one", ARCHIVE)).texts());
  }

  @Test
  void messageThatIsCutShortDoesNotSwallowTheNext() {
    String cut = SMALL.substring(0, SMALL.indexOf("END\nexit"));
    Unwrapped result =
        Unwrapped.of(Wrap.mbox(posting("one", cut)) + Wrap.mbox(posting("two", SMALL)));
    assertEquals(List.of(cut, SMALL), result.texts());
  }

  @Test
  void contentLengthIsFollowedOnlyWhereAMessageEnds() {
    String body = "#!/bin/sh\necho '\n" + ENVELOPE + HEADER + "' > a\n";
    String next = "\n" + Wrap.mbox(posting("two", SMALL));
    String right = ENVELOPE + "Content-Length: " + body.length() + "\n" + posting("one", body);
    assertEquals(List.of(body, SMALL), Unwrapped.of(right + next).texts());
    String wrong = ENVELOPE + "Content-Length: 9\n" + posting("one", SMALL);
    assertEquals(List.of(SMALL, SMALL), Unwrapped.of(wrong + next).texts());
  }

  @Test
  void batchSurvivesWrongCountsAndReportsACut() {
    String batch = Wrap.batch(posting("one", SMALL)) + Wrap.batch(posting("two", ARCHIVE));
    Unwrapped converted = Unwrapped.of(Wrap.crlf(batch));
    assertEquals(List.of(SMALL, ARCHIVE), converted.texts());
    assertEquals(List.of(), converted.messages(FindingCode.WRAPPER_CORRUPT));
    assertEquals(List.of(SMALL, ARCHIVE), Unwrapped.of("#! cunbatch\n" + Wrap.gzip(batch)).texts());
    assertEquals(
        List.of("in:12: the batch of news is cut short"),
        Unwrapped.of(batch.substring(0, batch.length() - 3)).messages(FindingCode.WRAPPER_CORRUPT));
  }

  @Test
  void concatenatedPostingsKeepTheirOwnSubjectsAndRepairs() {
    Unwrapped result =
        Unwrapped.divided(
            posting("one", ARCHIVE)
                + Wrap.crlf(posting("two", SMALL))
                + posting("three", Wrap.prefixed("> ", SMALL))
                + posting("four", Wrap.signed(ARCHIVE)));
    assertEquals(List.of(ARCHIVE, SMALL, SMALL, ARCHIVE), result.texts());
    assertEquals(List.of("one", "two", "three", "four"), subjects(result));
  }

  @Test
  void lonePostingIsNotDivided() {
    assertEquals(List.of(), Unwrapped.divided(posting("one", ARCHIVE + "-- \nMe\n")).texts());
    assertEquals(List.of(), Unwrapped.divided(posting("one", SMALL + ARCHIVE)).texts());
  }

  @Test
  void encodingOfOnePostingDoesNotReachTheNext() {
    for (String first :
        List.of(Wrap.quotedPrintable(SMALL), Wrap.base64(SMALL), Wrap.flowed(SMALL))) {
      Unwrapped result = Unwrapped.of(HEADER + first + posting("two", ARCHIVE));
      assertEquals(List.of(SMALL, ARCHIVE), result.texts());
      assertEquals(List.of("the files", "two"), subjects(result));
    }
  }

  @Test
  void postingsInOneEncodedBodyAreAllDecoded() {
    String body = posting("one", SMALL) + posting("two", ARCHIVE);
    assertEquals(1, Unwrapped.of(HEADER + Wrap.quotedPrintable(body)).holding(ARCHIVE).size());
  }

  @Test
  void textSavedAfterDecodingIsNotDecodedAgain() {
    String archive = Wrap.archive("a", "x=41 y=z\n");
    String saved = HEADER + "Content-Transfer-Encoding: quoted-printable\n\n" + archive;
    assertEquals(List.of(archive), Unwrapped.of(saved).texts());
  }

  @Test
  void partsKeepTheirLinesAndAttachmentsTheirNames() {
    String attachment = "Content-Disposition: attachment; filename=\"../b.shar\"\n";
    String mail = HEADER + Wrap.multipart("mixed", "\n" + SMALL, attachment + Wrap.base64(ARCHIVE));
    for (String sent : List.of(mail, Wrap.crlf(mail))) {
      Unwrapped result = Unwrapped.of(sent);
      assertEquals(List.of(SMALL, ARCHIVE), result.texts());
      assertEquals(9, result.documents().get(0).firstLine());
      assertEquals("in(../b.shar)", result.documents().get(1).name());
    }
  }

  @Test
  void alternativeWithTheArchiveNeedNotBeTheFirst() {
    String mail = HEADER + Wrap.multipart("alternative", "\nSee HTML.", "\n" + Wrap.html(SMALL));
    assertEquals(1, Unwrapped.of(mail).holding(SMALL).size());
  }

  @Test
  void uuencodedAttachmentIsOpenedOnlyForAnArchive() throws IOException {
    assertEquals(List.of(SMALL), Unwrapped.of(uuencodedMail(SMALL)).texts());
    assertEquals(1, Unwrapped.of(uuencodedMail("A picture.")).holding("begin 644 a\n").size());
  }

  private static String uuencodedMail(String content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    UuEncoder.encode(
        new ByteArrayInputStream(Wrap.bytes(content)), out, new UuHeader(false, 0644, "a"), false);
    return HEADER + "Content-Transfer-Encoding: x-uuencode\n\n" + Wrap.text(out.toByteArray());
  }

  @Test
  void damagedMimeIsReportedOnlyAroundAnArchive() {
    for (String content : List.of(SMALL, "Only a letter, of some length.\n")) {
      String multipart = HEADER + Wrap.multipart("mixed", "\n" + content);
      String base64 = HEADER + Wrap.base64(content).stripTrailing();
      for (String damaged :
          List.of(
              multipart.substring(0, multipart.lastIndexOf("--b")),
              base64.substring(0, base64.length() - 6),
              base64.substring(0, base64.length() - 6)
                  + "*"
                  + base64.substring(base64.length() - 5))) {
        assertEquals(
            content.equals(SMALL) ? 1 : 0,
            Unwrapped.of(damaged).messages(FindingCode.WRAPPER_CORRUPT).size(),
            damaged);
      }
    }
  }

  @Test
  void footerAfterBase64IsNotDamage() {
    Unwrapped result = Unwrapped.of(HEADER + Wrap.base64(SMALL) + "\n____\nThe mailing list\n");
    assertEquals(List.of(SMALL), result.texts());
    assertEquals(List.of(), result.messages(FindingCode.WRAPPER_CORRUPT));
  }

  @Test
  void fragmentsJoinInAnyOrderFromAnyInputs() {
    String whole = HEADER + Wrap.quotedPrintable(ARCHIVE);
    int first = whole.indexOf('\n', 150) + 1;
    int second = whole.indexOf("> Q");
    String one = Wrap.fragment(1, 0, whole.substring(0, first));
    String two = Wrap.fragment(2, 0, whole.substring(first, second));
    String three = Wrap.fragment(3, 3, whole.substring(second));
    assertEquals(List.of(ARCHIVE), Unwrapped.of(three, Wrap.crlf(one), two, two).texts());
    assertEquals(List.of(ARCHIVE), Unwrapped.of(Wrap.mbox(two) + Wrap.mbox(one), three).texts());
    assertEquals(List.of(ARCHIVE), Unwrapped.of(two + three + one).texts());

    Unwrapped waiting = Unwrapped.of(three, one);
    assertEquals(
        List.of("in:1: a message was sent in 3 fragments (message/partial); missing: 2"),
        waiting.messages(FindingCode.PARTS_MISSING));
    assertEquals(
        List.of(ARCHIVE),
        Unwrapped.of(waiting.texts().get(0), waiting.texts().get(1), two).texts());
    assertEquals(1, Unwrapped.of(one, two).messages(FindingCode.PARTS_MISSING).size());
    assertEquals(
        1, Unwrapped.of(one, two, two + "x\n", three).messages(FindingCode.PART_CONFLICT).size());
  }
}
