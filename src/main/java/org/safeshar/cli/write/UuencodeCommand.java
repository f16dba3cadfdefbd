package org.safeshar.cli.write;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.safeshar.Uuencoder;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.GnuOptions;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;

/** {@code safeshar uuencode}: the stand-in for GNU's and BSD's uuencode. */
public final class UuencodeCommand implements Subcommand {
  private static final Flag BASE64 = new Flag("m", "base64", "", "use base64");
  private static final Flag ENCODE_NAME =
      new Flag("e", "encode-file-name", "", "encode NAME too, so that mail can't damage it");
  private static final Flag OUTPUT =
      new Flag("o", "output", "FILE", "write to FILE instead of standard output");

  @Override
  public String name() {
    return "uuencode";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "encode one file as text",
        "[OPTION...] [FILE] NAME",
        """
        Encodes FILE, or standard input, with the same bytes as GNU uuencode. NAME is
        what the decoded file will be called.
        """,
        List.of(BASE64, ENCODE_NAME, OUTPUT, GnuOptions.VERSION),
        """
        safeshar uuencode logo.png logo.png > logo.uu
        tar cz src | safeshar uuencode -m -o src.b64 src.tar.gz
        """);
  }

  @Override
  public List<String> translate(List<String> words) {
    return GnuOptions.translate(words, "rR");
  }

  @Override
  public int run(Arguments arguments, Console console) {
    List<String> operands = arguments.operands();
    if (operands.isEmpty() || operands.size() > 2) {
      throw Failure.usage("give the NAME of the decoded file, after at most one FILE to read");
    }
    String source = operands.size() == 1 ? "-" : operands.get(0);
    String name = operands.get(operands.size() - 1);
    Uuencoder encoder = arguments.has(BASE64) ? Uuencoder.base64() : Uuencoder.classic();
    if (arguments.has(ENCODE_NAME)) {
      encoder = encoder.withEncodedName();
    }
    try (LazyOutput out = new LazyOutput(arguments.value(OUTPUT), console)) {
      if (source.equals("-")) {
        encoder.encode(console.in(), name, out);
      } else if (Files.isDirectory(console.path(source))) {
        throw new IOException("is a directory");
      } else {
        encoder.encode(console.path(source), name, out);
      }
      out.commit();
    } catch (IOException e) {
      throw Failure.unreadable(source.equals("-") ? "standard input" : source, e);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
    return ExitCode.OK;
  }
}
