package org.safeshar.cli.milter;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.safeshar.cli.Main;
import org.safeshar.testing.ChildJvm;

/** A milter in a process of its own, which closing kills. */
public final class RunningMilter implements AutoCloseable {
  private final Process process;
  private final Path log;
  private final String name;

  /** Starts a command, and waits until it listens. */
  public RunningMilter(ProcessBuilder command, Path log) throws IOException, InterruptedException {
    this.log = log;
    this.process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Matcher greeting = Pattern.compile("listening on (\\S+) ").matcher("");
    while (!greeting.reset(log()).find()) {
      if (process.waitFor(20, TimeUnit.MILLISECONDS)) {
        throw new IOException(log());
      }
    }
    this.name = greeting.group(1);
  }

  /** Starts the tests' classes with options that blanks separate, and logs into a folder. */
  public static RunningMilter with(String options, Path folder)
      throws IOException, InterruptedException {
    return with("-Xmx256m", options, folder);
  }

  /** Does the same with another size of heap. */
  public static RunningMilter with(String heap, String options, Path folder)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(heap, Main.class.getName(), "milter"));
    words.addAll(List.of(options.split(" ")));
    return new RunningMilter(
        ChildJvm.of(List.of(), List.of(), words), Files.createTempFile(folder, "milter", ".log"));
  }

  /** Returns its address as Postfix writes it. */
  public String name() {
    return name;
  }

  public MilterClient connect() throws IOException {
    String place = name.substring(name.indexOf(':') + 1);
    int colon = place.lastIndexOf(':');
    return new MilterClient(
        name.startsWith("unix:")
            ? UnixDomainSocketAddress.of(place)
            : new InetSocketAddress(
                place.substring(0, colon), Integer.parseInt(place.substring(colon + 1))));
  }

  public Process process() {
    return process;
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
