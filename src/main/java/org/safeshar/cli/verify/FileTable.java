package org.safeshar.cli.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.safeshar.cli.frame.Printer;
import org.safeshar.cli.job.Wording;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;

/** The table of files that {@code verify} prints. A long one shows only its worst rows. */
final class FileTable {
  private static final int MOST_ROWS = 20;
  private static final int STATUS_WIDTH = 10;

  private final List<Entry> files;
  private final List<FileStatus> statuses = new ArrayList<>();
  private final Map<FileStatus, Integer> counts = new TreeMap<>();

  FileTable(Report report) {
    files = report.files();
    Map<String, List<Finding>> errors = FileStatus.errorsByPath(report);
    for (Entry file : files) {
      FileStatus status = FileStatus.of(file, errors.getOrDefault(file.path(), List.of()));
      statuses.add(status);
      counts.put(status, counts.getOrDefault(status, 0) + 1);
    }
  }

  void print(boolean everyRow, Printer out) {
    if (files.isEmpty()) {
      return;
    }
    // A last line that stands for a single row would save nothing.
    int rows = everyRow || files.size() <= MOST_ROWS + 1 ? files.size() : MOST_ROWS;
    Map<FileStatus, Integer> room = shareOut(rows);
    int sizeWidth = Math.max("SIZE".length(), Wording.sizeWidth(files));
    out.result(
        Wording.padRight("CHECK", STATUS_WIDTH) + Wording.padLeft("SIZE", sizeWidth) + "  FILE");
    for (int i = 0; i < files.size(); i++) {
      FileStatus status = statuses.get(i);
      int left = room.getOrDefault(status, 0);
      if (left > 0) {
        room.put(status, left - 1);
        int width = STATUS_WIDTH - status.cell.length() + sizeWidth;
        String size = Wording.padLeft(Long.toString(files.get(i).size()), width);
        out.result(status.colour, status.cell, size + "  " + files.get(i).path());
      }
    }
    if (rows < files.size()) {
      out.result("... and " + (files.size() - rows) + " more; -v shows them all");
    }
  }

  /** Returns how many rows each status gets, the worst being served first. */
  private Map<FileStatus, Integer> shareOut(int rows) {
    Map<FileStatus, Integer> shares = new HashMap<>();
    int left = rows;
    for (Map.Entry<FileStatus, Integer> count : counts.entrySet()) {
      int share = Math.min(left, count.getValue());
      shares.put(count.getKey(), share);
      left -= share;
    }
    return shares;
  }

  /** Returns a phrase such as "3 files, 1 failed, 2 checked by size". */
  String summary() {
    if (files.isEmpty()) {
      return "no files";
    }
    StringBuilder text = new StringBuilder(Wording.count(files.size(), "file"));
    for (Map.Entry<FileStatus, Integer> count : counts.entrySet()) {
      text.append(counts.size() == 1 ? " " : ", " + count.getValue() + " ");
      text.append(count.getKey().phrase);
    }
    return text.toString();
  }
}
