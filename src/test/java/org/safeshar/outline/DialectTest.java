package org.safeshar.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;

/** Which dialect a script is read in. What {@code echo} makes of a backslash tells. */
class DialectTest {
  private static final String REST = "\ncat >payload <<'E'\ntext\nE\necho 'a\\tb' >told\n";
  private static final String BANNER = "#!/bin/sh\n# This is a shell archive.\n";

  @TempDir Path target;

  private List<FindingCode> extract(String script) throws IOException {
    Input input = Input.of("script", script.getBytes(StandardCharsets.ISO_8859_1));
    return SafeShar.create().extract(List.of(input), target).report().findings().stream()
        .map(Finding::code)
        .toList();
  }

  private boolean wasBash() throws IOException {
    return Files.readString(target.resolve("told")).contains("\\");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '^',
      textBlock =
          """
          ^#!/bin/bash^                                              ~ true
          ^#!/usr/bin/env bash%n# This is a shell archive.^          ~ true
          ^#!/bin/sh^                                                ~ false
          ^#!/bin/bash%necho | sed -e's/a/b/%ns/b/c/'^               ~ true
          echo -e plain                                              ~ false
          ^#!/bin/sh%n[ -z "$BASH_VERSION" ] || shopt -s nullglob^   ~ false
          ^#!/bin/sh%nsource() { :; }; source x^                     ~ false
          ^#!/bin/sh%n((echo a) | cat)^                              ~ false
          """)
  void theFirstLineChooses(String start, boolean bash) throws IOException {
    List<FindingCode> findings = extract(start.replace("%n", "\n") + REST);

    assertEquals(bash, wasBash());
    assertTrue(List.of(FindingCode.PROGRAM_NAMED).containsAll(findings), findings.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a=(1 2)",
        "#!/bin/sh\nset -euo pipefail",
        "#!/bin/sh\nif [[ -d x ]]; then :; fi",
        "#!/bin/sh\nfunction f {\n:\n}",
        "function f() { :; }",
        "mkdir -p {a,b}",
        "#!/bin/sh\nv=x; echo ${v/x/y}",
        "#!/bin/sh\n((n = 1))",
        "declare -A m"
      })
  void whatOnlyBashUnderstandsIsReadAsBashWithANote(String start) throws IOException {
    assertEquals(List.of(FindingCode.READ_AS_BASH), extract(start + REST));
    assertTrue(wasBash());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a=(1 2)",
        "[[ -d x ]]",
        "{rm,-r,../x}",
        "r{m,} ../x",
        "a[$i]=x",
        "((n++))",
        "cat <<< x",
        "cat <(ls)",
        "echo $'\\t'",
        "for i in {1..3}; do :; done",
        "function f() { :; }"
      })
  void inAnArchiversScriptItIsUnsupported(String line) throws IOException {
    assertTrue(extract(BANNER + line + REST).contains(FindingCode.UNSUPPORTED));
    assertFalse(wasBash());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{ihnp4,decvax}!host!me", "time (in seconds)", "function calls (see below)"})
  void proseIsNotBash(String line) throws IOException {
    assertFalse(extract(BANNER + line + REST).contains(FindingCode.UNSUPPORTED));
  }
}
