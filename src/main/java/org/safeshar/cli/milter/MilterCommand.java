package org.safeshar.cli.milter;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.safeshar.cli.frame.Arguments;
import org.safeshar.cli.frame.Console;
import org.safeshar.cli.frame.ExitCode;
import org.safeshar.cli.frame.Failure;
import org.safeshar.cli.frame.Flag;
import org.safeshar.cli.frame.Subcommand;
import org.safeshar.cli.frame.Usage;
import org.safeshar.cli.job.Flags;
import org.safeshar.cli.job.LimitFlags;
import org.safeshar.cli.mail.FilterFlags;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Verdict;

/** {@code milter}: does what {@code filter} does for every message of a mail server. */
public final class MilterCommand implements Subcommand {
  private static final int USUAL_CONNECTIONS = 200;
  // As in libmilter. Sendmail says nothing between MAIL FROM and the last dot of an upload.
  private static final int USUAL_IDLE_SECONDS = 7210;
  private static final int HIGHEST_PORT = 65_535;
  private static final Flag LISTEN =
      new Flag("", "listen", "ADDRESS", "unix:PATH, inet[6]:PORT on loopback, or inet:HOST:PORT");
  private static final Flag REJECT =
      new Flag("", "reject", "VERDICTS", "refuse messages with these verdicts, such as blocked");
  private static final Flag QUARANTINE =
      new Flag("", "quarantine", "VERDICTS", "have the mail server hold messages with these");
  private static final Flag CONNECTIONS =
      new Flag("", "max-connections", "N", "serve this many connections at once (200)");
  private static final Flag IDLE =
      new Flag("", "idle-timeout", "SECONDS", "close a connection silent this long (7210)");

  @Override
  public String name() {
    return "milter";
  }

  @Override
  public Usage usage() {
    return new Usage(
        "serve Postfix or Sendmail, putting the verdict in a header",
        "--listen ADDRESS [OPTION...]",
        """
        Adds the headers of filter to every message of a mail server, and removes any
        that the sender forged. It logs each archive on standard error. On SIGTERM it
        finishes the messages in flight, and exits 0. Commas separate VERDICTS.
        """,
        Flags.forReading(
            Limits.mail(), LISTEN, REJECT, QUARANTINE, FilterFlags.SNIPPETS, CONNECTIONS, IDLE),
        """
        safeshar milter --listen inet:8895
        safeshar milter --listen unix:/run/shar/milter --quarantine blocked,damaged
        """);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    if (!arguments.operands().isEmpty() || !arguments.has(LISTEN)) {
      throw Failure.usage("give the address with " + LISTEN + ", as in " + LISTEN + " inet:8895");
    }
    Consumer<String> log =
        line -> {
          console.complain(line);
          console.flush();
        };
    Policy policy = policy(arguments, log);
    int connections = positive(arguments, CONNECTIONS, USUAL_CONNECTIONS);
    Duration patience = Duration.ofSeconds(positive(arguments, IDLE, USUAL_IDLE_SECONDS));
    Listener listener = listen(arguments, console);
    // A progress line has nothing to count here.
    console.finish(ExitCode.OK);
    long largest = policy.room().largestMessage();
    serveUntilSignal(
        new Server(listener, policy, connections, patience),
        "listening on " + listener.name() + " for messages of up to " + largest + " bytes",
        log);
    return ExitCode.OK;
  }

  private static Policy policy(Arguments arguments, Consumer<String> log) {
    long heap = Runtime.getRuntime().maxMemory();
    long fitting = ArrivalRoom.largestMessage(heap);
    Limits defaults =
        Limits.mail().with(Limit.TOTAL, Math.min(fitting, Limits.mail().get(Limit.TOTAL)));
    Limits limits = LimitFlags.parse(arguments, defaults);
    if (limits.get(Limit.TOTAL) > fitting) {
      throw Failure.usage(
          Limit.TOTAL.flag() + " needs a heap ten times as large; set SAFESHAR_OPTS=-Xmx...");
    }
    Lanes.Judge judge =
        (message, allowed) ->
            FilterFlags.filter(arguments, Flags.builder(arguments, defaults).limits(allowed))
                .judge(message);
    // A wrong option must show now, and not at the first message.
    Flags.reader(arguments, defaults);
    return new Policy(
        new Lanes(judge, limits, heap, Runtime.getRuntime().availableProcessors()),
        verdicts(arguments, REJECT, List.of()),
        verdicts(arguments, QUARANTINE, List.of("error")),
        new ArrivalRoom(heap, limits.get(Limit.TOTAL)),
        log);
  }

  private static Set<String> verdicts(Arguments arguments, Flag flag, List<String> others) {
    Set<String> known = new LinkedHashSet<>();
    for (Verdict verdict : Verdict.values()) {
      known.add(verdict.label());
    }
    known.remove(Verdict.NO_ARCHIVE.label());
    known.addAll(others);
    Set<String> chosen = new HashSet<>();
    for (String value : arguments.values(flag)) {
      for (String word : value.split(",", -1)) {
        if (!known.contains(word.strip())) {
          throw Failure.usage(
              flag + " takes any of " + String.join(", ", known) + ", not '" + word + "'");
        }
        chosen.add(word.strip());
      }
    }
    return chosen;
  }

  private static int positive(Arguments arguments, Flag flag, int usual) {
    int value = arguments.count(flag, usual);
    if (value == 0) {
      throw arguments.invalid(flag, "more than zero");
    }
    return value;
  }

  // Postfix writes inet:HOST:PORT, and Sendmail inet:PORT@HOST and local:PATH.
  private static Listener listen(Arguments arguments, Console console) {
    String address = arguments.value(LISTEN, "");
    Matcher file = Pattern.compile("(?:unix|local):(.+)").matcher(address);
    Matcher port =
        Pattern.compile("inet(?<six>6)?:(?:(?<before>.+):)?(?<port>[0-9]{1,5})(?:@(?<after>.+))?")
            .matcher(address);
    try {
      if (file.matches()) {
        return Listener.onFile(console.path(file.group(1)));
      }
      if (!port.matches() || Integer.parseInt(port.group("port")) > HIGHEST_PORT) {
        throw arguments.invalid(LISTEN, "unix:PATH, inet:PORT or inet:HOST:PORT");
      }
      String host = port.group("before") != null ? port.group("before") : port.group("after");
      boolean ipv6 = port.group("six") != null;
      return Listener.onPort(host == null ? "" : host, ipv6, Integer.parseInt(port.group("port")));
    } catch (IOException e) {
      throw new Failure(
          ExitCode.TRY_AGAIN, "cannot listen on " + address + ": " + Failure.reason(e));
    }
  }

  /** The JVM runs the hook on SIGTERM and SIGINT, and would exit with the signal's number. */
  private static void serveUntilSignal(Server server, String greeting, Consumer<String> log) {
    Semaphore finished = new Semaphore(0);
    Thread hook =
        new Thread(
            () -> {
              if (!finished.tryAcquire()) {
                server.stop();
                log.accept("stopping after the messages in flight");
                finished.acquireUninterruptibly();
                Runtime.getRuntime().halt(ExitCode.OK);
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
    log.accept(greeting);
    try {
      server.serve();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      finished.release();
    }
  }
}
