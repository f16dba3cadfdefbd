package org.safeshar.cli.milter;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Set;
import org.safeshar.MailFilter;
import org.safeshar.SafeShar;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/** Runs one session on bytes, without a socket. */
public final class Dialogue implements Session.Watcher {
  private static final int HEAP = 4 << 20;

  private Dialogue() {}

  /** Returns the answers. It fails if judging faults, or the session keeps memory. */
  public static byte[] answersTo(byte[] packets, Limits limits) throws IOException {
    ArrivalRoom room = new ArrivalRoom(HEAP, limits.get(Limit.TOTAL));
    Lanes.Judge judge =
        (message, allowed) -> {
          MailFilter.Result result =
              MailFilter.of(SafeShar.builder().limits(allowed).build()).judge(message);
          if (result.failure().isPresent()) {
            throw new AssertionError(result.failure().get());
          }
          return result;
        };
    Policy policy =
        new Policy(
            new Lanes(judge, limits, 64L * HEAP, 1),
            Set.of("blocked"),
            Set.of("damaged"),
            room,
            line -> {});
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      new Session(policy, new ByteArrayInputStream(packets), out, new Dialogue()).run();
    } catch (Packet.MalformedException e) {
      out.flush();
    }
    if (!room.hold(HEAP / 4)) {
      throw new AssertionError("the session kept some of the heap");
    }
    return out.toByteArray();
  }

  @Override
  public boolean awaitsPeer(boolean inMessage) {
    return true;
  }

  @Override
  public void judges() {}
}
