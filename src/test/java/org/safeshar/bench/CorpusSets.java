package org.safeshar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.outline.Script;
import org.safeshar.sets.NaturalOrder;
import org.safeshar.testing.Outlines;

/** Lays out the plain sets of the Usenet corpus, a folder each, for safeshar and for dash. */
final class CorpusSets {
  // Any other finding means that dash would stumble, or leave something else.
  private static final Set<FindingCode> HARMLESS =
      Set.of(
          FindingCode.PARTS_ARRANGED,
          FindingCode.MODE_REDUCED,
          FindingCode.COMMAND_FAILED,
          FindingCode.PROSE_SKIPPED);

  private CorpusSets() {}

  /**
   * Fills {@code sets} with the postings and {@code scripts} with the same from their first line of
   * shell on, since dash can't find that itself. Returns the names of the sets' folders.
   */
  static List<String> prepare(Path corpus, Path sets, Path scripts) throws IOException {
    List<String> names = new ArrayList<>();
    for (Map.Entry<Path, List<Path>> set : candidates(corpus).entrySet()) {
      List<Path> postings = set.getValue();
      if (isPlain(postings)) {
        String name = corpus.relativize(set.getKey()).toString().replaceAll("[^\\w.-]", "_");
        names.add(name);
        Files.createDirectory(sets.resolve(name));
        Files.createDirectory(scripts.resolve(name));
        for (int i = 0; i < postings.size(); i++) {
          byte[] posting = Files.readAllBytes(postings.get(i));
          Files.write(sets.resolve(name).resolve(postings.get(i).getFileName()), posting);
          Files.write(scripts.resolve(name + String.format("/%03d", i)), fromFirstScript(posting));
        }
      }
    }
    return names;
  }

  /** Gives every set a folder, sound or not, and returns how many there are. */
  static int layOutAll(Path corpus, Path sets) throws IOException {
    int count = 0;
    for (List<Path> postings : candidates(corpus).values()) {
      Path folder = Files.createDirectory(sets.resolve("set" + count++));
      for (Path posting : postings) {
        Files.copy(posting, folder.resolve(posting.getFileName()));
      }
    }
    return count;
  }

  /** A folder's files that are named as parts are one set, and any other file is one by itself. */
  private static Map<Path, List<Path>> candidates(Path corpus) throws IOException {
    Map<Path, List<Path>> sets = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(corpus)) {
      paths
          .filter(path -> corpus.relativize(path).toString().startsWith("volume"))
          .filter(Files::isRegularFile)
          .sorted(Comparator.comparing(Path::toString, NaturalOrder::compare))
          .forEach(
              path -> {
                boolean part = path.getFileName().toString().matches("(?i)part\\d+");
                sets.computeIfAbsent(part ? path.getParent() : path, unused -> new ArrayList<>())
                    .add(path);
              });
    }
    return sets;
  }

  private static boolean isPlain(List<Path> postings) throws IOException {
    Report report = SafeShar.create().read(postings.stream().map(Input::of).toList());
    return report.verdict().isSound()
        && report.kind().equals(Optional.of(Kind.ARCHIVE))
        && report.findings().stream().allMatch(finding -> HARMLESS.contains(finding.code()));
  }

  private static byte[] fromFirstScript(byte[] posting) {
    Document document = new Document("posting", Bytes.of(posting), 1, "", "");
    List<Script> scripts = Outlines.of(document, new Budget(Limits.defaults())).scripts();
    return scripts.isEmpty()
        ? new byte[0]
        : document.text().slice(scripts.get(0).start()).toArray();
  }

  /** Returns the seconds that {@link #dashCommand} took for each set. */
  static Map<String, Double> dashSeconds(Path target) throws IOException {
    Map<String, Double> seconds = new TreeMap<>();
    for (String line : Files.readAllLines(target.resolve(".times"))) {
      String[] words = line.split(" ");
      seconds.put(words[0], Double.parseDouble(words[2]) - Double.parseDouble(words[1]));
    }
    return seconds;
  }

  /** Returns the command that unpacks every set with dash, in a sandbox with no network. */
  static List<String> dashCommand(Path scripts, Path target) {
    String loop =
        "for set in /scripts/*; do mkdir /out/${set##*/}; cd /out/${set##*/}; start=$EPOCHREALTIME;"
            + " for part in $set/*; do dash $part </dev/null >/dev/null 2>&1; done;"
            + " echo ${set##*/} $start $EPOCHREALTIME >> /out/.times; done";
    List<String> command =
        new ArrayList<>(
            List.of(
                ("bwrap --unshare-all --die-with-parent --cap-drop ALL --ro-bind /usr /usr --symlink usr/bin /bin --symlink usr/lib /lib"
                        + " --symlink usr/lib64 /lib64 --ro-bind-try /etc/alternatives /etc/alternatives --dev /dev --tmpfs /tmp"
                        + " --clearenv --setenv PATH /usr/bin:/bin --setenv LC_ALL C")
                    .split(" ")));
    command.addAll(
        List.of(
            "--ro-bind",
            scripts.toString(),
            "/scripts",
            "--bind",
            target.toString(),
            "/out",
            "bash",
            "-c",
            loop));
    return command;
  }
}
