package org.safeshar.cli.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.Sandbox;

/** What {@code create} writes passes the strictest {@code verify}, whatever its texts say. */
class CreateThenVerifyTest {
  private static final String VERIFY = "verify -q --strict --require-checks --against tree -p 1 ";

  private Sandbox box;

  @BeforeEach
  void makeTree(@TempDir Path directory) throws IOException {
    box = new Sandbox(directory).file("tree/x", "a line\n".repeat(900)).file("tree/d/y", "y\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"d/../x", "d/..", "./d/../d/y", "other/../y", "nothing/../x", "link", "."})
  void aLinkMayTakeADetour(String target) throws IOException {
    Files.createDirectory(box.path("tree/d/e"));
    Files.createSymbolicLink(box.path("tree/other"), Path.of("d/e"));
    Files.createSymbolicLink(box.path("tree/link"), Path.of(target));
    assertRoundTrip();
  }

  @Test
  void aDetourToAnotherPlaceIsADifference() throws IOException {
    Files.createSymbolicLink(box.path("tree/link"), Path.of("d/../x"));
    box.run("create -o one tree").is(0, "", "");
    Files.delete(box.path("tree/link"));
    Files.createSymbolicLink(box.path("tree/link"), Path.of("d/../d/y"));
    assertEquals(7, box.run(VERIFY + "one").exitCode());
  }

  @Test
  void aLinkThatExtractionRefusesIsNotPacked() throws IOException {
    Files.createSymbolicLink(box.path("tree/link"), Path.of("link/../x"));
    box.run("create -o one tree")
        .is(
            66,
            "",
            "safeshar: cannot pack tree/link: a link to link/../x: it climbs out of a loop; leave it out\n");
  }

  @Test
  void theArchiveMayLieInTheTree() {
    box.run("create -o tree/d/all.shar tree").is(0, "", "");
    box.run(VERIFY + "tree/d/all.shar").is(0, "", "");
  }

  @Test
  void aNameNeedNotBeUtf8() throws IOException {
    Path name = Path.of(URI.create("file:///caf%e9")).getFileName();
    Files.writeString(box.path("tree").resolve(name), "Latin-1\n");
    Files.createSymbolicLink(box.path("tree/link"), name);
    assertRoundTrip();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "part 2 of 5",
        "kit2/5",
        "part2of5\t",
        "Contents: ghost",
        "this is a shell archive",
        "continuing file x",
        "continue with part 3",
        "x (5 characters)",
        "ark2isdone",
        "a (1)",
        "a (1).txt",
        "'quoted'",
        "\"two words\"",
        "tab\tand (blank)",
        "line\nfeed",
        "trailing "
      })
  void aNameSaysNothingAboutTheArchive(String name) throws IOException {
    box.file("tree/" + name, "content\n".repeat(900));
    assertRoundTrip();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rm -rf old\nmake install\n",
        "cat > ghost << END\nboo\nEND\n",
        "cat > ghost << END\n",
        "#!/bin/sh\n# This is part 2 of 5.\n# Contents: ghost x\nexit 1\n",
        "begin 644 ghost\n#8F]O\n`\nend\n",
        "Archive-name: ghost/part02\nSubject: ghost, part 2 of 5\n",
        "> #!/bin/sh\n> cat > ghost << END\n> boo\n> END\n",
        "Content-Type: text/plain\nContent-Transfer-Encoding: base64\n\nYm9v\n",
        "<html><pre>\n#!/bin/sh\ncat &gt; ghost &lt;&lt; END\nEND\n</pre>\n",
        "\nFrom me Mon Jan  1 00:00:00 1990\nSubject: other\n\n-----BEGIN PGP SIGNED MESSAGE-----\n",
        "it's `open\n"
      })
  void aDescriptionIsOnlyText(String description) throws IOException {
    box.file("about", description);
    assertRoundTrip("--description", "about");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"notes, part 2 of 5", "notes [3/9]", "Part02", "2 of 5", "x; cat > ghost << END"})
  void aSubjectIsOnlyText(String subject) throws IOException {
    assertRoundTrip("--subject", subject);
    assertTrue(box.read("one").lines().findFirst().orElseThrow().matches("[^;<>]*"));
  }

  private void assertRoundTrip(String... options) throws IOException {
    for (String output : List.of("-o one", "--split 8K -o parts/p")) {
      Files.createDirectories(box.path("parts"));
      List<String> words = new ArrayList<>(List.of(("create tree " + output).split(" ")));
      words.addAll(List.of(options));
      box.run(words).is(0, "", "");
    }
    box.run(VERIFY + "one").is(0, "", "");
    box.run(VERIFY + "parts").is(0, "", "");
  }
}
