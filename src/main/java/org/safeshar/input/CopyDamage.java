package org.safeshar.input;

import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;

/** Detects what web pages and careless copying do to text, and no repair can undo. */
final class CopyDamage {
  private static final int SAMPLE = 64 << 10;
  private static final int FEWEST_BLOCKS = 8;
  // The usual archivers write each of these with a tab or a run of blanks in it.
  private static final List<String> COLLAPSED_BANNERS =
      List.of(
          "shell archive. Remove anything before this line",
          "shell archive. Save it in a file",
          "# length mode name\n",
          "(not csh) to create the files:\n# ",
          "(not csh) to create:\n# ");

  private CopyDamage() {}

  /** Returns whether the current line holds both the banner of an archive and a payload. */
  static boolean hasLostLineBreaks(Layer layer, LineHeads lines, boolean anyMail) {
    boolean overlong = lines.nextOffset() - lines.offset() > LineHeads.LONGEST;
    String line = lines.text();
    if (overlong) {
      long end = Math.min(lines.nextOffset(), lines.offset() + SAMPLE);
      layer.budget().step(end - lines.offset());
      line = layer.text().slice(lines.offset(), end).toLatin1();
    }
    int last = line.lastIndexOf("<<");
    if (last < 0) {
      return false;
    }
    String before = line.substring(0, last);
    // Ordinary mail has scripts on one line, in logs and in JSON.
    int shell = anyMail ? -1 : Math.max(before.indexOf("#!/bin/sh"), before.indexOf("#! /bin/sh"));
    if (overlong) {
      return shell >= 0 || ShellLine.mentionsArchive(before) || before.contains("sed 's/^X//'");
    }
    String delimiter = ShellLine.delimiterAfter(line, last);
    return (shell == 0 || ShellLine.mentionsArchive(before))
        && delimiter != null
        && line.lastIndexOf(delimiter) > line.indexOf(delimiter, last);
  }

  static void reportLostLineBreaks(Layer layer, long offset, Unwrapper unwrapper) {
    layer.reportTo(unwrapper);
    Journal journal = unwrapper.journal();
    journal.noteKind(Kind.ARCHIVE);
    String message =
        "the archive's line breaks were lost, so all of it is on one line;"
            + " find a copy that was saved as plain text";
    journal.report(FindingCode.LINE_BREAKS_LOST, layer.placeOf(offset), null, message);
  }

  /** Warns if the archive has no tab or run of blanks although it must have had some. */
  static void warnOfCollapsedBlanks(Layer layer, long start, Journal journal) {
    Bytes sample = layer.text().slice(start, Math.min(layer.text().length(), start + SAMPLE));
    if (hasWideBlank(sample, layer.budget())) {
      return;
    }
    layer.budget().step(sample.length());
    String text = sample.toLatin1();
    boolean evident = countBlocks(text) >= FEWEST_BLOCKS;
    for (String banner : COLLAPSED_BANNERS) {
      evident |= text.contains(banner);
    }
    if (evident) {
      String message =
          "tabs and runs of blanks were evidently collapsed in this copy,"
              + " so the files may differ from those that were sent";
      journal.report(FindingCode.BLANKS_COLLAPSED, layer.placeOf(start), null, message);
    }
  }

  // This returns early: an intact archive has a tab or two blanks in its first few lines.
  private static boolean hasWideBlank(Bytes sample, Budget budget) {
    int previous = 0;
    for (int i = 0; i < sample.length(); i++) {
      int character = sample.at(i);
      if (character == '\t' || (character == ' ' && previous == ' ')) {
        budget.step(i);
        return true;
      }
      previous = character;
    }
    return false;
  }

  // Nobody writes this many blocks of code without indenting one.
  private static int countBlocks(String text) {
    int count = 0;
    for (int at = text.indexOf("{\n"); at >= 0; at = text.indexOf("{\n", at + 1)) {
      count++;
    }
    return count;
  }
}
