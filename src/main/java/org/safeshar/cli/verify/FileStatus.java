package org.safeshar.cli.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.cli.frame.Colour;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;

/** What is known of one file's bytes, declared from worst to best. */
enum FileStatus {
  FAILED("FAILED", "failed", Colour.RED),
  PARTIAL("PARTIAL", "partial", Colour.RED),
  NONE("none", "with no check", Colour.YELLOW),
  SIZE("size", "checked by size", Colour.GREEN),
  CHECKSUM("checksum", "checked by checksum", Colour.GREEN),
  DIGEST("digest", "checked by digest", Colour.GREEN);

  final String cell;
  final String phrase;
  final Colour colour;

  FileStatus(String cell, String phrase, Colour colour) {
    this.cell = cell;
    this.phrase = phrase;
    this.colour = colour;
  }

  /** Returns a file's status, given the errors that concern it. */
  static FileStatus of(Entry file, List<Finding> errors) {
    for (Finding error : errors) {
      if (error.code() == FindingCode.FILE_PARTIAL) {
        return PARTIAL;
      }
    }
    if (!errors.isEmpty()) {
      return FAILED;
    }
    return switch (file.coverage()) {
      case NONE -> NONE;
      case SIZE -> SIZE;
      case CHECKSUM -> CHECKSUM;
      case DIGEST -> DIGEST;
    };
  }

  /** Returns, by path, the findings which say that a file is damaged or partial. */
  static Map<String, List<Finding>> errorsByPath(Report report) {
    Map<String, List<Finding>> errors = new HashMap<>();
    for (Finding finding : report.findings()) {
      Verdict verdict = finding.code().verdict().orElse(null);
      if (finding.path() != null && (verdict == Verdict.DAMAGED || verdict == Verdict.INCOMPLETE)) {
        errors.computeIfAbsent(finding.path(), path -> new ArrayList<>()).add(finding);
      }
    }
    return errors;
  }
}
