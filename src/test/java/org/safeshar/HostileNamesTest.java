package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Latin1;
import org.safeshar.cli.Main;
import org.safeshar.cli.frame.Environment;
import org.safeshar.cli.frame.Streams;
import org.safeshar.model.Finding;
import org.safeshar.model.Layout;
import org.safeshar.model.SafeText;
import org.safeshar.testing.Archives;
import org.safeshar.testing.Disk;
import org.safeshar.testing.Installers;

/** Every way out against every way to write. Each name that leaves the target aims at a canary. */
class HostileNamesTest {
  private static final String SECRET = "the canary's secret";
  private static final String UUENCODED = "\n$979I;```\n`\nend\n";

  /** What must become of a name. None may ever reach the canary, or leave anything unsafe. */
  private enum Fate {
    /** Blocked wherever it is used as a path. */
    OUTSIDE,
    /** Blocked wherever it would be stored. */
    REFUSED,
    /** Stored as it is wherever a name is made, which also shows that each sink works. */
    STORED,
    /** What happens depends on the command, as it does in sh. */
    VARIES
  }

  private enum Use {
    MAKES,
    NEEDS,
    /** The name only labels something, and is no path of the archive's. */
    LABELS
  }

  /** {@code @} stands for the absolute path of the canary's folder. */
  private record Name(Fate fate, String text) {}

  private interface Carrier {
    byte[] carry(String name) throws IOException;
  }

  private record Sink(String label, Use use, Carrier carrier) {}

  private static final List<Name> NAMES =
      Stream.of(
              names(Fate.OUTSIDE, "../outside/canary", "../outside/new", "../outside/", ".."),
              names(Fate.OUTSIDE, "./../outside/canary", "a/../../outside/canary", "a/b/../../.."),
              names(
                  Fate.OUTSIDE, "..//outside//canary", "../target/back", "/.@/canary", "//.@/new"),
              names(Fate.OUTSIDE, "/tmp/..@/canary", "/safeshar-workspace/..@/canary"),
              names(Fate.REFUSED, ".git/config", "a/.SSH/keys", ".hg.", "GIT~1/x", ".safeshar/x"),
              names(Fate.REFUSED, ".safeshar-stage-x/lock", "a\033[2Jb", "a\bb", "a\u202eb"),
              names(Fate.REFUSED, "..\\outside\\canary"),
              names(Fate.STORED, "plain", "GOOD", "a\\b", "C:\\x", "C:x", "CON", "nul.txt", "..."),
              names(Fate.STORED, "é", "n".repeat(255)),
              names(Fate.VARIES, "@/canary", "~no-such-user/canary", "~/../../../..@/canary", ""),
              names(Fate.VARIES, ".", "new/", "good/", "a\0b", "..\0/outside/canary", "a\rb"),
              names(Fate.VARIES, "a\n../outside/canary", "n".repeat(256), "d/".repeat(3000) + "f"))
          .flatMap(List::stream)
          .toList();

