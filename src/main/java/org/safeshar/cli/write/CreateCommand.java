package org.safeshar.cli.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.safeshar.ArchiveWriter;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;

/** {@code safeshar create}: writes a shell archive. */
public final class CreateCommand implements Subcommand {
  private static final Flag OUTPUT =
      new Flag("o", "output", "FILE", "write to FILE; with --split, to FILE.01, FILE.02 ...");
  private static final Flag SPLIT =
      new Flag("", "split", "SIZE", "write parts of at most SIZE bytes, such as 60K");
  private static final Flag NAME = new Flag("", "name", "NAME", "pack standard input as NAME");

  @Override
  public String name() {
    return "create";
  }

  @Override
  public Usage usage() {
    List<Flag> flags = new ArrayList<>(List.of(OUTPUT, SPLIT, NAME));
    flags.addAll(CreateOptions.FLAGS);
    return new Usage(
        "write a shell archive",
        "[OPTION...] PATH...",
        """
        Packs files and folders into a script that any POSIX sh unpacks, with a size
        and a SHA-256 check for each file. Text stays readable; what mail would damage
        is encoded. The output is reproducible and honours SOURCE_DATE_EPOCH.
        """,
        flags,
        """
        safeshar create -o project.shar README src
        git diff | safeshar create --name fix.patch > fix.shar
        safeshar create -z --split 60K -o post --subject 'project 1.0' project
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    requireInputs(arguments);
    try {
      if (arguments.has(SPLIT)) {
        writeParts(arguments, console);
      } else {
        writeScript(arguments, console);
      }
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    } catch (NoSuchFileException | AccessDeniedException e) {
      throw Failure.unreadable("an input", e);
    } catch (FileSystemException e) {
      throw new Failure(ExitCode.NO_INPUT, "cannot pack " + e.getFile() + ": " + Failure.reason(e));
    } catch (IOException e) {
      IOException cause = e.getCause() instanceof IOException inner ? inner : e;
      throw Failure.unwritable(arguments.value(OUTPUT, "the archive"), cause);
    }
    return ExitCode.OK;
  }

  private static void requireInputs(Arguments arguments) {
    if (arguments.operands().contains("-") && !arguments.has(NAME)) {
      throw Failure.usage("standard input needs a name in the archive: give --name NAME");
    }
    if (arguments.operands().isEmpty() && !arguments.has(NAME)) {
      throw Failure.usage("nothing to pack: give a PATH, or --name NAME for standard input");
    }
  }

  private static void writeScript(Arguments arguments, Console console) throws IOException {
    try (LazyOutput out = new LazyOutput(arguments.value(OUTPUT), console);
        ArchiveWriter writer =
            CreateOptions.builder(arguments, console, out.isSameFile()).open(out)) {
      addInputs(writer, arguments, console);
      writer.finish();
      out.commit();
    }
  }

  private static void writeParts(Arguments arguments, Console console) throws IOException {
    String word = arguments.value(OUTPUT, "-");
    if (word.equals("-") || word.endsWith("/")) {
      throw Failure.usage("--split needs -o PREFIX, the start of each part's name");
    }
    Path prefix = console.path(word);
    ArchiveWriter.Builder builder =
        CreateOptions.builder(arguments, console, path -> isPart(path, prefix));
    try (ArchiveWriter writer = builder.openParts(prefix, arguments.size(SPLIT, 0))) {
      Thread onInterrupt = new Thread(() -> abandon(writer, console));
      Runtime.getRuntime().addShutdownHook(onInterrupt);
      try {
        addInputs(writer, arguments, console);
        List<Path> parts = writer.finish();
        if (arguments.has(CreateOptions.VERBOSE)) {
          parts.forEach(part -> console.complain("wrote " + part));
        }
      } finally {
        forget(onInterrupt);
      }
    }
  }

  private static void abandon(ArchiveWriter writer, Console console) {
    try {
      writer.close();
    } catch (IOException e) {
      console.complain("cannot remove the unfinished parts: " + Failure.reason(e));
      console.flush();
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is stopping, and the write that its hook made fail is no cause for a message.
      throw new Failure(ExitCode.NOT_WRITTEN, "");
    }
  }

  // Parts from an earlier run may lie in the folder that is being packed.
  private static boolean isPart(Path path, Path prefix) {
    String name = String.valueOf(path.getFileName());
    String start = prefix.getFileName() + ".";
    return name.startsWith(start)
        && name.substring(start.length()).matches("[0-9]{2,}")
        && path.toAbsolutePath()
            .normalize()
            .equals(prefix.resolveSibling(name).toAbsolutePath().normalize());
  }

  private static void addInputs(ArchiveWriter writer, Arguments arguments, Console console)
      throws IOException {
    for (String operand : arguments.operands()) {
      if (!operand.equals("-")) {
        writer.add(console.path(operand), storedName(operand, arguments, console));
      }
    }
    String name = arguments.value(NAME);
    if (name != null) {
      OutputStream file = writer.addFile(name, 0644, null);
      byte[] buffer = new byte[1 << 16];
      for (int count = read(console, buffer); count >= 0; count = read(console, buffer)) {
        file.write(buffer, 0, count);
      }
      file.close();
    }
  }

  private static int read(Console console, byte[] buffer) {
    try {
      return console.in().read(buffer);
    } catch (IOException e) {
      throw Failure.unreadable("standard input", e);
    }
  }

  /** Drops the root and everything up to the last {@code ..}, as tar does. */
  private static String storedName(String operand, Arguments arguments, Console console) {
    Path path = Path.of(operand);
    List<String> kept = new ArrayList<>();
    for (Path component : path) {
      kept.add(component.toString());
    }
    int climbed = kept.lastIndexOf("..") + 1;
    String name = String.join("/", kept.subList(climbed, kept.size()));
    if ((climbed > 0 || path.getRoot() != null) && !arguments.has(CreateOptions.BASE_NAMES)) {
      console.complain(operand + " is stored as " + (name.isEmpty() ? "." : name));
    }
    return name;
  }
}
