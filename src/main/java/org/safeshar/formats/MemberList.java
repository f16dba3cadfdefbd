package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.LimitException;
import org.safeshar.codec.Ending;

/** Collects a {@link Listing}, and charges for it. */
final class MemberList {
  /** Longer than any path that the workspace takes. */
  static final int LONGEST_NAME = 4200;

  private static final int STEPS_PER_MEMBER = 1800;
  private static final int MOST_FAULTS = 100;

  /** A call of a library. */
  interface Call<T extends @Nullable Object> {
    T run() throws IOException;
  }

  private final Format format;
  private final Budget budget;
  private final List<Member> members = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final byte[] buffer = new byte[32 << 10];

  MemberList(Format format, Budget budget) {
    this.format = format;
    this.budget = budget;
    budget.step(STEPS_PER_MEMBER);
  }

  /** Commons Compress answers some bad data with unchecked exceptions. */
  static <T extends @Nullable Object> T guarded(Call<T> call) throws IOException {
    try {
      return call.run();
    } catch (LimitException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("invalid data", e);
    }
  }

  void add(Member member) {
    budget.requireEntries(members.size() + 1L);
    budget.visit(STEPS_PER_MEMBER);
    budget.hold((long) member.name().length() + member.target().length());
    members.add(member);
  }

  /** Replaces an earlier member. */
  void set(int index, Member member) {
    members.set(index, member);
  }

  List<Member> members() {
    return members;
  }

  void fault(Ending ending, @Nullable String member, String reason) {
    budget.step(STEPS_PER_MEMBER);
    if (faults.size() < MOST_FAULTS) {
      faults.add(Fault.of(format.label() + " archive", ending, member, reason));
    }
  }

  /** Copies a member out of a library's stream. What was read before a failure is in the output. */
  void copy(InputStream in, BytesBuilder out, int stepsPer16Bytes) throws IOException {
    for (int count = 0; count >= 0; count = guarded(() -> in.read(buffer))) {
      budget.step(4);
      budget.yielding((long) count * stepsPer16Bytes / 16);
      out.append(buffer, 0, count);
    }
  }

  /** Returns the first offset from here on at which there is no zero. */
  long afterZeros(Bytes bytes, long from) {
    long at = Math.min(from, bytes.length());
    while (bytes.at(at) == 0) {
      budget.step(2);
      at++;
    }
    return at;
  }

  Listing finish(long length, boolean endMarked) {
    return new Listing(format, members, faults, length, endMarked, true);
  }
}
