package org.safeshar.installer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.commands.Commands;
import org.safeshar.installer.Value.MeasureKind;
import org.safeshar.installer.Value.Origin;
import org.safeshar.outline.Vocabulary;

/** What a simple command does with the data that a script carries, and to the host. */
final class CommandTracer {
  private static final int MOST_FILES = 1000;
  private static final int MOST_PREFIXES = 8;
  private static final int LONGEST_SHOWN = 120;
  private static final int DD_BLOCK = 512;

  private static final Set<String> DIGESTS =
      names("md5sum md5 gmd5sum sha1sum sha1 sha256sum sha256 sha512sum sha512 shasum digest");
  private static final Set<String> DECOMPRESSORS =
      names(
          "gzip gunzip zcat gzcat pigz unpigz uncompress compress bzip2 bunzip2 bzcat pbzip2 lbzip2 xz unxz xzcat pixz lzma unlzma lzcat lzip plzip lz4 unlz4 lz4cat zstd unzstd zstdcat");
  private static final Set<String> ARCHIVERS = names("tar gtar bsdtar pax cpio unzip");
  private static final Set<String> PREFIXES =
      names("exec command builtin env nohup time busybox sudo");
  private static final Set<String> INTERPRETERS =
      names("sh bash dash ksh . source java perl python python2 python3");
  private static final Set<String> WRITERS = names("mkdir rm rmdir touch chmod chown chgrp tee");
  private static final Set<String> COPIERS = names("cp mv ln install");
  private static final Set<String> SHELL_WORDS =
      names(
          ": break cd continue exit false function getopts hash let popd pushd pwd return set shift shopt trap true ulimit umask unset wait kill alias");

  final ClaimFinder claims;

  private final Tracer tracer;
  private final Conduct conduct;
  private final Map<String, Value> files = new HashMap<>();
  private String lastPrinted = "";
  private @Nullable String lastFilter;

  CommandTracer(Tracer tracer, Conduct conduct, ClaimFinder claims) {
    this.tracer = tracer;
    this.conduct = conduct;
    this.claims = claims;
  }

  private static Set<String> names(String list) {
    return new HashSet<>(Value.words(list));
  }

  /** Returns the content of the file that a word names. */
  Value read(Value name) {
    Value content = Value.NOTHING;
    for (String text : name.texts()) {
      Value written = files.get(text.startsWith("./") ? text.substring(2) : text);
      if (written != null) {
        content = content.or(written);
      } else if (text.equals(Tracer.SELF) || text.endsWith("/" + Tracer.SELF)) {
        conduct.readsItself = true;
        content = content.or(Value.UNKNOWN.from(Origin.WHOLE));
      }
    }
    return content;
  }

  void write(Value name, Value content) {
    touch(name);
    for (String text : name.texts()) {
      if (files.size() < MOST_FILES && !text.startsWith("/dev/")) {
        files.put(text.startsWith("./") ? text.substring(2) : text, content);
      }
    }
  }

  private void touch(Value name) {
    for (String text : name.texts()) {
      boolean outside =
          text.startsWith("/")
              || text.startsWith("~")
              || text.startsWith("$HOME")
              || text.startsWith("../");
      boolean harmless =
          text.equals("/dev/null")
              || text.equals("/dev/tty")
              || text.startsWith("/dev/std")
              || (text + "/").startsWith("/tmp/");
      if (outside && !harmless) {
        Conduct.note(conduct.touches, shown(text), tracer.line());
      }
    }
  }

  private static String shown(String text) {
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }

  /** Follows each command that the first field may name, and returns what they print. */
  Value invoke(List<Value> all, Value input) {
    int first = 0;
    while (first < Math.min(all.size() - 1, MOST_PREFIXES)
        && isPrefix(all.get(first).text(), all.get(first + 1).text(), first)) {
      if (all.get(first++).text().equals("sudo")) {
        start("sudo");
      }
    }
    Value output = Value.NOTHING;
    for (String text : all.isEmpty() ? List.<String>of() : all.get(first).texts()) {
      List<Value> args = new ArrayList<>();
      for (String word : Value.words(text)) {
        args.add(Value.of(word));
      }
      if (!args.isEmpty()) {
        String name = args.remove(0).text();
        args.addAll(all.subList(first + 1, all.size()));
        output =
            output.or(
                tracer.isFunction(name)
                    ? tracer.call(name, args, input)
                    : command(name, args, input));
      }
    }
    return output;
  }

