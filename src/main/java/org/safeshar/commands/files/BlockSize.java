package org.safeshar.commands.files;

import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Ascii;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Cursor;

/**
 * The unit in which df, du and ls print sizes.
 *
 * @param bytes its size, or 0 for the unit that suits each number
 * @param suffix what follows each number
 */
public record BlockSize(long bytes, String suffix) {
  private static final String UNITS = "KMGT";

  /** Reads the last of {@code -B -b -h -k -m}. */
  public static BlockSize of(Options options) {
    List<Map.Entry<Character, String>> uses = options.uses("Bbhkm");
    Map.Entry<Character, String> use =
        uses.isEmpty() ? Map.entry('k', "") : uses.get(uses.size() - 1);
    String size = use.getValue();
    return switch (use.getKey()) {
      case 'b' -> new BlockSize(1, "");
      case 'h' -> new BlockSize(0, "");
      case 'k' -> new BlockSize(1 << 10, "");
      case 'm' -> new BlockSize(1 << 20, "");
      default ->
          new BlockSize(
              Math.max(1, parse(size)), size.length() == 1 && !Ascii.isNumber(size) ? size : "");
    };
  }

  /** Reads a number of bytes with one of GNU's units, such as {@code 4K} or {@code 1MB}. */
  public static long parse(String text) {
    Cursor in = new Cursor(text);
    long size = in.number(1);
    if (in.seesAny(UNITS + "kmgt")) {
      int power = UNITS.indexOf(Ascii.toUpper(in.next())) + 1;
      int base = !in.take("iB") && in.take("B") ? 1000 : 1024;
      for (int i = 0; i < power; i++) {
        size = Math.min(size, 1L << 50) * base;
      }
    }
    if (text.isEmpty() || !in.atEnd()) {
      throw new UsageException(1, "invalid number: '" + text + "'");
    }
    return Math.min(size, 1L << 60);
  }

  /** Returns a size in this unit, rounded up. */
  public String format(long size) {
    return bytes == 0 ? readable(size) : (size + bytes - 1) / bytes + suffix;
  }

  /** Returns a size as {@code -h} shows it. */
  private static String readable(long size) {
    if (size < 1024) {
      return Long.toString(size);
    }
    int power = 0;
    long unit = 1024;
    for (; size > 1023 * unit && power < UNITS.length() - 1; unit *= 1024) {
      power++;
    }
    long tenths = (10 * size + unit - 1) / unit;
    return (tenths < 100
            ? tenths / 10 + "." + tenths % 10
            : Long.toString((size + unit - 1) / unit))
        + UNITS.charAt(power);
  }
}
