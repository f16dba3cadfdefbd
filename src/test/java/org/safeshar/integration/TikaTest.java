package org.safeshar.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.RecursiveParserWrapper;
import org.apache.tika.sax.BasicContentHandlerFactory;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.RecursiveParserWrapperHandler;
import org.junit.jupiter.api.Test;
import org.safeshar.SafeShar;

/** Goes through the real AutoDetectParser, which finds the detector and the parser as services. */
class TikaTest {
  private static final AutoDetectParser PARSER = new AutoDetectParser();

  @Test
  void eachMemberIsAnEmbeddedDocument() throws Exception {
    List<Metadata> documents = parse("Subject: tools\n\nSome prose.\n" + AdapterSamples.sound());

    Metadata archive = documents.get(0);
    assertEquals("application/x-shar", archive.get("Content-Type"));
    assertEquals("verified", archive.get(SharParser.VERDICT));
    assertNull(archive.get(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING));
    assertTrue(archive.get(TikaCoreProperties.TIKA_CONTENT).contains("Some prose."));
    assertEquals(
        List.of("doc/a.txt text/plain digest", "doc/page.html text/html digest"),
        documents.stream().skip(1).map(TikaTest::summary).toList());
    assertEquals(AdapterSamples.TIME.toString(), documents.get(1).get(TikaCoreProperties.MODIFIED));
  }

  private static String summary(Metadata member) {
    return String.join(
        " ",
        member.get(TikaCoreProperties.RESOURCE_NAME_KEY),
        member.get("Content-Type"),
        member.get(SharParser.COVERAGE));
  }

  @Test
  void damageIsInTheMetadata() throws Exception {
    List<Metadata> documents = parse(AdapterSamples.damaged());
    Metadata archive = documents.get(0);
    assertEquals("damaged", archive.get(SharParser.VERDICT));
    assertTrue(archive.get(SharParser.FINDINGS).contains("doc/a.txt"));
    assertNotNull(archive.get(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING));
    assertEquals(3, documents.size());
  }

  @Test
  void aPassedLimitIsAnException() throws IOException {
    ParseContext context = new ParseContext();
    context.set(SafeShar.class, AdapterSamples.withRoomForOneEntry());
    Metadata metadata = new Metadata();
    try (TikaInputStream in = TikaInputStream.get(AdapterSamples.stream(AdapterSamples.sound()))) {
      assertThrows(
          TikaException.class, () -> PARSER.parse(in, new BodyContentHandler(), metadata, context));
    }
    assertEquals("over-limit", metadata.get(SharParser.VERDICT));
  }

  @Test
  void anArchiveNeedNotSayWhatItIs() throws Exception {
    String kit = "Here is my kit.\n\necho Extracting a\nsed >a <<'!END!' -e 's/X//'\nXa\n!END!\n";
    assertEquals("application/x-shar", parse(kit).get(0).get("Content-Type"));
  }

  @Test
  void anInstallerInBashIsDetected() throws Exception {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(packed))) {
      tar.putArchiveEntry(new TarArchiveEntry("empty"));
      tar.closeArchiveEntry();
    }
    String script =
        "#!/usr/bin/env bash\nflags=(-x -z)\n"
            + "[[ -r $0 ]] && tar \"${flags[@]}\" < <(tail -n +5 \"$0\")\nexit\n";
    byte[] installer =
        (script + packed.toString(StandardCharsets.ISO_8859_1))
            .getBytes(StandardCharsets.ISO_8859_1);
    try (TikaInputStream in = TikaInputStream.get(installer)) {
      assertEquals(SharDetector.SHAR, PARSER.getDetector().detect(in, new Metadata()));
    }
  }

  @Test
  void otherDocumentsKeepTheirParsers() throws Exception {
    for (String text :
        List.of(
            "",
            "#!/bin/sh\ncat > config << EOF\na\nEOF\n",
            "The first line says:\n# This is a shell archive.\nand so on.\n",
            "Try this:\n> echo x - a\n> cat > a << EOF\n> a\n> EOF\n",
            "```\necho x - a\ncat > a << EOF\na\nEOF\n```\n",
            "member.shar\0\0\0\n" + AdapterSamples.sound(),
            "From a@example.org Mon Jan  1 00:00:00 2001\n\n" + AdapterSamples.sound(),
            "MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\n"
                + AdapterSamples.sound())) {
      try (TikaInputStream in = TikaInputStream.get(AdapterSamples.stream(text))) {
        assertNotEquals(SharDetector.SHAR, PARSER.getDetector().detect(in, new Metadata()), text);
      }
    }
  }

  private static List<Metadata> parse(String text) throws Exception {
    RecursiveParserWrapperHandler handler =
        new RecursiveParserWrapperHandler(
            new BasicContentHandlerFactory(BasicContentHandlerFactory.HANDLER_TYPE.TEXT, -1));
    try (TikaInputStream in = TikaInputStream.get(AdapterSamples.stream(text))) {
      new RecursiveParserWrapper(PARSER).parse(in, handler, new Metadata(), new ParseContext());
    }
    return handler.getMetadataList();
  }
}
