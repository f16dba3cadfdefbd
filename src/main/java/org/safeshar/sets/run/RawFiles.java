package org.safeshar.sets.run;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.Region;
import org.safeshar.outline.Outline;
import org.safeshar.outline.data.Span;
import org.safeshar.verdict.Account;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.FinalTree;
import org.safeshar.workspace.Workspace;

/** Makes files of the top regions of a job's texts, under names that sort in their order. */
public final class RawFiles {
  private RawFiles() {}

  /** Returns a file such as {@code 02-packed.tar.gz} for each top region. None is executable. */
  public static List<Entry> of(
      List<Outline> outlines, Account account, Journal journal, Budget budget) {
    List<Outline> used = outlines.stream().filter(account::isUsed).toList();
    long count = used.stream().mapToLong(outline -> outline.spans().size()).sum();
    int width = Math.max(2, Long.toString(count).length());
    Workspace workspace = new Workspace(budget, journal, new Observer(journal, budget));
    FileView files = workspace.newView();
    int number = 0;
    for (Outline outline : used) {
      journal.enter(outline.document().name());
      for (Span span : outline.spans()) {
        journal.moveTo(span.line());
        String digits = Integer.toString(++number);
        String name = "0".repeat(width - digits.length()) + digits + "-" + span.kind().label();
        List<Content> delivered = new ArrayList<>();
        collectDelivered(span, account, delivered);
        files
            .openForWriting(name + suffixOf(span), false, descriptor -> discarded -> {})
            .write(Content.derived(span.bytes(), delivered));
      }
    }
    return FinalTree.entries(workspace, false, 0);
  }

  private static void collectDelivered(Span span, Account account, List<Content> delivered) {
    Content content = account.contentOf(span);
    if (content != null) {
      delivered.add(content);
    } else if (span.contents() != null) {
      span.children().forEach(child -> collectDelivered(child, account, delivered));
    }
  }

  /** The forms of all layers, the innermost first, as in {@code .tar.gz}. */
  private static String suffixOf(Span span) {
    if (span.kind() == Region.Kind.SCRIPT) {
      return ".sh";
    }
    String inner = span.children().isEmpty() ? "" : suffixOf(span.children().get(0));
    return inner
        + switch (span.form()) {
          case "", "elf", "mach-o" -> "";
          case "gzip" -> ".gz";
          case "bzip2" -> ".bz2";
          case "compress" -> ".Z";
          case "zstd" -> ".zst";
          case "lzip" -> ".lz";
          case "uuencode" -> ".uu";
          case "base64", Span.CONTINUED -> ".b64";
          case "pe" -> ".exe";
          default -> "." + span.form();
        };
  }
}
