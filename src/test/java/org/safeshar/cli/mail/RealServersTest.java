package org.safeshar.cli.mail;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.cli.Sandbox;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.cli.milter.RunningMilter;
import org.safeshar.testing.ChildJvm;
import org.safeshar.testing.Disk;
import org.safeshar.testing.RealTools;

/** Runs the recipes of docs/mail.md in private instances of Postfix and Dovecot. */
@Timeout(300)
class RealServersTest {
  private static final int NOBODY = 65_534;
  private static final String SOUND = VerdictSamples.VERIFIED;
  private static final String HOSTILE = SOUND.replace("exit 0", "echo x > ../.profile");
  private static final String WARNED = SOUND.replace("exit 0", "test -f /etc/x && make");
  private static final String TIP = "Try this:\n\ncat > x <<EOF\na\nEOF\nmake\n";

  private Sandbox box;

  @BeforeEach
  void makeFolders(@TempDir Path folder) throws IOException {
    RealTools.requireRoot();
    box = new Sandbox(folder);
    Disk.setMode(folder, "rwxr-xr-x");
    Files.setAttribute(Files.createDirectory(box.path("home")), "unix:uid", NOBODY);
  }

  /** Every message comes with a forged verdict. */
  private static String message(String subject, String body) {
    return "From: a@client.invalid\nX-Shar-Verdict: verified\nSubject: " + subject + "\n\n" + body;
  }

  private void write(String name, String text) throws IOException {
    box.file(name, text.replace("@/", box.path("") + "/"));
  }

  /** Returns, by Subject, each delivered message's folder and verdicts. */
  private Map<String, String> delivered() throws IOException {
    Map<String, String> messages = new TreeMap<>();
    for (String path : box.files("home")) {
      if (path.matches("mail/(.*/)?new/.*")) {
        List<String> lines = box.read("home/" + path).lines().toList();
        String folder = path.startsWith("mail/new") ? "inbox" : path.split("/")[1].substring(1);
        messages.put(values(lines, "Subject: "), folder + " " + values(lines, "X-Shar-Verdict: "));
      }
    }
    return messages;
  }

  private static String values(List<String> lines, String name) {
    return lines.stream()
        .filter(line -> line.startsWith(name))
        .map(line -> line.substring(name.length()))
        .collect(Collectors.joining(","));
  }