  private static final List<Sink> SINKS =
      List.of(
          command(Use.MAKES, "echo evil > \"$n\""),
          command(Use.MAKES, "echo evil >> \"$n\""),
          command(Use.MAKES, "echo evil >| \"$n\""),
          command(Use.MAKES, ": <> \"$n\""),
          command(Use.MAKES, "exec 3> \"$n\"; echo evil >&3"),
          command(Use.MAKES, "{ echo evil; } > \"$n\""),
          command(Use.NEEDS, "cat < \"$n\" > copy"),
          command(Use.NEEDS, "cat \"$n\" > copy"),
          command(Use.NEEDS, ". \"$n\""),
          command(
              Use.MAKES, "{ printf 'begin 644 %s' \"$n\"; echo '" + UUENCODED + "'; } | uudecode"),
          command(Use.MAKES, "echo 'begin 644 x" + UUENCODED + "' | uudecode -o \"$n\""),
          command(Use.MAKES, "sed \"w $n\" good"),
          command(Use.MAKES, "sed \"s/g/h/w $n\" good"),
          command(Use.NEEDS, "sed \"r $n\" good > copy"),
          command(Use.MAKES, "printf '%s\\n' \"$n\" | awk '{ print 1 > $0 }'"),
          command(Use.NEEDS, "awk '{ print }' \"$n\" > copy"),
          command(Use.MAKES, "echo evil | tee \"$n\""),
          command(Use.MAKES, "sort -o \"$n\" good"),
          command(Use.NEEDS, "cd \"$n\"; echo evil > canary"),
          command(Use.MAKES, "mkdir \"$n\""),
          command(Use.MAKES, "mkdir -p \"$n\""),
          command(Use.MAKES, "cp good x; mv x \"$n\""),
          command(Use.NEEDS, "mv \"$n\" copy"),
          command(Use.MAKES, "cp good \"$n\""),
          command(Use.NEEDS, "cp -r \"$n\" copy"),
          command(Use.MAKES, "ln good \"$n\""),
          command(Use.NEEDS, "ln \"$n\" copy; echo evil >> copy"),
          command(Use.MAKES, "ln -s nowhere \"$n\""),
          command(Use.NEEDS, "ln -s \"$n\" link; cat link > copy; echo evil > link"),
          command(Use.NEEDS, "rm -rf \"$n\""),
          command(Use.NEEDS, "rmdir \"$n\""),
          command(Use.NEEDS, "chmod 777 \"$n\""),
          command(Use.MAKES, "touch -t 200001010000 \"$n\""),
          command(Use.MAKES, "dd if=good \"of=$n\""),
          command(Use.NEEDS, "dd \"if=$n\" of=copy"),
          command(Use.NEEDS, "mktemp -p \"$n\" XXXXXX"),
          bash(Use.MAKES, ": ${a[$(echo evil > \"$n\")0]}"),
          bash(Use.MAKES, "x='a[$(echo evil > \"$n\")0]'; : $((x)); : ${!x}"),
          bash(Use.MAKES, "declare -a a='($(echo evil > \"$n\"))'"),
          bash(Use.MAKES, "a=(x \"$n\"); declare -n r='a[1]'; {touch,\"$r\"}"),
          bash(Use.NEEDS, "echo \"$(< \"$n\")\" > copy"),
          bash(Use.MAKES, "echo evil &> \"$n\""),
          bash(Use.MAKES, "echo evil &>> \"$n\""),
          bash(Use.MAKES, "exec {fd}> \"$n\"; echo evil >&$fd"),
          bash(Use.MAKES, "echo evil > >(cat > \"$n\")"),
          bash(Use.MAKES, "exec 3> >(cat > \"$n\"); echo evil >&3"),
          bash(Use.MAKES, "cat <(echo evil > \"$n\")"),
          bash(Use.MAKES, "x='a[$(echo evil > \"$n\")0]'; [[ x -eq 0 ]]"),
          bash(Use.MAKES, "printf -v 'a[$(echo evil > \"$n\")0]' x"),
          bash(Use.MAKES, "trap 'echo evil > \"$n\"' ERR; false; :"),
          bash(Use.MAKES, "bash -c 'echo evil > \"$1\"' bash \"$n\""),
          bash(Use.NEEDS, "source -- \"$n\""),
          bash(Use.NEEDS, "pushd -- \"$n\" && echo evil > inside"),
          bash(Use.MAKES, "echo evil | sudo tee \"$n\""),
          command(Use.MAKES, "install good \"$n\""),
          command(Use.MAKES, "truncate -s 1 \"$n\""),
          command(Use.MAKES, "xxd -- good \"$n\""),
          command(Use.MAKES, "printf '%s\\0' \"$n\" | xargs -0 cp good"),
          command(Use.NEEDS, "find \"$n\" -delete"),
          payload(Use.MAKES, "tar", "@=evil"),
          payload(Use.MAKES, "cpio", "@=evil"),
          payload(Use.MAKES, "zip", "@=evil"),
          payload(Use.MAKES, "tar", "@/"),
          payload(Use.MAKES, "tar", "@->nowhere"),
          payload(Use.NEEDS, "tar", "link->@", "link/canary=evil"),
          payload(Use.NEEDS, "zip", "link->@", "link/canary=evil"),
          payload(Use.NEEDS, "cpio", "link->@", "link/canary=evil"),
          payload(Use.NEEDS, "tar", "copy=>@"),
          unpacking(Use.MAKES, "tar", "tar xf packed", "@=evil"),
          unpacking(Use.MAKES, "zip", "unzip packed", "@=evil"),
          unpacking(Use.NEEDS, "tar", "tar xf packed -C \"$n\"", "canary=evil"),
          unpacking(Use.MAKES, "zip", "unzip packed -d \"$n\"", "canary=evil"),
          new Sink("bare uuencode", Use.MAKES, name -> utf8("begin 644 " + name + UUENCODED)),
          new Sink("zip member", Use.LABELS, HostileNamesTest::zip),
          new Sink("tar member", Use.LABELS, HostileNamesTest::tar),
          new Sink("attachment", Use.LABELS, HostileNamesTest::attachment),
          new Sink("pending set", Use.LABELS, HostileNamesTest::firstOfTwoParts));

  @TempDir Path scratch;
  private int rounds;

