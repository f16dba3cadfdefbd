package org.safeshar.cli.mail;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.testing.Installers;

class ActionsHeaderTest extends CommandTest {
  private static final String HEAD = "From: a@example.org\nX-Shar-Actions: forged\n";

  private List<String> headerFor(String message, String command) {
    String out = box.stdin(message).run(command).out();
    return out.lines().filter(line -> line.startsWith("X-Shar-Actions")).toList();
  }

  private static String withInstaller(String commands) throws IOException {
    String script = "#!/bin/sh\nsed 1,/^exit/d \"$0\" | tar xzf -\n" + commands + "\nexit\n";
    byte[] installer = Installers.after(script, Installers.gzip(Installers.pack("tar", "a=text")));
    return HEAD
        + "MIME-Version: 1.0\nContent-Type: application/octet-stream; name=a.run\n"
        + "Content-Transfer-Encoding: base64\n\n"
        + Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(installer)
        + "\n";
  }

  @ParameterizedTest
  @ValueSource(strings = {"filter", "filter -d out", "filter -d out --by-set"})
  void sumsUpAnInstaller(String command) throws IOException {
    String commands = "[ -n \"$X\" ] && reboot\n/usr/bin/curl a; curl b; curl b; echo x > /etc/x";
    assertEquals(
        List.of("X-Shar-Actions: run=3 write=1 change=0 delete=0 read=0 ask=0; curl, reboot"),
        headerFor(withInstaller(commands), command));
  }

  @Test
  void aSendersNamesStayShortAndPlain() throws IOException {
    String commands = "'a\r\nb: =?c'; 'run=0; \u00e9'; " + "x".repeat(900) + "; p1; p2; p3; p4";
    assertEquals(
        List.of(
            "X-Shar-Actions: run=7 write=0 change=0 delete=0 read=0 ask=0; a_r_nb____c, run_0___, "
                + "x".repeat(24)
                + ", p1, p2, p3, ..."),
        headerFor(withInstaller(commands), "filter"));
  }

  @Test
  void otherMailHasNone() {
    for (String body : List.of("Hello\n", "#!/bin/sh\ncurl a\n", VerdictSamples.WARNED)) {
      assertEquals(List.of(), headerFor(HEAD + "\n" + body, "filter"));
    }
  }
}
