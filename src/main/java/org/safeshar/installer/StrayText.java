package org.safeshar.installer;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.model.Limit;

/**
 * Finds packed data in base64 without parsing: in lines of bash, behind any comment mark, or spread
 * over many commands. Of each line only the longest run of digits counts.
 */
final class StrayText {
  private static final int STEPS_PER_LINE = 20;
  private static final int STEPS_PER_BYTE = 2;
  // A shorter run may be a word of the script.
  private static final int SURELY_DATA = 60;
  private static final int LONGEST_LEAD = 200;

  private final Bytes text;
  private final Budget budget;
  private long line;
  private long nextLine;
  private Bytes run = Bytes.EMPTY;
  private String lead = "";

  private StrayText(Bytes text, long firstLine, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.line = firstLine - 1;
  }

  static List<EncodedText> find(Bytes text, long firstLine, Budget budget) {
    StrayText scan = new StrayText(text, firstLine, budget);
    List<EncodedText> found = new ArrayList<>();
    while (scan.nextLine < text.length() || !scan.run.isEmpty()) {
      if (scan.run.length() < EncodedText.SHORTEST) {
        scan.readLine();
        continue;
      }
      long line = scan.line;
      EncodedText encoded = EncodedText.filling(scan.gather(), line, budget);
      if (encoded != null) {
        budget.require(Limit.ENTRIES, found.size() + 1L);
        found.add(encoded);
      }
    }
    return found;
  }

  /** Joins the current run with those that continue it, and stops on the line after them. */
  private Bytes gather() {
    BytesBuilder digits = new BytesBuilder(budget);
    long count = 0;
    boolean goesOn = true;
    while (goesOn) {
      digits.append(run);
      count += run.length();
      boolean full = run.length() >= SURELY_DATA && run.at(run.length() - 1) != '=';
      String lastLead = lead;
      readLine();
      boolean aligned =
          (lead.isBlank() || lead.equals(lastLead)) && (count + run.length()) % 4 == 0;
      goesOn = full && !run.isEmpty() && (run.length() >= SURELY_DATA || aligned);
    }
    budget.refund(count);
    return digits.build();
  }

  private void readLine() {
    long lineFeed = text.indexOf('\n', nextLine);
    long end = lineFeed < 0 ? text.length() : lineFeed;
    budget.step(STEPS_PER_LINE + STEPS_PER_BYTE * (end - nextLine));
    long bestStart = nextLine;
    long bestEnd = nextLine;
    long start = nextLine;
    boolean padded = false;
    for (long at = nextLine; at < end; at++) {
      int character = text.at(at);
      // In "name=value", the sign assigns.
      start = padded && character != '=' ? at : start;
      padded = character == '=';
      if (!EncodedText.isDigit(character)) {
        start = at + 1;
      } else if (at + 1 - start >= bestEnd - bestStart) {
        bestStart = start;
        bestEnd = at + 1;
      }
    }
    run = text.slice(bestStart, bestEnd);
    lead = text.slice(nextLine, Math.min(bestStart, nextLine + LONGEST_LEAD)).toLatin1();
    nextLine = Math.min(end + 1, text.length());
    line++;
  }
}