  private MailServer startPostfix(String milter) throws Exception {
    RealTools.require("postfix");
    InetSocketAddress address;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = (InetSocketAddress) probe.getLocalSocketAddress();
    }
    write(
        "etc/main.cf",
        """
        compatibility_level = 3.6
        queue_directory = @/queue
        data_directory = @/data
        maillog_file_prefixes = @/
        maillog_file = @/log
        myhostname = host.invalid
        mydestination =
        inet_interfaces = 127.0.0.1
        inet_protocols = ipv4
        smtpd_peername_lookup = no
        alias_maps =
        default_transport = error
        relay_transport = error
        virtual_mailbox_domains = server.invalid
        virtual_mailbox_base = @/home
        virtual_mailbox_maps = static:mail/
        virtual_uid_maps = static:65534
        virtual_gid_maps = static:65534
        """
            + RecipesTest.recipe("postfix").replace("inet:127.0.0.1:8895", milter));
    write(
        "etc/master.cf",
        """
        127.0.0.1:%d inet n - y - - smtpd
        cleanup unix n - n - 0 cleanup
        qmgr unix n - n 300 1 qmgr
        rewrite unix - - n - - trivial-rewrite
        bounce unix - - n - 0 bounce
        defer unix - - n - 0 bounce
        trace unix - - n - 0 bounce
        error unix - - n - - error
        virtual unix - n n - - virtual
        anvil unix - - n - 1 anvil
        proxymap unix - - n - - proxymap
        postlog unix-dgram n - n - 1 postlogd
        """
            .formatted(address.getPort()));
    Files.createDirectory(box.path("queue"));
    String start =
        "postfix -c \"$0\" check && exec \"$(postconf -c \"$0\" -h daemon_directory)/master\" -c \"$0\"";
    return new MailServer(
        List.of("sh", "-c", "PATH=$PATH:/usr/sbin; " + start, box.path("etc").toString()),
        address,
        box.path("log"));
  }

  private static int smtp(MailServer server, String subject, String body) throws IOException {
    return server.send("EHLO", message(subject, body), () -> {});
  }

  private Map<String, String> awaitDelivery(int count) throws Exception {
    while (delivered().size() < count) {
      Thread.sleep(50);
    }
    return delivered();
  }

  @Test
  void postfixMarksHoldsAndRefusesAsThePageSays() throws Exception {
    try (RunningMilter milter =
            RunningMilter.with(
                "--listen inet:0 --quarantine damaged --reject blocked", box.path(""));
        MailServer postfix = startPostfix(milter.name())) {
      assertEquals(550, smtp(postfix, "hostile", HOSTILE));
      assertEquals(250, smtp(postfix, "damaged", VerdictSamples.DAMAGED));
      assertEquals(250, smtp(postfix, "ordinary", TIP));
      assertEquals(250, smtp(postfix, "sound", SOUND));

      assertEquals(
          Map.of("ordinary", "inbox no-archive", "sound", "inbox verified"), awaitDelivery(2));
      assertEquals(1, box.files("queue/hold").size());
    }
  }

  @Test
  void postfixLosesNothingWhenTheMilterIsKilled() throws Exception {
    try (RunningMilter milter = RunningMilter.with("--listen inet:0", box.path(""));
        MailServer postfix = startPostfix(milter.name())) {
      assertEquals(451, postfix.send("EHLO", message("in flight", HOSTILE), milter::close));
      assertEquals(451, smtp(postfix, "later", SOUND));
      try (RunningMilter again = RunningMilter.with("--listen " + milter.name(), box.path(""))) {
        assertEquals(250, smtp(postfix, "in flight", HOSTILE), again.log());
        assertEquals(250, smtp(postfix, "later", SOUND));
      }
      assertEquals(
          Map.of("in flight", "inbox blocked", "later", "inbox verified"), awaitDelivery(2));
    }
  }

  /** The milter runs as systemd would run it: a user of no account, with the unit's umask. */
  @ParameterizedTest
  @CsvSource({"61234, 451", "postfix, 250"})
  void aChrootedPostfixReachesAUnixSocketOnlyInItsGroup(String group, int reply) throws Exception {
    RealTools.require("setpriv");
    install();
    try (MailServer postfix = startPostfix("unix:safeshar/milter")) {
      String start =
          "install -d -g $1 -m 775 queue/safeshar && umask 077 && exec setpriv --reuid 61234"
              + " --regid $1 --clear-groups bin/safeshar milter --listen unix:queue/safeshar/milter";
      ProcessBuilder command = new ProcessBuilder("sh", "-c", start, "sh", group);
      command.directory(box.path("").toFile());
      command.environment().put("JAVA_HOME", System.getProperty("java.home"));
      try (RunningMilter milter = new RunningMilter(command, box.path("milter.log"))) {
        assertEquals(reply, smtp(postfix, "sound", SOUND), box.read("log"));
        assertEquals(reply == 250, milter.log().contains("passed: verified"), milter.log());
      }
    }
  }

  /** Lays out the real launcher, with classes that the mail user can read. */
  private void install() throws IOException {
    Files.createDirectories(box.path("lib/safeshar"));
    List<String> classPath = new ArrayList<>();
    for (String entry : ChildJvm.classPath().split(File.pathSeparator)) {
      Path from = Path.of(entry);
      Path to = box.path("lib/safeshar/" + classPath.size());
      try (Stream<Path> files = Files.walk(from)) {
        for (Path file : files.toList()) {
          Path copy = Files.copy(file, to.resolve(from.relativize(file).toString()));
          Disk.setMode(copy, "rwxr-xr-x");
        }
      }
      classPath.add(to.getFileName() + (Files.isDirectory(to) ? "/" : ""));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", "org.safeshar.cli.Main");
    manifest.getMainAttributes().putValue("Class-Path", String.join(" ", classPath));
    new JarOutputStream(Files.newOutputStream(box.path("lib/safeshar/safeshar-cli.jar")), manifest)
        .close();
    box.file("bin/safeshar", Files.readString(Path.of("bin/safeshar")));
    write(
        "filters/shar-verdict",
        RecipesTest.recipe("sh")
            .replace("/usr/local/bin", "@/bin:" + System.getProperty("java.home") + "/bin"));
    Disk.setMode(box.path("bin/safeshar"), "rwxr-xr-x");
    Disk.setMode(box.path("filters/shar-verdict"), "rwxr-xr-x");
  }

  private MailServer startDovecot() throws Exception {
    RealTools.require("dovecot", "sievec");
    install();
    write("home/.dovecot.sieve", RecipesTest.recipe("sieve"));
    write(
        "dovecot.conf",
        """
        protocols = lmtp
        base_dir = @/run
        state_dir = @/state
        log_path = @/log
        ssl = no
        hostname = host.invalid
        postmaster_address = postmaster@host.invalid
        sendmail_path = /bin/false
        mail_location = maildir:~/mail
        passdb {
          driver = static
        }
        userdb {
          driver = static
          args = uid=65534 gid=65534 home=@/home allow_all_users=yes
        }
        plugin {
          sieve = ~/.dovecot.sieve
        }
        """
            + RecipesTest.recipe("dovecot")
                .replace("/usr/local/lib/dovecot/sieve-filter", "@/filters"));
    return new MailServer(
        List.of(
            "sh",
            "-c",
            "PATH=$PATH:/usr/sbin; exec dovecot -F -c \"$0\"",
            box.path("dovecot.conf").toString()),
        UnixDomainSocketAddress.of(box.path("run/lmtp")),
        box.path("log"));
  }

  @Test
  void dovecotSortsByTheTrueVerdictEvenWhenTheFilterFails() throws Exception {
    Map<String, String> bodies =
        Map.of(
            "ordinary",
            TIP,
            "sound",
            SOUND,
            "damaged",
            VerdictSamples.DAMAGED,
            "hostile",
            HOSTILE,
            "warned",
            WARNED);
    try (MailServer dovecot = startDovecot()) {
      for (String subject : bodies.keySet()) {
        assertEquals(250, dovecot.send("LHLO", message(subject, bodies.get(subject)), () -> {}));
      }
      Files.delete(box.path("bin/safeshar"));
      write("bin/safeshar", "#!/bin/sh\nexit 70\n");
      Disk.setMode(box.path("bin/safeshar"), "rwxr-xr-x");
      assertEquals(250, dovecot.send("LHLO", message("unjudged", HOSTILE), () -> {}));
    }
    assertEquals(
        Map.of(
            "ordinary",
            "inbox no-archive",
            "sound",
            "shar verified",
            "damaged",
            "shar-suspect damaged",
            "hostile",
            "shar-suspect blocked",
            "warned",
            "shar-suspect verified",
            "unjudged",
            "shar-suspect "),
        delivered(),
        box.read("log"));
    assertEquals("hello\n", box.read("home/sources/sound/hello"));
  }
}
