package org.safeshar.cli.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.safeshar.cli.job.Wording;
import org.safeshar.create.LinkTable;
import org.safeshar.model.Check;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Location;
import org.safeshar.model.Measure;
import org.safeshar.model.Report;
import org.safeshar.model.SafeText;
import org.safeshar.model.Verdict;

/** What an archive should hold, taken from a source tree or a manifest. */
final class ExpectedFiles {
  private static final int MOST_DIFFERENCES = 200;

  /**
   * What a path should be.
   *
   * @param type its type, or null for a special file, which no archive can hold
   * @param value a file's SHA-256 digest, or a link's target
   */
  record Item(Entry.@Nullable Type type, String value) {}

  private final String name;
  private final Map<String, Item> items;
  private final boolean filesOnly;
  private final LinkTable links = new LinkTable();

  ExpectedFiles(String name, Map<String, Item> items, boolean filesOnly) {
    this.name = name;
    this.items = new TreeMap<>(items);
    this.filesOnly = filesOnly;
    for (Map.Entry<String, Item> item : items.entrySet()) {
      if (item.getValue().type() == Entry.Type.SYMLINK) {
        links.add(item.getKey(), item.getValue().value());
      }
    }
  }

  /** Returns the report with each difference as a finding, and each equal file as checked. */
  Report compare(Report report, String input) {
    if (report.verdict() == Verdict.NO_ARCHIVE || report.verdict() == Verdict.OVER_LIMIT) {
      return report;
    }
    List<Entry> entries = new ArrayList<>();
    List<Check> checks = new ArrayList<>(report.checks());
    Map<String, String> differences = new TreeMap<>();
    Set<String> unmatched = new HashSet<>(items.keySet());
    for (Entry entry : report.entries()) {
      unmatched.remove(entry.path());
      String difference = differenceOf(entry, checks);
      if (difference != null) {
        differences.put(entry.path(), difference);
      }
      boolean equalFile = difference == null && entry.type() == Entry.Type.FILE;
      entries.add(equalFile ? new ComparedFile(entry) : entry);
    }
    for (String path : unmatched) {
      differences.put(path, "is in " + name + " but not in the archive");
    }
    List<Finding> findings = new ArrayList<>(report.findings());
    addFindings(differences, report, new Location(SafeText.escape(input), 0), findings);
    Verdict verdict = report.verdict();
    if (verdict.isSound()) {
      verdict = differences.isEmpty() ? Verdict.VERIFIED : Verdict.DAMAGED;
    }
    return new Report(verdict, entries, checks, findings, report.steps(), report.messages());
  }

  private @Nullable String differenceOf(Entry entry, List<Check> checks) {
    Item item = items.get(entry.path());
    if (item == null) {
      boolean unlistable = filesOnly && entry.type() != Entry.Type.FILE;
      return unlistable ? null : "is in the archive but not in " + name;
    }
    if (item.type() != entry.type()) {
      return "is "
          + kind(entry.type())
          + " in the archive but "
          + kind(item.type())
          + " in "
          + name;
    }
    if (entry.type() != Entry.Type.FILE) {
      String target = entry.linkTarget().orElse("");
      return entry.type() == Entry.Type.DIRECTORY || links.isStoredAs(entry.path(), target)
          ? null
          : "points to '" + target + "' in the archive but to '" + item.value() + "' in " + name;
    }
    String digest = entry.sha256();
    boolean equal = digest.equals(item.value());
    Location place = new Location(name, 0);
    checks.add(
        new Check(entry.path(), Measure.SHA256, item.value(), digest, equal, false, place, null));
    return equal ? null : "has other content in the archive than in " + name;
  }

  private static String kind(Entry.@Nullable Type type) {
    if (type == null) {
      return "a special file";
    }
    return switch (type) {
      case FILE -> "a file";
      case DIRECTORY -> "a folder";
      case SYMLINK -> "a link";
    };
  }

  private void addFindings(
      Map<String, String> differences, Report report, Location place, List<Finding> findings) {
    int count = 0;
    for (Map.Entry<String, String> difference : differences.entrySet()) {
      if (count++ == MOST_DIFFERENCES) {
        String more = Wording.count(differences.size() - MOST_DIFFERENCES, "more difference");
        findings.add(new Finding(FindingCode.FINDINGS_OMITTED, place, null, more));
        break;
      }
      String path = SafeText.escape(difference.getKey());
      String message = SafeText.escape("'" + path + "' " + difference.getValue());
      String hint = count == 1 ? stripHint(report) : "";
      findings.add(new Finding(FindingCode.TREE_MISMATCH, place, path, message + hint));
    }
  }

  /** Suggests -p when the archive keeps the same files one folder further down. */
  private String stripHint(Report report) {
    for (Entry file : report.files()) {
      int slash = file.path().indexOf('/');
      if (slash < 0
          || items.containsKey(file.path())
          || !items.containsKey(file.path().substring(slash + 1))) {
        return "";
      }
    }
    return report.files().isEmpty() ? "" : " (-p 1 drops the archive's top folder)";
  }
}
