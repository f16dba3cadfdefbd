package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.safeshar.testing.ChildJvm;

/**
 * Compiles and runs each Java block of the README and the docs. A block is a whole class, or
 * statements; either may start with imports. It runs in a folder that {@link #furnish} fills.
 */
class DocExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java\n(.*?)^ *```$");
  private static final Pattern IMPORT = Pattern.compile("(?m)^ *import .*;$");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public |final )*class (\\w+)");
  private static final String USUAL_IMPORTS =
      Stream.of(
              "org.safeshar",
              "org.safeshar.model",
              "java.io",
              "java.nio.file",
              "java.util",
              "java.time")
          .map(name -> "import " + name + ".*;")
          .collect(Collectors.joining());

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> eachExampleCompilesAndRuns() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("README.md")), docs.sorted()).toList()) {
        String text =
            page.toString().endsWith(".md") && Files.exists(page) ? Files.readString(page) : "";
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
          String code = block.group(1);
          String place = page + ":" + (text.substring(0, block.start()).lines().count() + 1);
          Path folder = scratch.resolve("example" + tests.size());
          tests.add(DynamicTest.dynamicTest(place, () -> compileAndRun(code, folder)));
        }
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private static void compileAndRun(String code, Path folder) throws Exception {
    String imports =
        IMPORT.matcher(code).results().map(line -> line.group()).collect(Collectors.joining());
    String body = IMPORT.matcher(code).replaceAll("");
    Matcher declared = CLASS.matcher(body);
    String name = "Example";
    if (declared.find()) {
      name = declared.group(1);
    } else {
      body =
          "class Example { public static void main(String[] args) throws Exception {" + body + "}}";
    }
    Path classes = Files.createDirectories(folder.resolve("classes"));
    Path source =
        Files.writeString(classes.resolve(name + ".java"), USUAL_IMPORTS + imports + body);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none", "-encoding", "UTF-8", "-cp", ChildJvm.classPath(), source.toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments);
    assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
    if (body.contains("static void main(")) {
      Path work = furnish(Files.createDirectory(folder.resolve("work")));
      ChildJvm.output(
          ChildJvm.of(List.of(), List.of(classes), List.of(name)).directory(work.toFile()).start());
    }
  }

  private static Path furnish(Path work) throws IOException {
    String archive =
        "#!/bin/sh\n# This is a shell archive.\ncat > README <<'E'\nHello\nE\n"
            + "test 6 -ne `wc -c < README` && echo 'README is damaged'\nexit 0\n";
    Files.writeString(work.resolve("archive.shar"), archive);
    for (int part = 1; part <= 2; part++) {
      String headers = "From: sender@example.org\nSubject: hello, Part0" + part + "/02\n\n";
      Files.writeString(
          work.resolve("part" + part + ".shar"),
          headers + archive.replace("README", "file" + part));
    }
    Files.writeString(
        work.resolve("message.eml"),
        "From: sender@example.org\nSubject: hello\nMIME-Version: 1.0\n"
            + "Content-Type: multipart/mixed; boundary=b\n\n--b\n\nSee the attachment.\n--b\n"
            + "Content-Type: application/x-shar\nContent-Disposition: attachment; filename=a.shar\n\n"
            + archive
            + "\n--b--\n");
    Path sources = Files.createDirectory(work.resolve("src"));
    Files.writeString(sources.resolve("README"), "Hello\n");
    Files.writeString(sources.resolve("main.c"), "int main(void) { return 0; }\n");
    return work;
  }
}
