package org.safeshar.cli.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.model.Entry;
import org.safeshar.model.Location;

/** Reads the list of {@code --manifest}, as {@code sha256sum} writes it with or without --tag. */
final class Manifest {
  private static final String DIGEST = "(?<digest>\\p{XDigit}{64})";
  private static final Pattern PLAIN =
      Pattern.compile(DIGEST + " [ *]?(?<path>.+)", Pattern.DOTALL);
  private static final Pattern TAGGED =
      Pattern.compile("SHA(?:2-)?256 ?\\((?<path>.+)\\) ?= " + DIGEST, Pattern.DOTALL);

  private Manifest() {}

  static ExpectedFiles read(String name, Path file) {
    Map<String, ExpectedFiles.Item> items = new HashMap<>();
    long number = 0;
    for (String line : TextFile.lines(name, file)) {
      number++;
      if (!line.isBlank() && !line.startsWith("#")) {
        add(line, new Location(name, number), items);
      }
    }
    return new ExpectedFiles(name, items, true);
  }

  private static void add(String line, Location place, Map<String, ExpectedFiles.Item> items) {
    boolean escaped = line.startsWith("\\");
    String text = line.substring(escaped ? 1 : 0);
    Matcher fields = (text.startsWith("SHA") ? TAGGED : PLAIN).matcher(text);
    if (!fields.matches()) {
      throw new Failure(ExitCode.NO_INPUT, place + ": not a line that sha256sum writes");
    }
    String path = normalise(escaped ? unescape(fields.group("path")) : fields.group("path"));
    String digest = fields.group("digest").toLowerCase(Locale.ROOT);
    ExpectedFiles.Item earlier = items.put(path, new ExpectedFiles.Item(Entry.Type.FILE, digest));
    if (earlier != null && !earlier.value().equals(digest)) {
      throw new Failure(ExitCode.NO_INPUT, place + ": a second digest for '" + path + "'");
    }
  }

  private static String unescape(String path) {
    StringBuilder plain = new StringBuilder();
    boolean afterBackslash = false;
    for (int i = 0; i < path.length(); i++) {
      char character = path.charAt(i);
      if (afterBackslash) {
        plain.append(character == 'n' ? '\n' : character == 'r' ? '\r' : character);
      } else if (character != '\\') {
        plain.append(character);
      }
      afterBackslash = !afterBackslash && character == '\\';
    }
    return plain.toString();
  }

  private static String normalise(String path) {
    List<String> names = new ArrayList<>(List.of(path.split("/", -1)));
    names.removeAll(List.of("", "."));
    return (path.startsWith("/") ? "/" : "") + String.join("/", names);
  }
}
