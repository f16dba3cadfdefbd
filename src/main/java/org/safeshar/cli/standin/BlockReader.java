package org.safeshar.cli.standin;

import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.codec.Base64Decoder;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuBlock;
import org.safeshar.codec.UuDecoder;
import org.safeshar.codec.UuHeader;
import org.safeshar.codec.UuTrailer;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Location;
import org.safeshar.model.Measure;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;

/** Finds and decodes the blocks of one input, and says what is wrong with them. */
final class BlockReader {
  private static final int RAW_MODE = 0666;
  private static final int BYTES_PER_BLOCK = 300;

  private final String input;
  private final Budget budget;
  private final List<Finding> findings = new ArrayList<>();

  BlockReader(String input, Budget budget) {
    this.input = SafeText.escape(input);
    this.budget = budget;
  }

  List<FoundBlock> readAll(Bytes text) {
    List<FoundBlock> blocks = new ArrayList<>();
    long line = 0;
    UuBlock found = UuBlock.find(text, 0, budget);
    // A begin line with nothing after it is damage, unless it is prose beside real blocks.
    found = found == null ? UuBlock.findHeader(text, 0, budget) : found;
    while (found != null) {
      UuHeader header = found.header();
      budget.require(Limit.ENTRIES, blocks.size() + 1L);
      budget.hold(BYTES_PER_BLOCK + 3L * header.name().length());
      Decoded decoded = found.decode(text, budget);
      line += found.linesBefore() + 1;
      blocks.add(
          new FoundBlock(new Location(input, line), header.name(), header.mode(), decoded.bytes()));
      String name = Latin1.quote(header.name());
      if (decoded.paddedLine() > 0) {
        report(
            FindingCode.LINE_PADDED,
            line + decoded.paddedLine(),
            "in " + name + ", " + Decoded.PADDED);
      }
      line += decoded.lines();
      if (decoded.ending() == Ending.CORRUPT) {
        report(
            FindingCode.PAYLOAD_CORRUPT,
            line + 1,
            name + " is cut short at this line, which can't be decoded");
      } else if (decoded.ending() == Ending.CUT_SHORT) {
        report(FindingCode.TRUNCATED, line, name + " is cut short: its block has no end line");
      } else {
        check(name, decoded.bytes(), UuTrailer.read(text, decoded.end(), budget), line + 1);
      }
      found = UuBlock.find(text, decoded.end(), budget);
    }
    if (blocks.isEmpty()) {
      report(FindingCode.NO_ARCHIVE, 0, "no begin line; -r decodes a body that has none");
    }
    return blocks;
  }

  private void check(String name, Bytes decoded, UuTrailer trailer, long line) {
    for (UuTrailer.Stated stated : trailer.measure(decoded, budget)) {
      if (!stated.actual().equals(stated.expected())) {
        String has = stated.measure() == Measure.SUM ? " has checksum " : " has size ";
        report(
            FindingCode.CHECK_FAILED,
            line,
            name + has + stated.actual() + ", but its trailer says " + stated.expected());
      }
    }
  }

  /** Decodes a body that lacks its begin line, and perhaps its end line. */
  List<FoundBlock> readRaw(Bytes text, boolean base64) {
    Decoded decoded = UuDecoder.decodeBody(text, 0, base64, budget);
    // Without an end line, only the last group of base64 can show that something is missing.
    boolean brokenGroup =
        base64
            && decoded.ending() == Ending.CUT_SHORT
            && Base64Decoder.decode(text.slice(0, decoded.end()), true, budget).ending()
                != Ending.COMPLETE;
    if (decoded.paddedLine() > 0) {
      report(FindingCode.LINE_PADDED, decoded.paddedLine(), Decoded.PADDED);
    }
    if (decoded.ending() == Ending.CORRUPT) {
      report(FindingCode.PAYLOAD_CORRUPT, decoded.lines() + 1, "this line can't be decoded");
    } else if (brokenGroup) {
      report(FindingCode.TRUNCATED, decoded.lines(), "the base64 text is cut short");
    } else if (decoded.ending() == Ending.CUT_SHORT && decoded.end() < text.length()) {
      report(FindingCode.TRUNCATED, decoded.lines() + 1, "the body breaks off at this line");
    }
    return List.of(new FoundBlock(new Location(input, 1), "-", RAW_MODE, decoded.bytes()));
  }

  private void report(FindingCode code, long line, String message) {
    findings.add(new Finding(code, new Location(input, line), null, SafeText.escape(message)));
  }

  List<Finding> findings() {
    return findings;
  }

  Verdict verdict() {
    return findings.stream()
        .flatMap(finding -> finding.code().verdict().stream())
        .findFirst()
        .orElse(Verdict.UNCHECKED);
  }
}
