package org.safeshar;

import java.util.List;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;

/**
 * What writing a report to a folder did.
 *
 * @param report what reading the archive showed
 * @param written the entries that were created or replaced, or in a preview would be. Identical
 *     files and folders that were there already are not among them
 * @param findings why entries were not written; the findings of reading are in the report
 * @param exitCode the command's exit code for both reading and writing, 0 if all went well
 */
public record Extraction(Report report, List<Entry> written, List<Finding> findings, int exitCode) {
  /** Copies the lists, so that an extraction never changes. */
  public Extraction {
    written = List.copyOf(written);
    findings = List.copyOf(findings);
  }
}
