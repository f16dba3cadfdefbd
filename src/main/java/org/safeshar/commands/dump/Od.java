package org.safeshar.commands.dump;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.text.OperandReader;

/** POSIX od for one type of integer or character, with GNU's {@code -w} and {@code --endian}. */
public final class Od implements Command {
  private static final int USUAL_ROW = 16;
  private static final int STEPS_PER_BYTE = 30;

  /** How each unit of this many bytes is shown: as c, d, o, u or x. */
  private record Type(char letter, int size, boolean bigEndian) {
    static Type of(Options options) {
      List<Map.Entry<Character, String>> uses = options.uses("bcdiostx");
      if (uses.size() > 1) {
        throw new UnsupportedException("more than one type");
      }
      String name =
          switch (uses.isEmpty() ? 'o' : uses.get(0).getKey()) {
            case 'b' -> "o1";
            case 'c' -> "c";
            case 'd' -> "u2";
            case 'i' -> "d4";
            case 'o' -> "o2";
            case 's' -> "d2";
            case 'x' -> "x2";
            default -> uses.get(0).getValue();
          };
      int size =
          name.length() == 1 ? 2 : name.length() == 2 ? "1248CSIL".indexOf(name.charAt(1)) : -1;
      if (!name.equals("c") && (size < 0 || "doux".indexOf(name.charAt(0)) < 0)) {
        throw new UnsupportedException("the type " + name);
      }
      return new Type(
          name.charAt(0), name.equals("c") ? 1 : 1 << (size % 4), "big".equals(options.value('E')));
    }

    String show(byte[] row, int start) {
      long value = 0;
      for (int i = 0; i < size; i++) {
        int index = start + (bigEndian ? i : size - 1 - i);
        value = value << 8 | (index < row.length ? row[index] & 0xFF : 0);
      }
      int spare = Long.SIZE - 8 * size;
      return switch (letter) {
        case 'c' -> Numerals.pad(character((int) value), 3, " ");
        case 'o' -> Numerals.pad(Long.toOctalString(value), (8 * size + 2) / 3, "0");
        case 'x' -> Numerals.pad(Long.toHexString(value), 2 * size, "0");
        case 'u' ->
            Numerals.pad(
                Long.toUnsignedString(value), Long.toUnsignedString(-1L >>> spare).length(), " ");
        default ->
            Numerals.pad(
                Long.toString((value << spare) >> spare),
                Long.toString(Long.MIN_VALUE >> spare).length(),
                " ");
      };
    }

    private static String character(int value) {
      int escape = "\0\007\b\f\n\r\t\013".indexOf(value);
      if (escape >= 0) {
        return "\\" + "0abfnrtv".charAt(escape);
      }
      return value >= ' ' && value <= '~'
          ? Character.toString(value)
          : Numerals.pad(Integer.toOctalString(value), 3, "0");
    }
  }

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "A:bcdij:N:ost:vw:x",
            "address-radix=A",
            "skip-bytes=j",
            "read-bytes=N",
            "format=t",
            "output-duplicates=v",
            "width=w",
            "endian=E");
    Type type = Type.of(options);
    OperandReader inputs = new OperandReader(call, options.inputs());
    BytesBuilder joined = new BytesBuilder(call.budget());
    while (inputs.next()) {
      joined.append(inputs.content().bytes());
    }
    Bytes all = joined.build();
    if (inputs.failed() && all.isEmpty()) {
      return 1;
    }
    long start = Numerals.parse(options.value('j'), 0);
    if (start > all.length()) {
      throw new UsageException(1, "cannot skip past end of combined input");
    }
    long end =
        start + Math.min(all.length() - start, Numerals.parse(options.value('N'), all.length()));
    dump(call, options, type, all.slice(0, end), start);
    return inputs.failed() ? 1 : 0;
  }

  private static void dump(Invocation call, Options options, Type type, Bytes bytes, long start) {
    int given = Numerals.rowLength(options.value('w'), USUAL_ROW);
    int width = given == 0 || given % type.size() != 0 ? type.size() : given;
    String radix = Objects.requireNonNullElse(options.value('A'), "o");
    byte[] previous = {};
    boolean repeating = false;
    for (long offset = start; offset < bytes.length(); offset += width) {
      call.budget().step(STEPS_PER_BYTE * (width + 2L));
      byte[] row = bytes.slice(offset, Math.min(bytes.length(), offset + width)).toArray();
      boolean repeats = !options.has('v') && Arrays.equals(row, previous);
      if (!repeats) {
        call.out().append(address(offset, radix));
        for (int i = 0; i < row.length; i += type.size()) {
          call.out().append(" " + type.show(row, i));
        }
        call.out().append('\n');
      } else if (!repeating) {
        call.out().append("*\n");
      }
      repeating = repeats;
      previous = row;
    }
    call.out().append(radix.equals("n") ? "" : address(bytes.length(), radix) + "\n");
  }

  private static String address(long offset, String radix) {
    return switch (radix) {
      case "n" -> "";
      case "o" -> Numerals.pad(Long.toOctalString(offset), 7, "0");
      case "d" -> Numerals.pad(Long.toString(offset), 7, "0");
      case "x" -> Numerals.pad(Long.toHexString(offset), 6, "0");
      default -> throw new UsageException(1, "invalid output address radix");
    };
  }
}
