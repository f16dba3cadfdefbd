package org.safeshar.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.codec.Ending;

/** Collects a {@link Listing}, and charges for it. */
final class MemberList {
  private static final int STEPS_PER_MEMBER = 600;
  private static final int STEPS_PER_FAULT = 1800;
  private static final int MOST_FAULTS = 100;

  final Budget budget;
  private final Format format;
  private final @Nullable Consumer<Member> visitor;
  private final List<Member> members = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private String lastOwner = "";

  MemberList(Format format, Budget budget, @Nullable Consumer<Member> visitor) {
    this.format = format;
    this.budget = budget;
    this.visitor = visitor;
    budget.step(STEPS_PER_FAULT);
  }

  /** Returns whether each member's content is read as soon as it is added. */
  boolean isVisited() {
    return visitor != null;
  }

  void add(Member member) {
    budget.requireEntries(members.size() + 1L);
    budget.visit(STEPS_PER_MEMBER);
    budget.hold((long) member.name().length() + member.target().length());
    members.add(member);
    if (visitor != null) {
      visitor.accept(member);
    }
  }

  /** Replaces an earlier member. */
  void set(int index, Member member) {
    members.set(index, member);
  }

  List<Member> members() {
    return members;
  }

  /** Returns an owner's name, as the same string for all the members in a row that have it. */
  String owner(String user, String group) {
    String owner = shortened(user) + "/" + shortened(group);
    lastOwner = owner.equals(lastOwner) ? lastOwner : owner;
    return lastOwner;
  }

  private static String shortened(String name) {
    return name.substring(0, Math.min(name.length(), 32));
  }

  void fault(Ending ending, @Nullable String member, String reason) {
    budget.step(STEPS_PER_FAULT);
    if (faults.size() < MOST_FAULTS) {
      faults.add(Fault.of(format.label() + " archive", ending, member, reason));
    }
  }

  Listing finish(long length, boolean endMarked, boolean endKnown) {
    return new Listing(format, members, faults, length, endMarked, endKnown);
  }
}
