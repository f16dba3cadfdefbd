package org.safeshar.commands.measure;

import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.checks.Checksums;
import org.safeshar.checks.Content;
import org.safeshar.checks.Sink;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.encoding.Base64Command;
import org.safeshar.model.Measure;

/**
 * OpenSSL's {@code dgst}, the commands named after a digest, {@code base64} and {@code enc
 * -base64}. Keys, ciphers and all else are left to the host.
 */
public final class Openssl implements Command {
  private static final int BASE64_WIDTH = 64;

  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    String command = args.isEmpty() ? "" : args.get(0);
    if (command.equals("base64") || command.equals("enc")) {
      return base64(call, command.equals("base64"), args.subList(1, args.size()).iterator());
    }
    Measure measure = Digests.named(command);
    return measure == null && !command.equals("dgst")
        ? call.leaveToHost()
        : digest(call, measure, args.subList(1, args.size()));
  }

  private static int digest(Invocation call, @Nullable Measure byDefault, List<String> args) {
    Measure measure = byDefault;
    int next = 0;
    for (; next < args.size() && args.get(next).startsWith("-"); next++) {
      String option = args.get(next).substring(1);
      Measure named = Digests.named(option);
      if (named != null) {
        measure = named;
      } else if (!List.of("binary", "hex", "r").contains(option)) {
        return call.leaveToHost();
      }
    }
    List<String> options = args.subList(0, next);
    List<String> files = args.subList(next, args.size());
    if (!options.contains("-binary")) {
      return new OpensslDigest(measure, options.contains("-r"), files).run(call);
    }
    for (String file : files.isEmpty() ? List.of("-") : files) {
      Content input = call.read(file);
      String digest =
          Checksums.digest(
              Objects.requireNonNullElse(measure, Measure.SHA256), input.bytes(), call.budget());
      call.emit(Content.of(Bytes.of(HexFormat.of().parseHex(digest))));
    }
    return 0;
  }

  private static int base64(Invocation call, boolean named, Iterator<String> args) {
    boolean base64 = named;
    boolean decodes = false;
    int width = BASE64_WIDTH;
    String from = "-";
    String to = "-";
    while (args.hasNext()) {
      switch (args.next()) {
        case "-a", "-base64" -> base64 = true;
        case "-d" -> decodes = true;
        case "-e" -> decodes = false;
        case "-A" -> width = 0;
        case "-in" -> from = valueOf(args);
        case "-out" -> to = valueOf(args);
        default -> {
          return call.leaveToHost();
        }
      }
    }
    if (!base64) {
      return call.leaveToHost();
    }
    Content input = call.read(from);
    Sink out = to.equals("-") ? call::emit : call.create(to, false);
    if (decodes) {
      return Base64Command.decode(call, from, input, false, out);
    }
    BytesBuilder text = new BytesBuilder(call.budget());
    Base64Command.encode(input.bytes(), width, text, call.budget());
    out.write(call.computed(text.build()));
    return 0;
  }

  private static String valueOf(Iterator<String> args) {
    if (!args.hasNext()) {
      throw new UsageException(1, "an option needs a value");
    }
    return args.next();
  }
}
