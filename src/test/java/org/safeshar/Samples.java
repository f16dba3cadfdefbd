package org.safeshar;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Report;

/** Small multi-part sets in the style of each family of archivers, and ways to look at results. */
final class Samples {
  /** The ways in which a set says that it is one. */
  enum Family {
    SEQUENCE_FILE,
    LOCK_FOLDER,
    MARKERS,
    PIECES,
    CHAINED,
    SUBJECTS,
    BARE,
    BARE_BASE64
  }

  /** A set's parts in order, and the files that they give. */
  record Sample(List<String> parts, Map<String, String> files) {
    List<String> only(int... numbers) {
      return Arrays.stream(numbers).mapToObj(number -> parts.get(number - 1)).toList();
    }
  }

  private Samples() {}

  static Sample of(Family family, String name, int count) {
    List<String> parts = new ArrayList<>();
    Map<String, String> files = new TreeMap<>();
    for (int part = 1; part <= count; part++) {
      parts.add(
          switch (family) {
            case SEQUENCE_FILE -> sequenced(name, part, count, "s2_seq_.tmp", files);
            case LOCK_FOLDER -> sequenced(name, part, count, "${lock}/seq", files);
            case MARKERS -> marked(name, part, count, files);
            case PIECES -> piece(name, part, count, files);
            case CHAINED -> chained(name, part, count, files);
            case SUBJECTS -> appending(name, part, count, files);
            case BARE, BARE_BASE64 -> bare(name, part, count, family == Family.BARE_BASE64, files);
          });
    }
    return new Sample(parts, files);
  }

  /** Each part ends the file that the one before began, holds a whole file, and begins one. */
  private static String sequenced(
      String name, int part, int count, String sequence, Map<String, String> files) {
    StringBuilder text = new StringBuilder("#!/bin/sh\nlock=_sh00042\n");
    text.append("# This is part " + part + " of a multipart archive\n");
    if (part == 1) {
      text.append("if test -r " + sequence + "; then exit 1; fi\n");
      text.append(sequence.contains("/") ? "mkdir ${lock} || exit 1\n" : "");
    } else {
      String resumed = name + ".span" + (part - 1);
      text.append("test -r " + sequence + " || exit 1\n");
      text.append("test `cat " + sequence + "` = " + part + " || exit 1\n");
      text.append("echo 'x - continuing file " + resumed + "'\n");
      text.append("cat >> " + resumed + " <<'END'\nsecond half\nEND\n");
      text.append("test 23 -eq `wc -c < " + resumed + "` || echo bad\n");
      files.put(resumed, "first half\nsecond half\n");
    }
    text.append(wholeFile(name, part, files));
    if (part < count) {
      text.append("cat > " + name + ".span" + part + " <<'END'\nfirst half\nEND\n");
      text.append("echo 'File " + name + ".span" + part + " is continued in part " + (part + 1));
      text.append("'\necho " + (part + 1) + " > " + sequence + "\n");
    } else {
      text.append("rm -fr ${lock} " + sequence + "\n");
    }
    return text + "exit 0\n";
  }

  private static String marked(String name, int part, int count, Map<String, String> files) {
    String numbers =
        IntStream.rangeClosed(1, count).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    return """
        #!/bin/sh
        # Wrapped by %s on a Monday
        %scp /dev/null ark%disdone
        left=
        for n in %s; do test -f ark${n}isdone || left=yes; done
        test -n "$left" || rm -f ark*isdone
        exit 0
        """
        .formatted(name, wholeFile(name, part, files), part, numbers);
  }

  private static String piece(String name, int part, int count, Map<String, String> files) {
    return """
        #!/bin/sh
        part=%02d
        stem=piece
        file=%s
        cat > $stem.$part <<'END'
        %sEND
        if [ `echo $stem.[0-9]* | wc -w` = %d ]; then
          cat $stem.* | uudecode && rm $stem.*
        fi
        exit 0
        """
        .formatted(part, name, share(name, part, count, false, files), count);
  }

  private static String chained(String name, int part, int count, Map<String, String> files) {
    return "#!/bin/sh\n# This is "
        + (part == 1 ? name + ", a shell archive\n" : "part 0" + part + " of " + name + "\n")
        + wholeFile(name, part, files)
        + (part < count ? "echo End of part " + part + ", continue with part " + (part + 1) : "")
        + "\nexit 0\n";
  }

  private static String appending(String name, int part, int count, Map<String, String> files) {
    files.merge(name, "line " + part + "\n", String::concat);
    String script = "#!/bin/sh\ncat >> " + name + " <<'END'\nline " + part + "\nEND\nexit 0\n";
    return mail("v07i00" + part + ": " + name + ", Part0" + part + "/0" + count, script);
  }

  private static String bare(
      String name, int part, int count, boolean base64, Map<String, String> files) {
    String lines = share(name, part, count, base64, files);
    return mail(
        name + " (" + part + "/" + count + ")",
        "Here it is.\n\nBEGIN--cut here--\n" + lines + "END--cut here--\n-- \nA. Sender\n");
  }

  private static String wholeFile(String name, int part, Map<String, String> files) {
    files.put(name + ".whole" + part, "file " + part + "\n");
    return "cat > " + name + ".whole" + part + " <<'END'\nfile " + part + "\nEND\n";
  }

  /** Returns one part's lines of an encoded file. */
  private static String share(
      String name, int part, int count, boolean base64, Map<String, String> files) {
    files.put(name, data(name, 270 * count));
    List<String> lines = encode(name, files.get(name), base64).lines().toList();
    int from = (part - 1) * lines.size() / count;
    return String.join("\n", lines.subList(from, part * lines.size() / count)) + "\n";
  }

  static String data(String seed, int length) {
    byte[] bytes = new byte[length];
    new Random(seed.hashCode()).nextBytes(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  static String encode(String name, String data, boolean base64) {
    StringBuilder text = new StringBuilder(base64 ? "begin-base64" : "begin");
    text.append(" 644 ").append(name).append('\n');
    String digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int from = 0; from < data.length(); from += 45) {
      byte[] bytes = bytes(data.substring(from, Math.min(data.length(), from + 45)));
      String line = Base64.getEncoder().encodeToString(bytes);
      if (base64) {
        text.append(line);
      } else {
        text.append((char) (' ' + bytes.length));
        line.chars()
            .map(digits::indexOf)
            .forEach(v -> text.append(v <= 0 ? '`' : (char) (' ' + v)));
      }
      text.append('\n');
    }
    return text + (base64 ? "====\n" : "`\nend\n");
  }

  static String mail(String subject, String body) {
    return "From: sender@example.org\nSubject: " + subject + "\n\n" + body;
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static List<Input> inputs(List<String> texts) {
    List<Input> inputs = new ArrayList<>();
    for (String text : texts) {
      inputs.add(Input.of("input" + (inputs.size() + 1), bytes(text)));
    }
    return inputs;
  }

  static Report read(List<String> texts) throws IOException {
    return SafeShar.create().read(inputs(texts));
  }

  static Report read(String... texts) throws IOException {
    return read(List.of(texts));
  }

  static Map<String, String> files(Report report) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (Entry file : report.files()) {
      files.put(file.path(), new String(file.open().readAllBytes(), StandardCharsets.ISO_8859_1));
    }
    return files;
  }

  static Map<String, String> files(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        files.put(
            folder.relativize(path).toString(),
            Files.readString(path, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  static List<String> messages(Report report, FindingCode code) {
    return report.findings().stream().filter(f -> f.code() == code).map(Finding::message).toList();
  }
}
