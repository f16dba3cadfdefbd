package org.safeshar.cli.milter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;

@Timeout(120)
class MilterTest {
  private static final String HEAD = "From: a@example.org\nSubject: demo\n\n";
  private static final String SOUND = HEAD + VerdictSamples.VERIFIED;
  private static final String HOSTILE = SOUND.replace("exit 0", "make install");
  private static final String IS_VERIFIED = "i 0 X-Shar-Verdict verified";

  @TempDir Path folder;

  private RunningMilter start(String options) throws Exception {
    return RunningMilter.with("--listen unix:" + folder.resolve("socket") + options, folder);
  }

  @Test
  void addsTheHeadersRemovesForgedOnesAndLogsOnlyArchives() throws Exception {
    try (RunningMilter milter = start("");
        MilterClient client = milter.connect()) {
      assertEquals(
          List.of(
              "m 2 X-Shar-Verdict",
              "m 1 X-Shar-Verdict",
              "i 0 X-Shar-Verdict no-archive",
              "i 1 X-Shar-Status 6",
              "i 2 X-Shar-Warnings 0",
              "i 3 X-Shar-Files 0",
              "c"),
          client.send("X-Shar-Verdict: verified\nx-shar-verdict: verified\n" + HEAD + "Hello.\n"));
      assertEquals(IS_VERIFIED, client.send(SOUND).get(0));
      List<String> hostile = client.send(HOSTILE);
      assertEquals("i 0 X-Shar-Verdict blocked", hostile.get(0));
      assertEquals("c", hostile.get(hostile.size() - 1));
      assertEquals(
          List.of(
              "safeshar: -: from=<a@example.org>, passed: verified, kind=archive, files=2, warnings=0",
              "safeshar: -: from=<a@example.org>, passed: blocked, kind=archive, files=2, warnings=0 (program-refused; "
                  + VerdictSamples.MAKE_REFUSED
                  + ")"),
          milter.log().lines().skip(1).toList());
    }
  }

  @Test
  void aBadPacketOrAnAbortCostsOnlyItsOwnMessage() throws Exception {
    try (RunningMilter milter = start("");
        MilterClient patient = milter.connect()) {
      patient.raw(MilterClient.packetsOf(HOSTILE));
      patient.raw(MilterClient.packet('A', ""));
      patient.raw(MilterClient.packetsOf(SOUND));
      patient.flush();
      for (byte[] bad :
          List.of(
              new byte[] {-1, -1, -1, -1},
              new byte[4],
              MilterClient.packet('?', ""),
              MilterClient.packet('L', "no end"))) {
        try (MilterClient rude = milter.connect()) {
          rude.raw(bad);
          assertTrue(rude.isDropped());
        }
      }
      assertEquals(IS_VERIFIED, patient.end().get(0));
    }
  }

  @Test
  void boundsTheSizeTheIdleTimeAndTheConnections() throws Exception {
    try (RunningMilter milter = start(" --max-total 64K --idle-timeout 2 --max-connections 1");
        MilterClient first = milter.connect()) {
      String padding = "a line of a long log\n".repeat(10_000);
      assertEquals("i 0 X-Shar-Verdict over-limit", first.send(SOUND + padding).get(0));
      assertTrue(first.send(HEAD + padding).get(2).startsWith("i 2 X-Shar-Unread 1; "));
      try (MilterClient second = milter.connect()) {
        assertTrue(milter.log().contains("closed a connection that was idle for 2 s"));
        assertTrue(first.isDropped());
        assertEquals(IS_VERIFIED, second.send(SOUND).get(0));
      }
    }
  }

  @Test
  void sigtermLetsAMessageInFlightFinish() throws Exception {
    try (RunningMilter milter = start("");
        MilterClient busy = milter.connect();
        MilterClient idle = milter.connect()) {
      busy.raw(MilterClient.packetsOf(SOUND));
      busy.awaitReceipt();
      milter.process().destroy();
      assertTrue(idle.isDropped());
      assertEquals(IS_VERIFIED, busy.end().get(0));
      assertEquals(0, milter.process().waitFor());
      assertFalse(Files.exists(folder.resolve("socket")));
    }
  }

  @Test
  void takesOverTheSocketOfAKilledMilterButNotOfALiveOne() throws Exception {
    try (RunningMilter first = start("")) {
      IOException refusal = assertThrows(IOException.class, () -> start(""));
      assertEquals(
          "safeshar: cannot listen on " + first.name() + ": another milter is listening there\n",
          refusal.getMessage());
    }
    try (RunningMilter again = start("");
        MilterClient client = again.connect()) {
      assertEquals(IS_VERIFIED, client.send(SOUND).get(0));
    }
  }

  @Test
  void aPortIsOnLoopback() throws Exception {
    try (RunningMilter milter = RunningMilter.with("--listen inet:0", folder)) {
      assertTrue(milter.name().startsWith("inet:127.0.0.1:"), milter.name());
    }
  }

  @Test
  void inet6IsOnTheLoopbackOfIpv6() throws Exception {
    assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getByName("::1")) != null);
    try (RunningMilter milter = RunningMilter.with("--listen inet6:0", folder);
        MilterClient client = milter.connect()) {
      assertTrue(milter.name().startsWith("inet:[0:0:0:0:0:0:0:1]:"), milter.name());
      assertEquals(IS_VERIFIED, client.send(SOUND).get(0));
    }
    assertEquals(75, new Sandbox(folder).run("milter --listen inet6:127.0.0.1:0").exitCode());
  }

  @Test
  void aMessageThatTheHeapIsTooSmallForIsDeferred() throws Exception {
    String installer = CostlyMail.xzInstaller();
    try (RunningMilter milter = RunningMilter.with("-Xmx32m", "--listen inet:0", folder);
        MilterClient client = milter.connect()) {
      assertEquals(List.of("t"), client.send(installer));
      assertTrue(milter.log().contains("deferred: the heap is too small"), milter.log());
      assertEquals(IS_VERIFIED, client.send(SOUND).get(0));
    }
    try (RunningMilter milter = start("");
        MilterClient client = milter.connect()) {
      assertEquals("i 0 X-Shar-Verdict over-limit", client.send(installer).get(0));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--reject error",
        "--reject no-archive",
        "--quarantine good",
        "--max-connections 0"
      })
  void refusesAPolicyThatCouldLoseMail(String options) {
    assertEquals(1, new Sandbox(folder).run("milter --listen unix:socket " + options).exitCode());
  }
}
