package org.safeshar.mail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Kind;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;

/**
 * The headers that the filter adds.
 *
 * @param verdict a verdict's label, or {@code error} if safeshar itself failed
 * @param status what {@code verify}, or with a folder {@code extract}, would exit with
 * @param detail the most serious finding, or nothing
 * @param kind what was read, if anything
 * @param files how many files the archive holds
 * @param findings those of reading and of writing
 * @param unkept why parts that a later message needs were not stored, or nothing
 * @param folders the folders of the message's sets
 * @param actions an installer's actions in sum, or nothing
 */
public record VerdictHeaders(
    String verdict,
    int status,
    String detail,
    @Nullable Kind kind,
    int files,
    List<Finding> findings,
    String unkept,
    List<String> folders,
    String actions) {
  private static final String ERROR = "error";
  private static final int NOT_WRITTEN = 3;
  private static final int BAD_FOLDER = 4;
  private static final int FAULT = 70;
  private static final int LONGEST_TEXT = 300;

  /** Returns the headers of a message that was judged. */
  public static VerdictHeaders of(Report report, List<Finding> findings, int status) {
    boolean ordinary = report.verdict() == Verdict.NO_ARCHIVE;
    Finding worst = null;
    for (Finding finding : findings) {
      if (rank(finding, report) > (worst == null ? 0 : rank(worst, report))) {
        worst = finding;
      }
    }
    return new VerdictHeaders(
        report.verdict().label(),
        status,
        worst == null || ordinary ? "" : describe(worst),
        ordinary ? null : report.kind().orElse(null),
        report.files().size(),
        findings,
        "",
        List.of(),
        "");
  }

  private static int rank(Finding finding, Report report) {
    if (finding.code().verdict().orElse(null) == report.verdict()) {
      return 3;
    }
    return finding.severity() == Severity.ERROR ? 2 : isWarning(finding) ? 1 : 0;
  }

  // A locked attachment says nothing against the archive beside it, and has its own header.
  private static boolean isWarning(Finding finding) {
    return finding.severity() == Severity.WARNING && finding.code() != FindingCode.PART_UNREAD;
  }

  private static String describe(Finding finding) {
    return finding.code().label() + "; " + finding.message();
  }

  /** Returns the headers for a folder that can't be made or opened. */
  public static VerdictHeaders badFolder(String reason) {
    return error(BAD_FOLDER, reason);
  }

  /** Returns the headers for a file of the filter's own that can't be written. */
  public static VerdictHeaders notWritten(String reason) {
    return error(NOT_WRITTEN, reason);
  }

  /** Returns the headers for a fault in safeshar. They travel on, so they name no place. */
  public static VerdictHeaders fault(Throwable thrown) {
    return error(FAULT, thrown instanceof OutOfMemoryError ? "out of memory" : "internal error");
  }

  private static VerdictHeaders error(int status, String detail) {
    return new VerdictHeaders(ERROR, status, detail, null, 0, List.of(), "", List.of(), "");
  }

  /** Returns these headers as an error, since files or parts were lost through the host's fault. */
  public VerdictHeaders asNotWritten(Finding cause) {
    return new VerdictHeaders(
        ERROR, NOT_WRITTEN, describe(cause), kind, files, findings, "", List.of(), actions);
  }

  /** Returns these headers as those of a message whose sets went to these folders. */
  public VerdictHeaders ofSets(
      List<String> names, int allFiles, List<Finding> all, boolean strict) {
    return new VerdictHeaders(
        verdict, status, detail, kind, allFiles, all, whyUnkept(all, strict), names, actions);
  }

  /** Returns these headers with the sum of a message's actions, if it holds an installer. */
  public VerdictHeaders withActionsOf(Inspection message) {
    // Past a limit, the counts would be those of a part of the script.
    Report report = message.report();
    if (report.kind().orElse(null) != Kind.INSTALLER || report.verdict() == Verdict.OVER_LIMIT) {
      return this;
    }
    String sum = ActionSummary.of(message.actions());
    return new VerdictHeaders(verdict, status, detail, kind, files, findings, unkept, folders, sum);
  }

  /** Returns a number that is higher the worse the result is. */
  public int gravity() {
    int rank = Stream.of(Verdict.values()).map(Verdict::label).toList().indexOf(verdict);
    return rank < 0 ? Integer.MAX_VALUE : 2 * rank + (status == 0 ? 0 : 1);
  }

  private String whyUnkept(List<Finding> all, boolean strict) {
    boolean missing = false;
    boolean stored = false;
    for (Finding finding : all) {
      if (finding.code() == FindingCode.STATE_UNUSABLE) {
        return finding.message();
      }
      missing |= finding.code() == FindingCode.PARTS_MISSING;
      stored |=
          finding.code() == FindingCode.PARTS_STORED && finding.message().startsWith("keeping");
    }
    if (verdict.equals(Verdict.OVER_LIMIT.label()) && !stored) {
      return "nothing is stored over a limit";
    }
    return strict && missing && !stored ? "nothing is stored under --strict" : "";
  }

  /** Trying again can mend a folder or a disk, but the same message would crash again. */
  public boolean shouldRetry() {
    return verdict.equals(ERROR) && status != FAULT;
  }

  /** Returns the fields. The verdict is never last, where a stray indented line would extend it. */
  public Map<String, String> fields() {
    List<Finding> unread = new ArrayList<>();
    int warnings = 0;
    for (Finding finding : findings) {
      warnings += isWarning(finding) && !verdict.equals(Verdict.NO_ARCHIVE.label()) ? 1 : 0;
      if (finding.code() == FindingCode.PART_UNREAD) {
        unread.add(finding);
      }
    }
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("X-Shar-Verdict", verdict);
    fields.put("X-Shar-Status", Integer.toString(status));
    if (kind != null) {
      fields.put("X-Shar-Kind", kind.label());
    }
    if (!detail.isEmpty()) {
      fields.put("X-Shar-Detail", headerText(detail));
    }
    if (!actions.isEmpty()) {
      fields.put("X-Shar-Actions", actions);
    }
    if (!unread.isEmpty()) {
      fields.put("X-Shar-Unread", headerText(unread.size() + "; " + unread.get(0).message()));
    }
    if (!unkept.isEmpty()) {
      fields.put("X-Shar-Unkept", headerText(unkept));
    }
    if (!folders.isEmpty()) {
      fields.put("X-Shar-Folder", headerText(String.join(" ", folders)));
    }
    fields.put("X-Shar-Warnings", Integer.toString(warnings));
    fields.put("X-Shar-Files", Integer.toString(files));
    return Collections.unmodifiableMap(fields);
  }

  /** Returns printable ASCII in which a mail reader finds no encoded word to decode. */
  private static String headerText(String text) {
    StringBuilder ascii = new StringBuilder();
    for (int codePoint : SafeText.escape(text).replace("=?", "=\\x3f").codePoints().toArray()) {
      if (ascii.length() >= LONGEST_TEXT) {
        return ascii + "...";
      }
      ascii.append(
          codePoint <= '~'
              ? Character.toString(codePoint)
              : "\\u{" + Integer.toHexString(codePoint) + "}");
    }
    return ascii.toString();
  }
}
