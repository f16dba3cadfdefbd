package org.safeshar.cli.milter;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.safeshar.MailFilter;
import org.safeshar.cli.mail.FilterFlags;

/** One connection's dialogue with a mail server, in versions 2 to 6 of the milter protocol. */
final class Session {
  private static final int OLDEST_VERSION = 2;
  private static final int NEWEST_VERSION = 6;
  private static final int FIRST_VERSION_THAT_INSERTS = 3;
  private static final int LONGEST_LOGGED = 200;

  private static final int MAY_ADD_HEADERS = 0x1;
  private static final int MAY_CHANGE_HEADERS = 0x10;
  private static final int MAY_QUARANTINE = 0x20;

  // The connection, the greeting, the recipients, unknown commands and DATA.
  private static final int STEPS_LEFT_OUT = 0x1 | 0x2 | 0x8 | 0x100 | 0x200;
  private static final int NO_REPLY_TO_FIELD = 0x80;
  private static final int NO_REPLY_TO_SENDER = 0x4000;
  private static final int NO_REPLY_TO_HEADER_END = 0x40000;
  private static final int NO_REPLY_TO_BODY = 0x80000;

  /** Lets the server follow a session, to time it and to end it between messages. */
  interface Watcher {
    /** Says that the session waits for its peer from now on. Returns whether it should. */
    boolean awaitsPeer(boolean inMessage);

    /** Says that the session works on a message, which its own limits bound. */
    void judges();
  }

  private final Policy policy;
  private final InputStream in;
  private final OutputStream out;
  private final Watcher watcher;
  private int version;
  private int agreed;
  private @Nullable Arrival message;
  private String queueId = "";
  private String sender = "";

  Session(Policy policy, InputStream in, OutputStream out, Watcher watcher) {
    this.policy = policy;
    this.in = in;
    this.out = out;
    this.watcher = watcher;
  }

  /** Serves the peer until it leaves. A message that is open by then is the mail server's again. */
  void run() throws IOException {
    try {
      while (watcher.awaitsPeer(message != null)) {
        Packet packet = Packet.read(in);
        if (packet == null || packet.command() == 'Q') {
          return;
        }
        take(packet);
        out.flush();
      }
    } finally {
      forgetMessage();
    }
  }

  private void take(Packet packet) throws IOException {
    if (version == 0 && packet.command() != 'O') {
      throw new Packet.MalformedException("a command before the negotiation");
    }
    switch (packet.command()) {
      case 'O' -> negotiate(packet);
      case 'D' -> readMacros(packet);
      case 'C', 'H', 'R', 'T', 'U' -> goOn(0);
      case 'M' -> begin(packet);
      case 'L' -> {
        message().addField(packet.string(), packet.string());
        goOn(NO_REPLY_TO_FIELD);
      }
      case 'N' -> goOn(NO_REPLY_TO_HEADER_END);
      case 'B' -> {
        message().addBody(packet.rest());
        goOn(NO_REPLY_TO_BODY);
      }
      case 'E' -> {
        message().addBody(packet.rest());
        finish(message());
        forgetMessage();
      }
      case 'A', 'K' -> forgetMessage();
      default ->
          throw new Packet.MalformedException("the unknown command '" + packet.command() + "'");
    }
  }

  private void negotiate(Packet packet) throws IOException {
    int offeredVersion = packet.number();
    int offeredActions = packet.number();
    int offeredSteps = packet.number();
    int actions =
        MAY_ADD_HEADERS
            | MAY_CHANGE_HEADERS
            | (policy.quarantined().isEmpty() ? 0 : MAY_QUARANTINE);
    if (offeredVersion < OLDEST_VERSION) {
      throw new Packet.MalformedException("version " + offeredVersion + " of the protocol");
    }
    if ((offeredActions & actions) != actions) {
      throw new Packet.MalformedException("an offer without leave to edit headers or quarantine");
    }
    forgetMessage();
    version = Math.min(offeredVersion, NEWEST_VERSION);
    int silent = NO_REPLY_TO_FIELD | NO_REPLY_TO_SENDER | NO_REPLY_TO_HEADER_END | NO_REPLY_TO_BODY;
    agreed = offeredSteps & (STEPS_LEFT_OUT | silent);
    Packet.write(out, 'O', new int[] {version, actions, agreed});
  }

