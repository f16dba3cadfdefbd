package org.safeshar.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.model.Limits;
import org.safeshar.outline.Script;
import org.safeshar.testing.Outlines;

/** Lays out the sound sets of a manifest, a folder each, for safeshar and for dash. */
final class CorpusSets {
  private CorpusSets() {}

  /**
   * Fills {@code sets} with the postings and {@code scripts} with the same from their first line of
   * shell on, since dash can't find that itself. Returns the sets' folders.
   */
  static List<String> prepare(Path manifest, Path corpus, Path sets, Path scripts)
      throws IOException {
    List<String> folders = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    for (String line : Files.readAllLines(manifest)) {
      JsonNode set = json.readTree(line);
      if (set.get("group").asText().equals("plain") && set.get("exit").toString().equals("[0]")) {
        String name = set.get("id").asText().replace('/', '_');
        folders.add(Files.createDirectory(sets.resolve(name)).toString());
        Files.createDirectory(scripts.resolve(name));
        for (int i = 0; i < set.get("inputs").size(); i++) {
          Path input = corpus.resolve(set.get("inputs").get(i).asText());
          byte[] posting = Files.readAllBytes(input);
          String part = name + "/" + String.format("%03d", i);
          Files.write(sets.resolve(name).resolve(input.getFileName()), posting);
          Files.write(scripts.resolve(part), fromFirstScript(posting));
        }
      }
    }
    return folders;
  }

  private static byte[] fromFirstScript(byte[] posting) {
    Document document = new Document("posting", Bytes.of(posting), 1, "", "");
    List<Script> scripts = Outlines.of(document, new Budget(Limits.defaults())).scripts();
    return scripts.isEmpty()
        ? new byte[0]
        : document.text().slice(scripts.get(0).start()).toArray();
  }

  /** Returns the command that unpacks every set with dash, in a sandbox with no network. */
  static List<String> dashCommand(Path scripts, Path target) {
    String loop =
        "for set in /scripts/*; do mkdir /out/${set##*/}; cd /out/${set##*/};"
            + " for part in $set/*; do dash $part </dev/null >/dev/null 2>&1; done; done; true";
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
            "dash",
            "-c",
            loop));
    return command;
  }
}
