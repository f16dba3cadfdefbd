package org.safeshar.cli.milter;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Set;
import org.safeshar.MailFilter;
import org.safeshar.SafeShar;
import org.safeshar.model.Limits;

/** Runs one session on bytes, without a socket. */
public final class Dialogue implements Session.Watcher {
  private static final int HEAP = 4 << 20;

  private Dialogue() {}

  /** Returns the answers. It fails if judging faults, or the session keeps memory. */
  public static byte[] answersTo(byte[] packets, Limits limits) throws IOException {
    HeapShares heap = new HeapShares(HEAP, 1, limits);
    MailFilter filter = MailFilter.of(SafeShar.builder().limits(limits).build());
    Policy.Judge judge =
        message -> {
          MailFilter.Result result = filter.judge(message);
          if (result.failure().isPresent()) {
            throw new AssertionError(result.failure().get());
          }
          return result;
        };
    Policy policy = new Policy(judge, Set.of("blocked"), Set.of("damaged"), heap, line -> {});
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      new Session(policy, new ByteArrayInputStream(packets), out, new Dialogue()).run();
    } catch (Packet.MalformedException e) {
      out.flush();
    }
    if (!heap.hold(HEAP / 4)) {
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
