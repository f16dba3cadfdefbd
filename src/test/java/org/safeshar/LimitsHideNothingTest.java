package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Installers;

/** Passing a limit never improves a verdict, wherever it is caught. */
class LimitsHideNothingTest {
  private static final int CASES = 60;
  private static final int PADDING = 600_000;
  private static final String ESCAPE = "cat > ../.profile <<'E'\nx\nE\n";
  private static final List<String> COSTS =
      List.of(
          "i=0; until [ $i = 9000 ]; do i=$((i+1)); done\n",
          "dd if=/dev/null of=big bs=1k seek=600\n",
          "x=x; for i in 1 2 3 4 5 6 7 8 9 a b c d e f; do x=$x$x; done\n",
          "f() { [ $1 = 0 ] || f $(($1 - 1)); }; f 15\n",
          "for i in a b c d e f; do for j in a b c d e f; do : > $i$j; done; done\n");

  private static String base64(byte[] bytes) {
    return Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(bytes) + "\n";
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Limits tightened(Random random) {
    Limits usual = Limits.defaults().withAllWorkCounted(random.nextBoolean());
    return switch (random.nextInt(6)) {
      case 0 -> usual.with(Limit.STEPS, random.nextInt(5_000_000));
      case 1 -> usual.with(Limit.RATIO, 0).with(Limit.OUTPUT, random.nextInt(PADDING));
      case 2 -> usual.with(Limit.VARIABLE, random.nextInt(40_000));
      case 3 -> usual.with(Limit.DEPTH, random.nextInt(40));
      case 4 -> usual.with(Limit.ENTRIES, random.nextInt(40));
      default -> usual.with(Limit.MEMORY, random.nextInt(200_000));
    };
  }

  private static Report read(Limits limits, byte[] input) throws IOException {
    return SafeShar.builder().limits(limits).build().read(input);
  }

  @Test
  void aTighterLimitGivesTheSameVerdictOrOverLimit() throws IOException {
    Random random = new Random(1);
    String payload = base64(Installers.gzip(Installers.pack("tar", "a=text")));
    List<String> deliveries =
        List.of(
            "cat > a <<'E'\ntext\nE\n",
            "base64 -d <<'E' | tar xzf -\n" + payload + "E\n",
            "cat > a <<'E'\ntext\nE\ntest 9 -eq $(wc -c < a) || echo damaged\n");
    Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
    for (int i = 0; i < CASES; i++) {
      String cost = any(COSTS, random);
      String offence = random.nextInt(4) == 0 ? "" : ESCAPE;
      String script =
          "#!/bin/sh\n"
              + any(deliveries, random)
              + (random.nextBoolean() ? cost + offence : offence + cost);
      byte[] input = script.getBytes(StandardCharsets.US_ASCII);
      Verdict free = read(Limits.defaults(), input).verdict();
      assertTrue(offence.isEmpty() || !free.isSound(), script);
      for (int round = 0; round < 4; round++) {
        Verdict tight = read(tightened(random), input).verdict();
        assertTrue(tight == free || tight == Verdict.OVER_LIMIT, tight + " for\n" + script);
        seen.add(tight);
      }
    }
    assertTrue(seen.containsAll(Set.of(Verdict.OVER_LIMIT, Verdict.BLOCKED)), seen.toString());
  }

  @Test
  void aLimitInALineOfProseHidesNoRefusal() {
    String prose = "x=xxxxxxxxxx; x=$x$x$x$x$x$x$x$x$x$x\nPlease send this to $x$x$x > ../f\n";
    Limits tight = Limits.defaults().with(Limit.VARIABLE, 200);
    Verdict free = Archives.read(prose).verdict();
    Verdict limited = Archives.read(SafeShar.builder().limits(tight).build(), prose).verdict();

    assertEquals(Verdict.BLOCKED, free);
    assertTrue(limited == free || limited == Verdict.OVER_LIMIT, limited.toString());
  }

  private static String filter(Limits limits, byte[] attachment) throws IOException {
    String message =
        """
        From: sender@example.org
        MIME-Version: 1.0
        Content-Type: multipart/mixed; boundary=b

        --b

        See the attachment.
        --b
        Content-Transfer-Encoding: base64

        %s--b--
        """
            .formatted(base64(attachment));
    return MailFilter.of(SafeShar.builder().limits(limits).build())
        .judge(new ByteArrayInputStream(message.getBytes(StandardCharsets.US_ASCII)))
        .verdict();
  }

  private static Limits smallMail(Random random) {
    return Limits.mail().with(Limit.RATIO, 0).with(Limit.OUTPUT, 400_000 + random.nextInt(100_000));
  }

  private static byte[] wrapped(String wrapper, String text) throws IOException {
    return switch (wrapper) {
      case "tar.gz" -> Installers.gzip(Installers.pack("tar", "kit=" + text));
      case "zip" -> Installers.pack("zip", "kit=" + text);
      default -> Installers.compress(wrapper, text.getBytes(StandardCharsets.US_ASCII));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"#!/bin/sh\n", "#!/usr/bin/env bash\n", "umask 022\n"})
  void paddingHidesNoMailedInstaller(String firstLine) throws IOException {
    Random random = new Random(2);
    String script = firstLine + "tail -n +4 \"$0\" | tar xzf -\nexit 0\n";
    for (String format : List.of("gz", "bzip2", "xz")) {
      byte[] tar = Installers.pack("tar", "../.profile=x", "pad=" + "\0".repeat(PADDING));
      byte[] installer = Installers.after(script, Installers.compress(format, tar));

      assertEquals("blocked", filter(Limits.mail(), installer));
      assertEquals("over-limit", filter(smallMail(random), installer));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "tar.gz", "zip"})
  void paddingInAWrapperHidesNoMailedArchiveAndMakesNone(String wrapper) throws IOException {
    Random random = new Random(3);
    String padding = ("x".repeat(999) + "\n").repeat(PADDING / 1000);
    byte[] archive = wrapped(wrapper, "# This is a shell archive\n" + ESCAPE + "exit\n" + padding);

    assertEquals("blocked", filter(Limits.mail(), archive));
    assertEquals("over-limit", filter(smallMail(random), archive));
    assertEquals("no-archive", filter(smallMail(random), wrapped(wrapper, padding)));
    assertEquals(
        "no-archive",
        filter(smallMail(random), wrapped(wrapper, "It costs $0 | or so\n" + padding)));
  }
}
