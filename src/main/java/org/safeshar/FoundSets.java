package org.safeshar;

import java.util.List;
import org.safeshar.model.Finding;

/**
 * The sets that a collection holds.
 *
 * @param sets the sets, in the order in which each was first met. An input that can't be read is a
 *     set too, which fails when it is read
 * @param findings what concerns no set: each input or message without an archive, and that there is
 *     no set
 * @param exitCode the command's exit code for those findings, 0 if all is well
 */
public record FoundSets(List<ArchiveSet> sets, List<Finding> findings, int exitCode) {
  /** Copies the lists, so that the result never changes. */
  public FoundSets {
    sets = List.copyOf(sets);
    findings = List.copyOf(findings);
  }
}