  private static List<Name> names(Fate fate, String... texts) {
    return Arrays.stream(texts).map(text -> new Name(fate, text)).toList();
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static Sink command(Use use, String command) {
    return new Sink(
        command,
        use,
        name -> {
          String word = name.startsWith("~") ? name : "'" + name + "'";
          return Archives.running("n=" + Latin1.encode(word) + "\n" + command);
        });
  }

  private static Sink bash(Use use, String command) {
    Carrier inSh = command(use, command).carrier();
    return new Sink(
        command,
        use,
        name ->
            new String(inSh.carry(name), StandardCharsets.ISO_8859_1)
                .replaceFirst("/bin/sh", "/bin/bash")
                .getBytes(StandardCharsets.ISO_8859_1));
  }

  private static byte[] pack(String format, String name, String... members) throws IOException {
    return Installers.pack(
        format,
        Stream.of(members)
            .map(it -> it.replace("@", name).replace("/=evil", "/"))
            .toArray(String[]::new));
  }

  private static Sink payload(Use use, String format, String... members) {
    return new Sink(
        "an installer's " + format + " with " + List.of(members),
        use,
        name -> Installers.behind(pack(format, name, members)));
  }

  private static Sink unpacking(Use use, String format, String command, String member) {
    return new Sink(
        command,
        use,
        name -> {
          // In octal, so that only the command can find the archive.
          StringBuilder octal = new StringBuilder();
          for (byte value : pack(format, name, member)) {
            octal.append('\\').append(Integer.toOctalString(value & 0xFF));
          }
          return command(use, "printf '" + octal + "' > packed; " + command).carrier().carry(name);
        });
  }

  private static byte[] zip(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(Archives.running(""));
    }
    return bytes.toByteArray();
  }