  private static boolean isPrefix(String word, String next, int index) {
    return (PREFIXES.contains(word) && !next.equalsIgnoreCase("-v"))
        || (index > 0 && (word.startsWith("-") || word.contains("=")));
  }

  private Value command(String path, List<Value> args, Value input) {
    String name = path.startsWith("/") ? path.substring(path.lastIndexOf('/') + 1) : path;
    Value joined = Value.NOTHING;
    Value operands = Value.NOTHING;
    for (Value arg : args) {
      joined = joined.equals(Value.NOTHING) ? arg : joined.then(Value.of(" ")).then(arg);
      operands = arg.text().startsWith("-") ? operands : operands.or(arg);
    }
    switch (name) {
      case "echo", "printf" -> {
        lastPrinted = operands.texts().isEmpty() ? lastPrinted : joined.text();
        return joined;
      }
      case "which", "type", "command", "basename", "readlink", "realpath" -> {
        return operands;
      }
      case "eval" -> {
        return tracer.evaluate(joined, input);
      }
      case "expr" -> {
        return tracer.calculate(joined);
      }
      case "test", "[", "[[" -> claims.tested(args, tracer.line());
      case "export", "local", "readonly", "declare", "typeset" -> declare(args);
      case "read", "select" -> ask(args, input);
      case "cd" -> touch(operands);
      default -> {
        return SHELL_WORDS.contains(name) || name.equals("dirname") || name.equals("exec")
            ? Value.NOTHING
            : utility(path, name, args, joined, input);
      }
    }
    return Value.NOTHING;
  }

