package org.safeshar.cli.write;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.safeshar.ArchiveWriter;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.PathGlob;

/** The options of {@code create} that say what goes into an archive, and in which form. */
final class CreateOptions {
  static final Flag VERBOSE = new Flag("v", "verbose", "", "list the entries on standard error");
  static final Flag BASE_NAMES =
      new Flag("b", "base-names", "", "store files without their folders");

  private static final Flag COMPRESS = new Flag("z", "gzip", "", "compress files with gzip");
  private static final Flag BASE64 = new Flag("m", "base64", "", "use base64 instead of uuencode");
  private static final Flag UTF8 =
      new Flag("", "utf8", "", "leave UTF-8 text readable; the archive is then not ASCII");
  private static final Flag DEREFERENCE =
      new Flag("L", "dereference", "", "pack what links point to instead of the links");
  private static final Flag EXCLUDE =
      new Flag("", "exclude", "GLOB", "leave out what has this name or path; repeatable");
  private static final Flag ALLOW_SENSITIVE =
      new Flag("", "allow-sensitive", "", "also pack .git, .hg, .svn and .ssh");
  private static final Flag SUBJECT =
      new Flag("", "subject", "TEXT", "make each part a mail message with this subject");
  private static final Flag DESCRIPTION =
      new Flag("", "description", "FILE", "put this text at the top of each message");

  static final List<Flag> FLAGS =
      List.of(
          COMPRESS,
          BASE64,
          UTF8,
          BASE_NAMES,
          DEREFERENCE,
          EXCLUDE,
          ALLOW_SENSITIVE,
          SUBJECT,
          DESCRIPTION,
          VERBOSE);

  private static final int LONGEST_DESCRIPTION = 1 << 20;

  private CreateOptions() {}

  /** Returns the builder that the options describe, which never packs the output itself. */
  static ArchiveWriter.Builder builder(
      Arguments arguments, Console console, Predicate<Path> isOutput) {
    Predicate<Path> excluded = excluded(arguments);
    ArchiveWriter.Builder builder =
        ArchiveWriter.builder()
            .compress(arguments.has(COMPRESS))
            .base64(arguments.has(BASE64))
            .readableUtf8(arguments.has(UTF8))
            .baseNames(arguments.has(BASE_NAMES))
            .followLinks(arguments.has(DEREFERENCE))
            .allowSensitive(arguments.has(ALLOW_SENSITIVE))
            .exclude(path -> excluded.test(path) || isOutput(path, isOutput, arguments, console))
            .onWarning(console::complain);
    if (arguments.has(VERBOSE)) {
      builder.onEntry(console::diagnostic);
    }
    if (arguments.has(SUBJECT) || arguments.has(DESCRIPTION)) {
      builder.message(arguments.value(SUBJECT, "Shell archive"), description(arguments, console));
    }
    String epoch = console.variable("SOURCE_DATE_EPOCH");
    if (epoch != null && !epoch.isEmpty()) {
      builder.latestTime(time(epoch));
    }
    return builder;
  }

  private static boolean isOutput(
      Path path, Predicate<Path> test, Arguments arguments, Console console) {
    if (!test.test(path)) {
      return false;
    }
    // Going on would replace the input with an archive that lacks it.
    if (arguments.operands().stream().map(console::path).anyMatch(path::equals)) {
      throw Failure.usage(path + " is both an input and the output");
    }
    console.complain(path + ": left out: it is the output");
    return true;
  }

  private static Predicate<Path> excluded(Arguments arguments) {
    List<PathGlob> globs = PathGlob.allOf(EXCLUDE, arguments);
    return path -> globs.stream().anyMatch(glob -> glob.matches(path));
  }

  private static String description(Arguments arguments, Console console) {
    String file = arguments.value(DESCRIPTION);
    if (file == null) {
      return "";
    }
    try (InputStream in = Files.newInputStream(console.path(file))) {
      byte[] text = in.readNBytes(LONGEST_DESCRIPTION + 1);
      if (text.length > LONGEST_DESCRIPTION) {
        throw arguments.invalid(DESCRIPTION, "a file of at most 1 MiB");
      }
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(text)).toString();
    } catch (CharacterCodingException e) {
      throw arguments.invalid(DESCRIPTION, "a file of UTF-8 text");
    } catch (IOException e) {
      throw Failure.unreadable(file, e);
    }
  }

  private static Instant time(String epoch) {
    try {
      return Instant.ofEpochSecond(Long.parseLong(epoch));
    } catch (NumberFormatException | DateTimeException e) {
      throw Failure.usage("SOURCE_DATE_EPOCH must be a number of seconds, not '" + epoch + "'");
    }
  }
}
