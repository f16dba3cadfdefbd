package org.safeshar.formats;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;

/** Reads one tar archive. Like GNU tar, it goes on at the next sound header after a corrupt one. */
final class TarReader {
  private static final int BLOCK = Tar.BLOCK;
  private static final int STEPS_PER_HEADER = 100;
  private static final int LONGEST_EXTENSION = 8 << 20;
  private static final long LARGEST_SIZE = 1L << 56;

  private final Tape tape;
  private final long start;
  private final MemberList list;
  private final Budget budget;
  private long next;
  private boolean lost;
  private PaxHeader global = PaxHeader.NONE;

  // What earlier headers say of the coming member. Each replaces the last of its kind, and a PAX
  // header beats a long name, in whatever order they come.
  private PaxHeader local = PaxHeader.NONE;
  private @Nullable String longName;
  private @Nullable String longTarget;

  TarReader(Tape tape, long start, MemberList list) {
    this.tape = tape;
    this.start = start;
    this.next = start;
    this.list = list;
    this.budget = list.budget;
  }

  static long padded(long size) {
    return (size + BLOCK - 1) & -BLOCK;
  }

  Listing readAll() {
    while (true) {
      long at = next;
      byte[] block = tape.read(at, BLOCK);
      TarHeader header = new TarHeader(block);
      budget.visit(STEPS_PER_HEADER);
      if (block.length < BLOCK || (header.isZeros() && !lost)) {
        return end(block.length, header.isZeros());
      }
      next += BLOCK;
      try {
        if (!header.isSound() || header.size() < 0 || header.size() > LARGEST_SIZE) {
          skipDamage(at);
        } else {
          lost = false;
          read(header);
        }
      } catch (EOFException e) {
        list.fault(Ending.CUT_SHORT, null, "");
        return list.finish(tape.reach(Long.MAX_VALUE) - start, false, true);
      } catch (IOException e) {
        list.fault(Ending.CORRUPT, null, e.getMessage() + ", at its byte " + (at - start));
        lost = true;
        forget();
      }
    }
  }

  private void skipDamage(long at) {
    if (!lost) {
      list.fault(Ending.CORRUPT, null, "a header fails its checksum, at its byte " + (at - start));
    }
    lost = true;
    forget();
  }

  private Listing end(int rest, boolean zeros) {
    boolean marked = rest == BLOCK;
    if (local != PaxHeader.NONE || longName != null || longTarget != null) {
      String problem = "a header describes no member, at its byte " + (next - start);
      list.fault(marked ? Ending.CORRUPT : Ending.CUT_SHORT, null, problem);
    } else if (!marked && rest > 0 && !zeros && !lost) {
      list.fault(Ending.CUT_SHORT, null, "");
    }
    long end = marked ? tape.afterZeros(next) : tape.reach(next + rest);
    return list.finish(end - start, marked, !lost);
  }

  private void forget() {
    local = PaxHeader.NONE;
    longName = null;
    longTarget = null;
  }

  private void read(TarHeader header) throws IOException {
    switch (header.type()) {
      case 'L' -> longName = PaxHeader.untilNul(extension(header));
      case 'K' -> longTarget = PaxHeader.untilNul(extension(header));
      case 'x', 'X' -> local = records(header);
      case 'g' -> global = header.size() == 0 ? global : records(header);
      default -> {
        readMember(header);
        forget();
      }
    }
  }

  private String extension(TarHeader header) throws IOException {
    if (header.size() > LONGEST_EXTENSION) {
      throw new IOException("a header is too long");
    }
    byte[] data = tape.read(next, (int) header.size());
    budget.visit(data.length);
    if (data.length < header.size()) {
      throw new EOFException();
    }
    next += padded(data.length);
    return new String(data, StandardCharsets.ISO_8859_1);
  }

