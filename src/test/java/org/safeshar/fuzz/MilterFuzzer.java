package org.safeshar.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.cli.milter.Dialogue;
import org.safeshar.cli.milter.MilterClient;

/** The milter's packet reader and session: any bytes end in answers or in a closed connection. */
public final class MilterFuzzer {
  private MilterFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    ByteBuffer answers = ByteBuffer.wrap(Dialogue.answersTo(data, Fuzzing.LIMITS));
    while (answers.hasRemaining()) {
      byte[] packet = new byte[answers.getInt()];
      answers.get(packet);
      String text = new String(packet, StandardCharsets.ISO_8859_1);
      Fuzzing.require("Ocimhqyt".indexOf(text.charAt(0)) >= 0, "answers are whole packets");
      Fuzzing.require(
          text.charAt(0) != 'i' || text.substring(5).matches("X-Shar-\\w+\0[ -~]*\0"),
          "headers are printable");
    }
  }

  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (String body :
        List.of(
            VerdictSamples.VERIFIED,
            VerdictSamples.DAMAGED,
            VerdictSamples.PROSE,
            VerdictSamples.VERIFIED.replace("exit 0", "make"))) {
      ByteArrayOutputStream seed = new ByteArrayOutputStream();
      seed.writeBytes(MilterClient.offer());
      seed.writeBytes(MilterClient.packet('D', "Mi\0ABC\0"));
      seed.writeBytes(MilterClient.packetsOf("X-Shar-Verdict: a\nFrom: b\nSubject: c\n\n" + body));
      seed.writeBytes(MilterClient.packet('E', ""));
      seeds.add(seed.toByteArray());
    }
    return seeds;
  }
}
