package org.safeshar.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Verdict;

class FindingCodesDocumentedTest {
  @Test
  void tableListsEveryCodeWithItsEffect() throws IOException {
    String manual = Files.readString(Path.of("docs", "verifying.md"));
    Set<String> documented =
        Pattern.compile("(?m)^\\| `([a-z0-9-]+)` \\| ([a-z-]+) \\|")
            .matcher(manual.substring(manual.indexOf("## Findings")))
            .results()
            .map(row -> row.group(1) + " " + row.group(2))
            .collect(Collectors.toCollection(TreeSet::new));
    Set<String> codes = new TreeSet<>();
    for (FindingCode code : FindingCode.values()) {
      String severity = code.severity().name().toLowerCase(Locale.ROOT);
      codes.add(code.label() + " " + code.verdict().map(Verdict::label).orElse(severity));
    }
    assertEquals(codes, documented);
  }
}