  private void readMacros(Packet packet) throws IOException {
    packet.skipByte();
    while (packet.hasMore()) {
      String name = packet.string();
      String value = packet.string();
      queueId = name.equals("i") || name.equals("{i}") ? shorten(value) : queueId;
    }
  }

  private void begin(Packet packet) throws IOException {
    if (message != null) {
      message.close();
    }
    message = new Arrival(policy.room());
    sender = shorten(packet.string());
    goOn(NO_REPLY_TO_SENDER);
  }

  private void goOn(int unlessAgreed) throws IOException {
    if ((agreed & unlessAgreed) == 0) {
      Packet.write(out, 'c');
    }
  }

  private Arrival message() {
    if (message == null) {
      message = new Arrival(policy.room());
    }
    return message;
  }

  private void forgetMessage() {
    if (message != null) {
      message.close();
    }
    message = null;
    queueId = "";
    sender = "";
  }

  private void finish(Arrival whole) throws IOException {
    if (whole.isCrowdedOut()) {
      defer("other messages fill the heap");
      return;
    }
    MailFilter.Result result = judge(whole);
    if (result == null) {
      defer("the heap is too small to judge it");
      return;
    }
    String verdict = result.verdict();
    if (policy.rejected().contains(verdict)) {
      log("rejected", result);
      Packet.write(out, 'y', "550 5.7.1 The message holds a shell archive that is " + verdict);
      return;
    }
    editHeader(whole.forged(), result.headers());
    boolean held = policy.quarantined().contains(verdict);
    if (held) {
      Packet.write(out, 'q', "safeshar: " + verdict);
    }
    if (!verdict.equals("no-archive") || result.headers().containsKey("X-Shar-Unread")) {
      log(held ? "quarantined" : "passed", result);
    }
    Packet.write(out, 'c');
  }

  private void defer(String why) throws IOException {
    log("deferred: " + why + "; raise it with -Xmx");
    Packet.write(out, 't');
  }

  private MailFilter.@Nullable Result judge(Arrival whole) throws IOException {
    watcher.judges();
    try {
      return policy.lanes().judge(whole::open, whole.size());
    } finally {
      watcher.awaitsPeer(true);
    }
  }

  // Fields are numbered by name, so the last goes first and ours come after all are gone.
  private void editHeader(Map<String, Integer> forged, Map<String, String> added)
      throws IOException {
    for (Map.Entry<String, Integer> name : forged.entrySet()) {
      for (int number = name.getValue(); number > 0; number--) {
        Packet.write(out, 'm', new int[] {number}, name.getKey(), "");
      }
    }
    int place = 0;
    for (Map.Entry<String, String> field : added.entrySet()) {
      if (version >= FIRST_VERSION_THAT_INSERTS) {
        Packet.write(out, 'i', new int[] {place}, field.getKey(), field.getValue());
        place++;
      } else {
        Packet.write(out, 'h', field.getKey(), field.getValue());
      }
    }
  }

  private void log(String action, MailFilter.Result result) {
    StringBuilder line = new StringBuilder(action).append(": ").append(result.verdict());
    Map<String, String> headers = result.headers();
    line.append(", kind=").append(headers.getOrDefault("X-Shar-Kind", "none"));
    line.append(", files=").append(headers.get("X-Shar-Files"));
    line.append(", warnings=").append(headers.get("X-Shar-Warnings"));
    String why =
        result.failure().isPresent()
            ? FilterFlags.causeOf(result)
            : headers.getOrDefault("X-Shar-Detail", headers.getOrDefault("X-Shar-Unread", ""));
    log(why.isEmpty() ? line.toString() : line + " (" + why + ")");
  }

  private void log(String event) {
    policy.log().accept((queueId.isEmpty() ? "-" : queueId) + ": from=" + sender + ", " + event);
  }

  private static String shorten(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_LOGGED));
  }
}