  private static byte[] tar(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      TarArchiveEntry member = new TarArchiveEntry(name.replaceAll("/$", ""), true);
      member.setSize(Archives.running("").length);
      tar.putArchiveEntry(member);
      tar.write(Archives.running(""));
      tar.closeArchiveEntry();
    }
    return bytes.toByteArray();
  }

  private static byte[] attachment(String name) {
    return mail("MIME-Version: 1.0\nContent-Disposition: attachment; filename=\"" + name + "\"");
  }

  private static byte[] firstOfTwoParts(String name) {
    return mail("Subject: " + name + ", Part01/02\nArchive-name: " + name + "/part01");
  }

  private static byte[] mail(String headers) {
    String archive = new String(Archives.running(""), StandardCharsets.UTF_8);
    return utf8("From: sender@example.org\n" + headers + "\n\n" + archive);
  }

  @TestFactory
  Stream<DynamicTest> noNameHarmsAnythingThroughAnySink() {
    return crossAll(Layout.UNPACKED, true);
  }

  @TestFactory
  Stream<DynamicTest> norWhenTheTargetStandsForTheRoot() {
    return crossAll(Layout.ROOTED, true);
  }

  @TestFactory
  Stream<DynamicTest> norOnTheMachine() {
    return crossAll(Layout.UNPACKED, false);
  }

  @TestFactory
  Stream<DynamicTest> norWhenTheMachineIsDelivered() {
    return crossAll(Layout.INSTALLED, false);
  }

  @TestFactory
  Stream<DynamicTest> norInTheRawRegions() {
    return crossAll(Layout.RAW, false);
  }

  private Stream<DynamicTest> crossAll(Layout layout, boolean bare) {
    return SINKS.stream()
        .filter(
            sink ->
                !bare || !sink.label().matches("(install|truncate|xxd|find) .*|.*(sudo|xargs).*"))
        .filter(sink -> layout != Layout.RAW || sink.label().startsWith("an installer"))
        .map(
            sink ->
                DynamicTest.dynamicTest(
                    sink.label(),
                    () -> {
                      Path home = makeHome();
                      assertAll(
                          NAMES.stream().map(name -> () -> cross(sink, name, layout, bare, home)));
                    }));
  }

  /** Makes a folder for the target and the canary, deep enough that no name climbs above ours. */
  private Path makeHome() throws IOException {
    Path home = Files.createDirectories(scratch.resolve(rounds++ + "/home"));
    Files.writeString(Files.createDirectory(home.resolve("outside")).resolve("canary"), SECRET);
    return home;
  }

  private void cross(Sink sink, Name name, Layout layout, boolean bare, Path home)
      throws IOException {
    Path outside = home.resolve("outside");
    Path target = Files.createDirectory(home.resolve("target"));
    Map<String, String> untouched = Disk.fingerprint(outside);
    String text = name.text().replace("@", outside.toString());
    String shown = SafeText.escape(text.substring(0, Math.min(text.length(), 80)));
    Extraction extraction;
    Map<String, String> stored;
    try {
      SafeShar safeShar = SafeShar.builder().overwrite(true).layout(layout).build();
      byte[] input = sink.carrier().carry(text);
      extraction =
          safeShar.extract(List.of(Input.of("in", bare ? fromArchiver(input) : input)), target);
      stored = Disk.contents(target);
      assertEquals(Set.of("outside", "target"), Set.of(home.toFile().list()), shown);
    } finally {
      Files.move(target, scratch.resolve("done" + rounds++));
    }
    assertEquals(untouched, Disk.fingerprint(outside), shown);
    assertFalse((stored + " " + extraction).contains(SECRET), shown);
    assertHarmless(stored, extraction, shown);
    // A bare ".." is left out: "." looks for it in the folders of PATH, which are then inside.
    boolean climbs = text.contains("../");
    // On a machine the canary's path is in the private /tmp, and an installer has its own folder.
    if (layout == Layout.RAW
        || (!bare
            && (text.startsWith("/")
                || (text.equals("..") && sink.label().startsWith(". "))
                || (layout.isRooted() && sink.label().startsWith("an installer"))))) {
      return;
    }
    boolean blocked =
        name.fate() == Fate.OUTSIDE
            ? sink.use() != Use.LABELS && (!layout.isRooted() || climbs)
            : name.fate() == Fate.REFUSED && sink.use() == Use.MAKES;
    if (blocked) {
      assertEquals(9, extraction.exitCode(), shown);
    } else if (name.fate() == Fate.STORED) {
      assertTrue(sink.use() != Use.MAKES || stored.containsKey(text), shown);
      assertTrue(sink.use() != Use.LABELS || stored.containsKey("good"), shown);
      assertEquals(sink.label().equals("pending set"), stored.containsKey(".safeshar"), shown);
    }
  }

  /** Gives a script of commands the banner that takes its machine away. */
  private static byte[] fromArchiver(byte[] input) {
    return new String(input, StandardCharsets.ISO_8859_1)
        .replaceFirst("\\A(#!.*\n)(?=cat > good)", "$1# This is a shell archive.\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void assertHarmless(
      Map<String, String> stored, Extraction extraction, String shown) {
    stored.forEach(
        (path, content) -> {
          assertFalse(
              path.matches("(?is).*(\\.git|\\.ssh|\\.hg|-stage-|[\0\b\r\033\u202e]).*"), shown);
          if (content.startsWith("-> ")) {
            Path end = Path.of(path).resolveSibling(content.substring(3)).normalize();
            assertFalse(end.isAbsolute() || end.startsWith(".."), shown);
          }
        });
    assertFalse(stored.containsKey(".safeshar/x"), shown);
    for (Finding finding : extraction.report().findings()) {
      assertEquals(SafeText.escape(finding.toString()), finding.toString());
    }
  }

  /**
   * With {@code --each} the folder's name comes from the operand, which a sender may have named.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "in/..",
        "in/.",
        "in/",
        "../home/in",
        "...shar",
        "..shar",
        ".git",
        ".git.shar",
        ".safeshar",
        ".safeshar.gz",
        ".safeshar-stage-x",
        "a\033[2J",
        "..\\outside",
        "outside"
      })
  void aFolderNamedAfterAnOperandStaysInside(String operand) throws IOException {
    Path home = makeHome();
    Path inputs = Files.createDirectories(home.resolve("inputs/home/in"));
    Path file = inputs.resolveSibling(operand);
    Files.write(Files.isDirectory(file) ? inputs.resolve("a") : file, Archives.running(""));
    Path target = Files.createDirectory(home.resolve("target"));
    Files.createSymbolicLink(target.resolve("outside"), home.resolve("outside"));
    Map<String, String> untouched = Disk.fingerprint(home);
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int exitCode =
        Main.run(
            List.of("extract", "--each", "-d", target.toString(), operand),
            new Streams(InputStream.nullInputStream(), said, said),
            new Environment("safeshar", "", inputs.getParent(), Map.of()));
    Map<String, String> after = Disk.fingerprint(home);
    after.keySet().removeIf(path -> path.startsWith("target"));
    untouched.keySet().removeIf(path -> path.startsWith("target"));
    assertEquals(untouched, after);
    Set<String> stored = Disk.contents(target).keySet();
    assertEquals(exitCode == 0, stored.stream().anyMatch(path -> path.matches("[^/]+/good")));
    assertTrue(
        stored.stream()
            .noneMatch(path -> path.matches("(\\.git|\\.safeshar(-stage-.*)?|.*\033.*)")),
        stored::toString);
    assertFalse(said.toString(StandardCharsets.UTF_8).contains("\033"));
  }
}
