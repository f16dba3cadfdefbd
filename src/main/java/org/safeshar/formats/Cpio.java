package org.safeshar.formats;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Chunks;
import org.safeshar.codec.Ending;

/** The formats of cpio. */
final class Cpio extends SequentialArchive {
  private static final String TRAILER = "TRAILER!!!";

  Cpio() {
    super("07070", "\307q", "q\307");
  }

  // The binary magic number is weak, so the name must end where the header says.
  @Override
  boolean startsAt(Bytes bytes, long offset) {
    CpioHeader header = CpioHeader.at(bytes, offset);
    if (header == null || offset + header.length() + header.nameSize() > bytes.length()) {
      return false;
    }
    Bytes name =
        bytes.slice(offset + header.length(), offset + header.length() + header.nameSize());
    return name.at(name.length() - 1) == 0
        && (bytes.at(offset) == '0'
            || (name.length() > 1
                && name.indexOf(0, 0) == name.length() - 1
                && header.type() != null));
  }

  @Override
  boolean standsOutAt(Bytes bytes, long offset) {
    return bytes.at(offset) == '0' && startsAt(bytes, offset);
  }

  @Override
  boolean canListOnce(Bytes head) {
    // The sums of the format "crc" take a second look at each member.
    return !head.startsWith("070702", 0);
  }

  @Override
  Listing list(Tape tape, long start, MemberList list) {
    // The members that have several names, as the index of the first.
    Map<List<Long>, Integer> linked = new HashMap<>();
    long at = start;
    while (true) {
      Bytes head = Bytes.of(tape.read(at, CpioHeader.LONGEST));
      CpioHeader header = CpioHeader.at(head, 0);
      byte[] rawName =
          header == null ? Page.NO_BYTES : tape.read(at + header.length(), (int) header.nameSize());
      if (header == null || rawName.length < header.nameSize()) {
        boolean cut = header != null || head.length() < Math.max(6, CpioHeader.lengthAt(head, 0));
        list.fault(
            cut ? Ending.CUT_SHORT : Ending.CORRUPT,
            null,
            "a header is not valid, at its byte " + (at - start));
        return list.finish(tape.reach(Long.MAX_VALUE) - start, true, cut);
      }
      String name = PaxHeader.untilNul(new String(rawName, StandardCharsets.ISO_8859_1));
      at += header.padded(header.length() + header.nameSize());
      if (name.equals(TRAILER)) {
        return list.finish(tape.afterZeros(at) - start, true, true);
      }
      Member member = read(tape, at, header, name, list);
      Integer first =
          member.type() == Member.Type.FILE
                  && header.links() > 1
                  && header.length() == CpioHeader.LONGEST
              ? linked.putIfAbsent(header.file(), list.members().size())
              : null;
      list.add(first == null ? member : linkTo(first, member, list));
      if (member.ending() == Ending.CUT_SHORT) {
        return list.finish(tape.reach(Long.MAX_VALUE) - start, true, true);
      }
      at += header.padded(header.size());
    }
  }

  private static Member read(Tape tape, long at, CpioHeader header, String name, MemberList list) {
    Member.Type type = Objects.requireNonNullElse(header.type(), Member.Type.FILE);
    int mode = (int) header.mode() & 07777;
    int linkSize =
        type == Member.Type.SYMLINK ? (int) Math.min(header.size(), Member.LONGEST_NAME) : 0;
    String target = new String(tape.read(at, linkSize), StandardCharsets.ISO_8859_1);
    boolean file = type == Member.Type.FILE;
    Bytes content = file ? tape.file(at, header.size()) : tape.data(at, header.size());
    boolean summed = file && header.checksum() >= 0;
    Ending ending =
        content.length() < header.size()
            ? Ending.CUT_SHORT
            : summed && sumOf(content, list.budget) != header.checksum()
                ? Ending.CORRUPT
                : Ending.COMPLETE;
    if (ending != Ending.COMPLETE) {
      list.fault(ending, name, "checksum error");
    }
    return new Member(
        name,
        type,
        mode,
        Instant.ofEpochSecond(header.modified()),
        target,
        file ? content : Bytes.EMPTY,
        summed && ending == Ending.COMPLETE,
        list.owner(Long.toString(header.user()), Long.toString(header.group())),
        ending);
  }

  /** The content comes with the last of a file's names, and is moved to the first. */
  private static Member linkTo(int first, Member member, MemberList list) {
    String firstName = list.members().get(first).name();
    if (!member.bytes().isEmpty()) {
      list.set(first, member.renamed(firstName, ""));
    }
    return new Member(
        member.name(),
        Member.Type.HARD_LINK,
        member.mode(),
        member.modified(),
        firstName,
        Bytes.EMPTY,
        false,
        member.owner(),
        Ending.COMPLETE);
  }

  private static long sumOf(Bytes content, Budget budget) {
    int sum = 0;
    for (Chunks chunks = content.chunks(); chunks.next(); ) {
      budget.scan(chunks.end() - (long) chunks.start());
      for (int i = chunks.start(); i < chunks.end(); i++) {
        sum += chunks.array()[i] & 0xFF;
      }
    }
    return Integer.toUnsignedLong(sum);
  }
}
