package org.safeshar.cli.job;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.safeshar.Extraction;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Printer;
import org.safeshar.model.Action;
import org.safeshar.model.Check;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Inspection;
import org.safeshar.model.Inventory;
import org.safeshar.model.Location;
import org.safeshar.model.RefusedMember;
import org.safeshar.model.Region;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.SetStatus;
import org.safeshar.model.Step;

/** Prints a job as one line of JSON, as {@code docs/report.schema.json} describes it. */
public final class JsonReport {
  private static final int VERSION = 1;
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonGenerator json;
  private boolean withDigests;

  private interface Fields {
    void write(JsonReport writer) throws IOException;
  }

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  /** Prints what reading showed. */
  public static void print(JobInputs job, Report report, int exitCode, Printer out) {
    printObject(job, exitCode, out, writer -> writer.report(report, List.of()));
  }

  /** Prints what reading showed, with the members that were refused, if any. */
  public static void printListing(
      JobInputs job, Report report, List<RefusedMember> refused, int exitCode, Printer out) {
    printObject(
        job,
        exitCode,
        out,
        writer -> {
          writer.report(report, List.of());
          if (!refused.isEmpty()) {
            writer.refused(refused);
          }
        });
  }

  /** Prints what reading showed, with the digest of each file and input. */
  public static void printInventory(JobInputs job, Inventory inventory, int exitCode, Printer out) {
    printObject(
        job,
        exitCode,
        out,
        writer -> {
          writer.withDigests = true;
          writer.report(inventory.report(), List.of());
          writer.inputDigests(inventory.inputs());
        });
  }

  /** Prints what reading showed, with the map, these steps and the archive's messages. */
  public static void printSteps(
      JobInputs job, Inspection inspection, List<Step> steps, int exitCode, Printer out) {
    Report report = inspection.report();
    printObject(
        job,
        exitCode,
        out,
        writer -> {
          writer.report(report, List.of());
          writer.regions("regions", inspection.regions());
          writer.steps(steps);
          writer.actions(inspection.actions());
          writer.strings("messages", report.messages());
        });
  }

  /** Prints what reading showed, and what was written where. */
  public static void printExtraction(
      JobInputs job, Extraction extraction, Path directory, Printer out) {
    printObject(
        job,
        extraction.exitCode(),
        out,
        writer -> {
          writer.report(extraction.report(), extraction.findings());
          writer.text("directory", directory.toString());
          writer.strings("written", extraction.written().stream().map(Entry::path).toList());
        });
  }

  static void printFailure(JobInputs job, Failure failure, Printer out) {
    printObject(
        job,
        failure.exitCode(),
        out,
        writer -> {
          writer.json.writeNullField("verdict");
          writer.text("error", failure.line());
        });
  }

  private static void printObject(JobInputs job, int exitCode, Printer out, Fields fields) {
    try (JsonGenerator json = FACTORY.createGenerator(out.results())) {
      JsonReport writer = new JsonReport(json);
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      writer.strings("inputs", job.operands());
      writer.text("name", job.set() == null ? null : job.name());
      json.writeNumberField("exitCode", exitCode);
      fields.write(writer);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write JSON", e);
    }
  }