  private PaxHeader records(TarHeader header) throws IOException {
    long at = next - BLOCK - start;
    PaxHeader records = PaxHeader.parse(extension(header));
    if (records.isMalformed()) {
      list.fault(Ending.CORRUPT, null, "an extended header is not valid, at its byte " + at);
    }
    return records;
  }

  private String value(String key, String otherwise) {
    String value = local.get(key, global);
    budget.visit(value == null ? 0 : value.length() / 8);
    return value == null ? otherwise : value;
  }

  private void readMember(TarHeader header) throws IOException {
    String name =
        value("GNU.sparse.name", value("path", longName == null ? header.name() : longName));
    long statedSize = PaxHeader.decimal(value("size", ""));
    long size = statedSize < 0 ? header.size() : statedSize;
    SparseMap map = sparseMap(header);
    Member.Type type = typeOf(header.type(), name.endsWith("/") && map == null);
    Bytes content = Bytes.EMPTY;
    Ending ending = Ending.COMPLETE;
    // Whatever size a link or a folder states, the next header follows at once.
    if (type == Member.Type.FILE || header.type() == 'D') {
      long dataStart = map == null ? next : map.dataStart;
      size = Math.max(0, header.type() == 'S' ? size : size - (dataStart - next));
      boolean plain = map == null && type == Member.Type.FILE;
      Bytes data = plain ? tape.file(dataStart, size) : tape.data(dataStart, size);
      next = dataStart + padded(size);
      content = map != null ? map.expand(data, size) : plain ? data : Bytes.EMPTY;
      if (data.length() < size) {
        ending = Ending.CUT_SHORT;
        list.fault(ending, name, "");
      }
    }
    if (header.type() == 'M') {
      list.fault(Ending.UNSUPPORTED, name, "it is continued from another volume");
    } else if (header.type() != 'V') {
      boolean link = type == Member.Type.SYMLINK || type == Member.Type.HARD_LINK;
      String target =
          link ? value("linkpath", longTarget == null ? header.target() : longTarget) : "";
      String owner = list.owner(owner(header, true), owner(header, false));
      list.add(
          new Member(
              name, type, header.mode(), modified(header), target, content, false, owner, ending));
    }
  }

  private @Nullable SparseMap sparseMap(TarHeader header) throws IOException {
    boolean old = header.type() == 'S' && header.isGnu();
    boolean inData = PaxHeader.decimal(value("GNU.sparse.major", "")) > 0;
    String numbers = value("GNU.sparse.map", "");
    if (typeOf(header.type(), false) != Member.Type.FILE
        || (!old && !inData && numbers.isEmpty())) {
      return null;
    }
    SparseMap map = new SparseMap(tape, next, budget);
    if (old) {
      map.readOld(header);
    } else if (inData) {
      map.readLines();
    } else {
      map.readList(numbers);
    }
    return map;
  }

  private static Member.Type typeOf(char flag, boolean endsWithSlash) {
    return switch (flag) {
      case '1' -> Member.Type.HARD_LINK;
      case '2' -> Member.Type.SYMLINK;
      case '3', '4', '6' -> Member.Type.SPECIAL;
      case '5', 'D' -> Member.Type.FOLDER;
      case '0', '\0', '7' -> endsWithSlash ? Member.Type.FOLDER : Member.Type.FILE;
      default -> Member.Type.FILE;
    };
  }

  private String owner(TarHeader header, boolean user) {
    String name = value(user ? "uname" : "gname", header.ownerName(user));
    return name.isEmpty()
        ? value(user ? "uid" : "gid", Long.toString(header.ownerNumber(user)))
        : name;
  }

  private @Nullable Instant modified(TarHeader header) {
    String stated = value("mtime", "");
    Instant exact = stated.isEmpty() ? null : PaxHeader.time(stated);
    long seconds = header.modified();
    return exact != null || seconds < -(1L << 50) || seconds > 1L << 50
        ? exact
        : Instant.ofEpochSecond(seconds);
  }
}
