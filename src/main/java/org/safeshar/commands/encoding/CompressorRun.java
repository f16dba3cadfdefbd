package org.safeshar.commands.encoding;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Sink;
import org.safeshar.codec.Ending;
import org.safeshar.codec.GzipCompressor;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.formats.Decompressed;
import org.safeshar.formats.Format;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/** One call of a compression program: which file becomes which, and with what status. */
final class CompressorRun {
  private static final int WARNING = 2;
  private static final int USUAL_LEVEL = 6;

  private final Invocation call;
  private final Options options;
  private final FileView files;
  private final CompressorFamily family;
  private final boolean decompressing;
  private final boolean toStandardOutput;
  private int status;

  CompressorRun(Invocation call, Options options) {
    this.call = call;
    this.options = options;
    this.files = call.files();
    this.family = CompressorFamily.of(call.name());
    boolean cat = call.name().endsWith("cat");
    this.decompressing = cat || call.name().contains("un") || options.has('d') || options.has('t');
    this.toStandardOutput = cat || options.has('c');
    if (!decompressing && family != CompressorFamily.GZIP) {
      throw new UnsupportedException("compressing");
    }
  }

  /** Handles one operand and returns its status. */
  int process(String operand) {
    status = 0;
    String output = options.value('o');
    if (output != null && decompressing && !options.has('t')) {
      toStream(operand, call.create(output, false));
      return status;
    }
    if (operand.equals("-")) {
      toStream(operand, call::emit);
      return status;
    }
    String path = decompressing ? withImpliedSuffix(operand) : operand;
    Node source = files.get(path, true);
    if (source instanceof Node.Directory) {
      throw new UsageException(family.statusForSkippedInput(), "is a directory -- ignored");
    }
    if (toStandardOutput || options.has('t')) {
      toStream(path, call::emit);
    } else {
      replace(path, source);
    }
    return status;
  }

  private String withImpliedSuffix(String path) {
    if (files.find(path, false) == null && family.withoutSuffix(path) == null) {
      for (String suffix : family.impliedSuffixes()) {
        if (files.find(path + suffix, false) != null) {
          return path + suffix;
        }
      }
    }
    return path;
  }

  private void toStream(String path, Sink sink) {
    Content input = call.read(path);
    if (!decompressing) {
      sink.write(compress(input));
    } else if (options.has('f') && !options.has('t') && formatOf(input) == null) {
      sink.write(input);
    } else {
      Decompressed result = decompress(input);
      boolean testing = options.has('t');
      Content output = testing ? input : Content.derived(result.bytes(), List.of(input));
      if (!testing) {
        sink.write(Damage.mark(output, result.ending()));
      }
      judge(result, output, path);
    }
  }

  private void replace(String path, Node source) {
    if (!(files.get(path, options.has('f')) instanceof Node.File)) {
      int failure = family == CompressorFamily.XZ ? WARNING : 1;
      throw new UsageException(failure, "is not a regular file -- ignored");
    }
    String target = targetOf(path);
    if (target == null) {
      return;
    }
    boolean exists = files.find(target, false) != null;
    if (exists && !options.has('f')) {
      throw new UsageException(family.statusForExistingOutput(), target + " already exists");
    }
    Content input = call.read(path);
    Content output;
    if (decompressing) {
      Decompressed result = decompress(input);
      output = Content.derived(result.bytes(), List.of(input));
      if (!judge(result, output, target)) {
        return;
      }
    } else {
      output = compress(input);
    }
    if (exists) {
      files.remove(target);
    }
    call.create(target, false).write(output);
    Node written = files.get(target, false);
    written.setMode(source.mode());
    written.setModified(source.modified());
    if (!options.has('k') && (options.has('#') || !family.keepsInput())) {
      files.remove(path);
    }
  }

  /** Returns the name of the output, or null if there is nothing to do. */
  private @Nullable String targetOf(String path) {
    String plain = family.withoutSuffix(path);
    if (!decompressing) {
      if (plain == null || options.has('f')) {
        return path + ".gz";
      }
      call.error(path + " already has a compressed file's suffix -- unchanged");
      return null;
    }
    if (plain == null && family != CompressorFamily.BZIP2) {
      int failure = family == CompressorFamily.COMPRESS ? 1 : WARNING;
      throw new UsageException(failure, "unknown suffix -- ignored");
    }
    return plain == null ? path + ".out" : plain;
  }

  private @Nullable Format formatOf(Content input) {
    Format format = Format.at(input.bytes(), 0, Format.Kind.COMPRESSION);
    return format != null && family.reads(format) ? format : null;
  }

  private Decompressed decompress(Content input) {
    Format format = formatOf(input);
    // A script may ask whether a file is compressed; only a payload that should be is damaged.
    if (format == null && (options.has('t') || !input.isPayload())) {
      String problem = "not in " + family.format().label() + " format";
      throw new UsageException(family.statusForDamage(), problem);
    }
    return (format == null ? family.format() : format).decompress(input.bytes(), call.budget());
  }

  /** Reports how decompressing went, and returns whether the output is whole. */
  private boolean judge(Decompressed result, Content output, String name) {
    if (result.ending() == Ending.UNSUPPORTED) {
      throw new UnsupportedException("this data (" + result.problem() + ")");
    }
    boolean whole = result.ending() == Ending.COMPLETE;
    if (!whole || (result.trailingGarbage() && family == CompressorFamily.XZ)) {
      Damage.report(call, name, result.ending(), whole ? "trailing garbage" : result.problem());
      status = family.statusForDamage();
      return false;
    }
    if (result.trailingGarbage()) {
      call.error(name + ": trailing garbage ignored");
      status = family == CompressorFamily.GZIP ? WARNING : 0;
    }
    if (result.crcVerified()) {
      call.observer().crcPassed(output, name);
    }
    return true;
  }

  private Content compress(Content input) {
    int level = USUAL_LEVEL;
    for (Map.Entry<Character, String> use : options.uses("123456789")) {
      level = use.getKey() - '0';
    }
    Bytes compressed = GzipCompressor.compress(input.bytes(), level, call.budget());
    return Content.derived(compressed, List.of(input));
  }
}
