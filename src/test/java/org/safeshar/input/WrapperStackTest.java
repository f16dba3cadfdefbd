package org.safeshar.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.safeshar.SafeShar;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;

/** Any stack of wrappers gives the same files as the clean archive. */
class WrapperStackTest {
  private record Wrapper(
      String name, boolean takesBinary, boolean givesBinary, UnaryOperator<String> apply) {}

  private static final List<Wrapper> WRAPPERS =
      List.of(
          binary("gzip", Wrap::gzip),
          binary("bzip2", Wrap::bzip2),
          binary("xz", Wrap::xz),
          binary("zip", content -> Wrap.zip("README", "Hello.\n", "a/part", content)),
          binary("tar", content -> Wrap.tar("a/part", content, "README", "Hello.\n")),
          new Wrapper("base64", true, false, content -> Wrap.HEADER + Wrap.base64(content)),
          new Wrapper(
              "attachment",
              true,
              false,
              content -> Wrap.HEADER + Wrap.multipart("mixed", "\nHello.", Wrap.base64(content))),
          encoding("UTF-8", true),
          encoding("UTF-16LE", true),
          encoding("UTF-16BE", false),
          encoding("UTF-32LE", false),
          encoding("UTF-32BE", true),
          text("message", Wrap::message),
          text("mbox", text -> Wrap.mbox(Wrap.message(text)) + Wrap.mbox(Wrap.message("Bye.\n"))),
          text("batch", text -> Wrap.batch(Wrap.message(text))),
          text("quoted-printable", text -> Wrap.HEADER + Wrap.quotedPrintable(text)),
          text("flowed", text -> Wrap.HEADER + Wrap.flowed(text)),
          text("forwarded", text -> Wrap.HEADER + Wrap.forwarded(Wrap.message(text))),
          text(
              "alternative",
              text ->
                  Wrap.HEADER + Wrap.multipart("alternative", "\n" + text, "\n" + Wrap.html(text))),
          text("pgp", Wrap::signed),
          text("html", Wrap::html),
          text("fence", Wrap::fenced),
          text("quote", text -> "You wrote:\n" + Wrap.prefixed("> ", text) + "\nThanks.\n"),
          text("dash", text -> Wrap.prefixed("- ", text)),
          text("indent", text -> Wrap.prefixed("    ", text)),
          text("crlf", Wrap::crlf));

  private static Wrapper binary(String name, UnaryOperator<String> apply) {
    return new Wrapper(name, true, true, apply);
  }

  private static Wrapper text(String name, UnaryOperator<String> apply) {
    return new Wrapper(name, false, false, apply);
  }

  private static Wrapper encoding(String charset, boolean mark) {
    return new Wrapper(charset, false, true, text -> Wrap.encoded(charset, mark, text));
  }

  @Test
  void everyPair() throws IOException {
    List<String> failures = new ArrayList<>();
    for (Wrapper inner : WRAPPERS) {
      check(List.of(inner), failures);
      for (Wrapper outer : WRAPPERS) {
        if (outer.takesBinary() || !inner.givesBinary()) {
          check(List.of(inner, outer), failures);
        }
      }
    }
    assertEquals(List.of(), failures);
  }

  @Test
  void randomStacks() throws IOException {
    Random random = new Random(1985);
    List<String> failures = new ArrayList<>();
    for (int round = 0; round < Integer.getInteger("stacks", 400); round++) {
      List<Wrapper> stack = new ArrayList<>();
      for (int height = 3 + random.nextInt(3); stack.size() < height; ) {
        Wrapper next = WRAPPERS.get(random.nextInt(WRAPPERS.size()));
        if (stack.isEmpty() || next.takesBinary() || !stack.get(stack.size() - 1).givesBinary()) {
          stack.add(next);
        }
      }
      check(stack, failures);
    }
    assertEquals(List.of(), failures);
  }

  private static void check(List<Wrapper> stack, List<String> failures) throws IOException {
    String content = Wrap.ARCHIVE;
    for (Wrapper wrapper : stack) {
      content = wrapper.apply().apply(content);
    }
    Report report = SafeShar.create().read(Wrap.bytes(content));
    List<String> outcome = new ArrayList<>();
    for (Entry entry : report.entries()) {
      outcome.add(entry.path() + ": " + Wrap.text(entry.open().readAllBytes()));
    }
    for (Finding finding : report.findings()) {
      if (finding.severity() != Severity.NOTE) {
        outcome.add(finding.toString());
      }
    }
    if (!outcome.equals(List.of("file: " + Wrap.PAYLOAD))) {
      failures.add(stack.stream().map(Wrapper::name).toList() + " " + report.findings() + "\n");
    }
  }
}
