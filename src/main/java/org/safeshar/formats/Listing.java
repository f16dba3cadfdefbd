package org.safeshar.formats;

import java.util.List;

/**
 * What an archive holds.
 *
 * @param members all that could be read, in the archive's order
 * @param faults what kept the rest from being read
 * @param length how many bytes the archive takes, with its padding
 * @param endMarked whether the archive's end mark was there, which only tar can do without
 */
public record Listing(
    Format format,
    List<Member> members,
    List<Fault> faults,
    long length,
    boolean endMarked,
    boolean endKnown)
    implements Reading {
  @Override
  public boolean provesItself() {
    return !members.isEmpty();
  }
}
