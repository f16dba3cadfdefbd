package org.safeshar.cli.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.cli.CommandTest;
import org.safeshar.cli.VerdictSamples;
import org.safeshar.model.SafeText;

class JsonReportTest extends CommandTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** Returns the schema, closed so that a field which it does not describe is an error. */
  private static Schema schema() throws IOException {
    ObjectNode root = (ObjectNode) MAPPER.readTree(Path.of("docs/report.schema.json").toFile());
    root.put("additionalProperties", false);
    root.get("$defs").forEach(type -> ((ObjectNode) type).put("additionalProperties", false));
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(root.toString());
  }

  @Test
  void printsOneObjectAJob() {
    box.run("verify --json --each blocked.shar missing")
        .is(
            9,
            """
            {"version":1,"inputs":["blocked.shar"],"exitCode":9,"verdict":"blocked","kind":"archive",\
            "entries":[{"path":"note","type":"file","size":10,"mode":"0644","coverage":"none","input":"blocked.shar","line":2}],"checks":[],\
            "findings":[{"code":"program-refused","severity":"error","input":"blocked.shar","line":5,"message":"%s"}]}
            {"version":1,"inputs":["missing"],"exitCode":66,"verdict":null,"error":"cannot read missing: no such file or directory"}
            """
                .formatted(VerdictSamples.MAKE_REFUSED),
            "safeshar: cannot read missing: no such file or directory\n2 jobs: 1 blocked, 1 failed\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list",
        "list --sha256",
        "verify",
        "verify --against tree",
        "explain",
        "extract -d out"
      })
  void realOutputFitsTheSchema(String command) throws IOException {
    box.file("tree/hello", "other").file("out/verified.shar/hello", "mine");
    box.file(
        "rich.shar",
        VerdictSamples.DAMAGED
            .replace("Xhello!", "Xhello\r")
            .replace(
                "exit 0",
                "touch -t 198903141259 hello; ln -s src s; chmod u+s hello; ln -s /etc e"));
    String inputs =
        "verified.shar rich.shar blocked.shar warned.shar endless.shar poisoned.shar part1 prose.txt missing";
    List<String> lines =
        box.run(command + " --json --each --max-steps 200K " + inputs).out().lines().toList();
    assertEquals(9, lines.size());
    Schema schema = schema();
    for (String line : lines) {
      assertEquals(List.of(), schema.validate(line, InputFormat.JSON), line);
    }
    assertNotEquals(
        List.of(),
        schema.validate(lines.get(0).replace("\"size\":6", "\"size\":-6"), InputFormat.JSON));
  }

  @Test
  void archiveTextStaysInsideItsString() throws IOException {
    JsonNode report = MAPPER.readTree(box.run("explain --json poisoned.shar").out());
    assertEquals(SafeText.escape(VerdictSamples.POISON), report.at("/messages/0").asText());
  }
}