  private void report(Report report, List<Finding> ofWriting) throws IOException {
    text("verdict", report.verdict().label());
    text("kind", report.kind().isPresent() ? report.kind().get().label() : null);
    if (!report.sets().isEmpty()) {
      json.writeArrayFieldStart("sets");
      for (SetStatus set : report.sets()) {
        set(set);
      }
      json.writeEndArray();
    }
    json.writeArrayFieldStart("entries");
    for (Entry entry : report.entries()) {
      entry(entry);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("checks");
    for (Check check : report.checks()) {
      check(check);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("findings");
    for (List<Finding> findings : List.of(report.findings(), ofWriting)) {
      for (Finding finding : findings) {
        finding(finding);
      }
    }
    json.writeEndArray();
  }

  private void set(SetStatus set) throws IOException {
    json.writeStartObject();
    text("name", set.name());
    numbers("present", set.present());
    numbers("missing", set.missing());
    if (set.total() > 0) {
      json.writeNumberField("total", set.total());
    }
    json.writeBooleanField("moreMayBeMissing", set.moreMayBeMissing());
    json.writeEndObject();
  }

  private void numbers(String field, List<Integer> values) throws IOException {
    json.writeArrayFieldStart(field);
    for (int value : values) {
      json.writeNumber(value);
    }
    json.writeEndArray();
  }

  private void entry(Entry entry) throws IOException {
    json.writeStartObject();
    text("path", entry.path());
    text("type", entry.type().name().toLowerCase(Locale.ROOT));
    json.writeNumberField("size", entry.size());
    mode("mode", entry.mode());
    if (entry.statedMode() != entry.mode()) {
      mode("statedMode", entry.statedMode());
    }
    text("owner", entry.owner().orElse(null));
    text("modified", entry.modified().map(Instant::toString).orElse(null));
    text("linkTarget", entry.linkTarget().orElse(null));
    text("coverage", entry.coverage().label());
    text("sha256", withDigests && entry.type() == Entry.Type.FILE ? entry.sha256() : null);
    if (entry.origin().isPresent()) {
      location(entry.origin().get());
    }
    json.writeEndObject();
  }

  private void inputDigests(List<Inventory.Item> inputs) throws IOException {
    json.writeArrayFieldStart("inputDigests");
    for (Inventory.Item input : inputs) {
      json.writeStartObject();
      text("input", input.name());
      json.writeNumberField("size", input.size());
      text("sha256", input.sha256());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void refused(List<RefusedMember> members) throws IOException {
    json.writeArrayFieldStart("refused");
    for (RefusedMember member : members) {
      json.writeStartObject();
      text("path", member.path());
      text(
          "type",
          member.type() == null ? "special" : member.type().name().toLowerCase(Locale.ROOT));
      json.writeNumberField("size", member.size());
      mode("statedMode", member.statedMode());
      text("owner", member.owner());
      text("linkTarget", member.linkTarget());
      text("reason", member.reason().label());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void mode(String name, int bits) throws IOException {
    text(name, Integer.toOctalString(010000 | bits).substring(1));
  }

  private void check(Check check) throws IOException {
    json.writeStartObject();
    text("path", check.path());
    text("measure", check.measure().label());
    text("expected", check.expected());
    text("actual", check.actual());
    json.writeBooleanField("passed", check.passed());
    json.writeBooleanField("announced", check.announced());
    location(check.location());
    text("likelyCause", check.likelyCause());
    json.writeEndObject();
  }

  private void finding(Finding finding) throws IOException {
    json.writeStartObject();
    text("code", finding.code().label());
    text("severity", finding.severity().label());
    location(finding.location());
    text("path", finding.path());
    text("message", finding.message());
    json.writeEndObject();
  }

  private void regions(String field, List<Region> regions) throws IOException {
    json.writeArrayFieldStart(field);
    for (Region region : regions) {
      json.writeStartObject();
      text("kind", region.kind().label());
      text("form", region.form().isEmpty() ? null : region.form());
      text("fate", region.fate().label());
      location(region.location());
      json.writeNumberField("offset", region.offset());
      json.writeNumberField("size", region.size());
      if (!region.children().isEmpty()) {
        regions("children", region.children());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void steps(List<Step> steps) throws IOException {
    json.writeArrayFieldStart("steps");
    for (Step step : steps) {
      json.writeStartObject();
      text("kind", step.kind().label());
      location(step.location());
      text("path", step.path());
      text("description", step.description());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void actions(List<Action> actions) throws IOException {
    json.writeArrayFieldStart("actions");
    for (Action action : actions) {
      json.writeStartObject();
      text("verb", action.verb().label());
      strings("words", action.words());
      location(action.location());
      json.writeBooleanField("taken", action.taken());
      json.writeBooleanField("routine", action.routine());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void location(Location location) throws IOException {
    text("input", location.input());
    json.writeNumberField("line", location.line());
  }

  private void strings(String field, List<String> values) throws IOException {
    json.writeArrayFieldStart(field);
    for (String value : values) {
      json.writeString(SafeText.escape(value));
    }
    json.writeEndArray();
  }

  /** Writes a field, unless it has no value. */
  private void text(String field, @Nullable String value) throws IOException {
    if (value != null) {
      json.writeStringField(field, SafeText.escape(value));
    }
  }
}