  private void declare(List<Value> args) {
    for (Value arg : args) {
      int equals = arg.text().indexOf('=');
      if (equals > 0) {
        List<String> values = new ArrayList<>();
        for (String text : arg.texts()) {
          values.add(text.substring(text.indexOf('=') + 1));
        }
        tracer.assign(arg.text().substring(0, equals), arg.spelling(values));
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // TERMINAL is a marker.
  private void ask(List<Value> args, Value input) {
    String prompt = lastPrinted;
    for (int i = 0; i < args.size(); i++) {
      String arg = args.get(i).text();
      if (arg.startsWith("-") && arg.endsWith("p") && i + 1 < args.size()) {
        prompt = args.get(++i).text();
      } else if (!arg.startsWith("-")) {
        tracer.assign(arg, input.spelling(Value.UNKNOWN.texts()));
      }
    }
    if (input == Tracer.TERMINAL) {
      Conduct.note(
          conduct.asks,
          shown(prompt.startsWith("-n ") ? prompt.substring(3).strip() : prompt.strip()),
          tracer.line());
    }
  }

  @SuppressWarnings("ReferenceEquality") // TERMINAL is a marker.
  private Value utility(String path, String name, List<Value> args, Value joined, Value input) {
    Value named = Value.NOTHING;
    for (Value arg : args) {
      named = named.or(read(name.equals("dd") ? after("if=", arg) : arg));
    }
    Value data = named.texts().isEmpty() ? input : named;
    List<String> words = Value.words(joined.text());
    noteEffects(path, name, args, data);
    MeasureKind measureKind = gaugeOf(name, words);
    if (measureKind != null) {
      return measure(measureKind, name, words, data);
    }
    if (name.endsWith("grep") && !data.measureKinds().isEmpty() && !words.contains("-v")) {
      claims.compared(data, joined, tracer.line());
    }
    conduct.decodes |= name.equals("base64") || name.equals("uudecode");
    if (!data.measureKinds().isEmpty() || !data.isOwn()) {
      boolean passesOn = data != Tracer.TERMINAL && Commands.named(name) != null;
      return passesOn ? data : Value.UNKNOWN;
    }
    return transform(name, args, words, data);
  }

  private void noteEffects(String path, String name, List<Value> args, Value data) {
    if (INTERPRETERS.contains(name)) {
      StringBuilder line = new StringBuilder(name);
      for (Value arg : args.subList(0, Math.min(args.size(), MOST_PREFIXES))) {
        line.append(arg.text().isEmpty() ? "" : " ").append(arg.text());
      }
      start(line.toString().strip());
    } else if (Commands.named(name) == null || !Vocabulary.withoutSystemFolder(path).equals(name)) {
      start(path);
    }
    for (int i = 0; i < args.size(); i++) {
      Value arg = args.get(i);
      String before = i == 0 ? "" : args.get(i - 1).text();
      if (name.equals("tee")
          || (COPIERS.contains(name) && i == args.size() - 1)
          || before.equals("-o")
          || before.equals("-out")) {
        write(arg, data);
      } else if (WRITERS.contains(name)
          || (ARCHIVERS.contains(name) && (before.equals("-C") || before.equals("-d")))) {
        touch(arg);
      }
    }
  }

  private void start(String program) {
    boolean plausible =
        !program.equals(program.toUpperCase(Locale.ROOT)) && !program.startsWith("-");
    // A variable whose value is unknown may name anything, unless a path follows it.
    if (plausible
        && (program.contains("/")
            || program.contains(" ")
            || Vocabulary.couldNameProgram(program))) {
      Conduct.note(conduct.starts, shown(program), tracer.line());
      if (conduct.unpacker != null && conduct.starts.containsKey(shown(program))) {
        conduct.startsAfterUnpacking.add(shown(program));
      }
    }
  }

  private static @Nullable MeasureKind gaugeOf(String name, List<String> words) {
    if (DIGESTS.contains(name)
        || (name.equals("openssl")
            && !words.isEmpty()
            && (words.get(0).equals("dgst") || DIGESTS.contains(words.get(0))))) {
      return MeasureKind.DIGEST;
    }
    return switch (name) {
      case "cksum" -> MeasureKind.CKSUM;
      case "sum" -> MeasureKind.SUM;
      case "ls", "stat" -> MeasureKind.SIZE;
      case "wc" -> words.contains("-c") || words.contains("--bytes") ? MeasureKind.SIZE : null;
      default -> null;
    };
  }

  private Value measure(MeasureKind measureKind, String name, List<String> words, Value data) {
    if (measureKind == MeasureKind.DIGEST && (words.contains("-c") || words.contains("--check"))) {
      // Each line of the list holds a digest and a file's name.
      for (String text : data.texts()) {
        for (String line : text.replace("\\n", "\n").split("\n", -1)) {
          List<String> fields = Value.words(line.replace('*', ' '));
          Origin origin =
              fields.isEmpty()
                  ? Origin.NONE
                  : read(Value.of(fields.get(fields.size() - 1))).origin();
          claims.compared(
              new Value(List.of(), origin, Set.of(measureKind)), Value.of(line), tracer.line());
        }
      }
      return Value.UNKNOWN;
    }
    // These print other numbers too, and other digests have the lengths of the known ones.
    boolean doubtful =
        name.equals("ls")
            || name.equals("stat")
            || String.join(" ", words).matches(".*(sha3|blake|rmd|ripemd|hmac|sm3|512256).*");
    return new Value(
        Value.UNKNOWN.texts(),
        doubtful && data.isOwn() ? Origin.FILTERED : data.origin(),
        Set.of(measureKind));
  }

  /** Returns what a command makes of the carried data. */
  private Value transform(String name, List<Value> args, List<String> words, Value data) {
    Value cut = Value.UNKNOWN.from(data.origin().isExact() ? Origin.CUT : Origin.FILTERED);
    Value filtered = Value.UNKNOWN.from(Origin.FILTERED);
    if (DECOMPRESSORS.contains(name) || ARCHIVERS.contains(name)) {
      conduct.unpacker = conduct.unpacker == null ? name : conduct.unpacker;
      conduct.startsAfterUnpacking.clear();
      conduct.filter =
          conduct.filter == null && !data.origin().isExact() ? lastFilter : conduct.filter;
      for (String word : DECOMPRESSORS.contains(name) ? words : List.<String>of()) {
        if (word.lastIndexOf('.') > 0) {
          write(Value.of(word.substring(0, word.lastIndexOf('.'))), cut);
        }
      }
      return ARCHIVERS.contains(name) ? Value.UNKNOWN : cut;
    }
    if (name.startsWith("gpg") || name.equals("openssl") || name.equals("age")) {
      boolean decrypts =
          (words.contains("-d") || words.contains("--decrypt"))
              && !words.get(0).equals("base64")
              && words.size() > (name.equals("openssl") ? 2 : 0)
              && !(words.size() == 3 && words.contains("-base64"));
      conduct.decryptor = decrypts && conduct.decryptor == null ? name : conduct.decryptor;
      return name.equals("openssl") && !decrypts ? cut : filtered;
    }
    return switch (name) {
      case "cat", "tee", "pv", "cp", "mv" -> data;
      case "base64", "uudecode" -> cut;
      case "head" -> data.origin() == Origin.WHOLE ? filtered : cut;
      case "tail" -> {
        noteTail(words, data);
        yield cut;
      }
      case "dd" -> copyBlocks(args, data, cut);
      case "sed" -> cutsLines(args, data) ? cut : filtered;
      default -> {
        lastFilter =
            name.equals("awk") || name.endsWith("grep") || name.equals("cut") || name.equals("wc")
                ? lastFilter
                : name;
        yield filtered;
      }
    };
  }

  private void noteTail(List<String> words, Value data) {
    boolean lines = true;
    for (String word : words) {
      lines &=
          !word.startsWith("-c")
              && !word.startsWith("--bytes")
              && !(word.startsWith("+") && word.endsWith("c"));
      String digits = word.replaceFirst("^(--[a-z]+=|-[nc])?[-+]?", "").replaceFirst("[cl]$", "");
      long count = Value.number(digits);
      if (count > 0) {
        noteCut(
            word.contains("+")
                ? new Conduct.Cut(count - 1, lines, false)
                : new Conduct.Cut(count, lines, true),
            data);
      }
    }
  }

  private Value copyBlocks(List<Value> args, Value data, Value cut) {
    long block = DD_BLOCK;
    long skip = 0;
    Value output = cut;
    for (Value arg : args) {
      String text = arg.text();
      long number = Value.number(text.substring(text.indexOf('=') + 1));
      if (text.startsWith("bs=") || text.startsWith("ibs=")) {
        block = number;
      } else if (text.startsWith("skip=")) {
        skip = number;
      } else if (text.startsWith("of=")) {
        write(after("of=", arg), cut);
        output = Value.NOTHING;
      }
    }
    if (block > 0 && skip > 0) {
      noteCut(new Conduct.Cut(block * skip, false, false), data);
    }
    return output;
  }

  /** Returns whether sed keeps all that follows some line, and changes none of it. */
  private boolean cutsLines(List<Value> args, Value data) {
    for (Value arg : args) {
      String program = arg.text().replace(" ", "");
      boolean deletes =
          (program.startsWith("1,") || program.startsWith("0,")) && program.endsWith("d");
      if ((deletes || program.endsWith(",$p")) && !program.contains(";")) {
        long count =
            Value.number(
                deletes
                    ? program.substring(2, Math.max(2, program.length() - 1))
                    : program.substring(0, program.indexOf(',')));
        if (count > 0) {
          noteCut(new Conduct.Cut(deletes ? count : count - 1, true, false), data);
        }
        return deletes || count > 0;
      }
    }
    return false;
  }

  private void noteCut(Conduct.Cut cut, Value data) {
    if (data.origin() == Origin.WHOLE) {
      Conduct.note(conduct.cuts, cut, tracer.line());
    }
  }

  private static Value after(String prefix, Value operand) {
    List<String> rests = new ArrayList<>();
    for (String text : operand.texts()) {
      if (text.startsWith(prefix)) {
        rests.add(text.substring(prefix.length()));
      }
    }
    return operand.spelling(rests);
  }
}
