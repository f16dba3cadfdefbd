package org.safeshar.cli.read;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.safeshar.SafeShar;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.OutputFile;
import org.safeshar.cli.job.JobInputs;
import org.safeshar.model.SafeText;

/** Names the folder of each job of {@code extract --each}. */
final class FolderNames {
  // Leaves room for a suffix in the 255 bytes that file systems allow.
  private static final int LONGEST_BYTES = 240;

  private FolderNames() {}

  /** Returns one folder below the directory for each job, no two alike even but for case. */
  static List<Path> below(Path directory, List<JobInputs> jobs, Console console) {
    List<String> wanted = new ArrayList<>();
    for (JobInputs job : jobs) {
      wanted.add(wantedName(job.operands().get(0), directory, console));
    }
    List<Path> folders = new ArrayList<>();
    for (String name : unique(wanted)) {
      folders.add(directory.resolve(name));
    }
    return folders;
  }

  private static String wantedName(String operand, Path directory, Console console) {
    if (operand.equals(JobInputs.STANDARD_INPUT)) {
      return JobInputs.nameOf(operand);
    }
    Path input = console.path(operand);
    Path last = input.toAbsolutePath().normalize().getFileName();
    String name = safe(last == null ? "root" : last.toString());
    return JobInputs.isSameFile(directory.resolve(name), input) ? name + ".d" : name;
  }

  /** Returns a name that is visible, short enough, and means nothing to other programs. */
  static String safe(String name) {
    StringBuilder safe = new StringBuilder();
    int bytes = 0;
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      String character = Character.toString(name.codePointAt(i));
      bytes += character.getBytes(StandardCharsets.UTF_8).length;
      if (bytes <= LONGEST_BYTES) {
        boolean plain = SafeText.escape(character).equals(character) && !character.equals("\\");
        safe.append(plain ? character : "_");
      }
    }
    return isReserved(safe.toString()) ? "_" + safe : safe.toString();
  }

  private static boolean isReserved(String name) {
    // Some file systems ignore dots and blanks at the end of a name.
    int end = name.length();
    while (end > 0 && (name.charAt(end - 1) == '.' || name.charAt(end - 1) == ' ')) {
      end--;
    }
    String folded = fold(name.substring(0, end));
    return folded.isEmpty() || SafeShar.isReservedName(name) || OutputFile.isOwnName(folded);
  }

  /** Numbers repeated names. A name that stands only once is always kept. */
  static List<String> unique(List<String> wanted) {
    Set<String> taken = new HashSet<>();
    for (String name : wanted) {
      taken.add(fold(name));
    }
    Map<String, Integer> lastNumbers = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String name : wanted) {
      String folded = fold(name);
      int number = lastNumbers.getOrDefault(folded, 0) + 1;
      while (number > 1 && !taken.add(folded + "-" + number)) {
        number++;
      }
      lastNumbers.put(folded, number);
      names.add(number == 1 ? name : name + "-" + number);
    }
    return names;
  }

  private static String fold(String name) {
    boolean ascii = name.length() == name.getBytes(StandardCharsets.UTF_8).length;
    String composed = ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFC);
    return composed.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
