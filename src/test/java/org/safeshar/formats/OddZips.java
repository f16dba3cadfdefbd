package org.safeshar.formats;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes zip archives field by field, in ways that unzip takes without complaint. */
final class OddZips {
  private final Random random;
  private final StringBuilder out = new StringBuilder();
  private final StringBuilder directory = new StringBuilder();
  // Debian's unzip misjudges the length of a descriptor in some archives that have one of
  // the extra fields for large sizes or Unicode names.
  private final boolean described;
  private int count;

  private OddZips(Random random) {
    this.random = random;
    this.described = random.nextInt(3) == 0;
  }

  static byte[] generate(Random random) {
    OddZips zip = new OddZips(random);
    for (int left = 1 + random.nextInt(8); left > 0; left--) {
      zip.addMember();
    }
    zip.finish();
    return zip.out.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void addMember() {
    int host = random.nextInt(3) == 0 ? 0 : 3;
    boolean folder = random.nextInt(6) == 0;
    String name =
        pick("", "./", "d/", host == 0 ? "b\\" : "d//") + "n" + count++ + (folder ? "/" : "");
    name = folder ? name.replace('\\', '/') : name;
    int mode =
        folder
            ? 040750
            : List.of(0100644, 0100755, 0640, 0010600, 0120777, 040755, 0).get(random.nextInt(7));
    String data = folder ? "" : mode == 0120777 ? "somewhere" : data();
    long attributes =
        host == 0 || mode == 0 ? (folder ? 0x10 : 0x20 | random.nextInt(2)) : (long) mode << 16;
    host = mode == 0 ? 0 : host;
    int flags = described && random.nextBoolean() ? 8 : 0;
    String extra = random.nextBoolean() ? field(0x5455, "\1" + le(1_000_000_001, 4)) : "";
    extra += random.nextBoolean() ? field(0xCAFE, "") : "";
    if (!folder && !described && random.nextInt(3) == 0) {
      // With the wrong CRC, the field is one that a tool left behind when it renamed the member.
      long crc = crcOf(name) + (random.nextInt(4) == 0 ? 1 : 0);
      extra += field(0x7075, "\1" + le(crc, 4) + "u" + count + "\320\264");
    } else if (!folder && host == 3 && random.nextBoolean()) {
      name += "caf\303\251";
      flags |= random.nextInt(2) << 11;
    }
    write(name, extra, flags, data, le(30 | host << 8, 2), attributes);
  }

  private void write(
      String name, String extra, int flags, String data, String maker, long attributes) {
    boolean deflated = random.nextBoolean();
    boolean wide = !described && random.nextBoolean();
    String packed = deflated ? deflate(data) : data;
    String shared =
        le(wide ? 45 : 20, 2) + le(flags, 2) + le(deflated ? 8 : 0, 2) + le(0x2B290DD4, 4);
    String sizes = wide ? le(-1, 8) : le(packed.length(), 4) + le(data.length(), 4);
    String all = extra + (wide ? field(1, le(data.length(), 8) + le(packed.length(), 8)) : "");
    String checks = le(crcOf(data), 4) + sizes;
    String lengths = le(name.length(), 2) + le(all.length(), 2);
    String comment = pick("", "a comment");
    out.append(count == 1 ? "" : pick("", "", "a gap"));
    directory.append(
        "PK\1\2" + maker + shared + checks + lengths + le(comment.length(), 2) + le(0, 4));
    directory.append(le(attributes, 4) + le(out.length(), 4) + name + all + comment);
    boolean after = (flags & 8) != 0;
    out.append(
        "PK\3\4" + shared + (after ? le(0, 8) + le(0, 4) : checks) + lengths + name + all + packed);
    if (after) {
      out.append("PK\7\010" + le(crcOf(data), 4) + le(packed.length(), 4) + le(data.length(), 4));
    }
  }

  private void finish() {
    int start = out.length();
    out.append(directory);
    if (!described && random.nextBoolean()) {
      int record = out.length();
      out.append(
          "PK\6\6" + le(44, 8) + le(45, 2) + le(45, 2) + le(0, 8) + le(count, 8) + le(count, 8));
      out.append(
          le(directory.length(), 8)
              + le(start, 8)
              + "PK\6\7"
              + le(0, 4)
              + le(record, 8)
              + le(1, 4));
    }
    String comment = pick("", "made for a test\n");
    out.append(
        "PK\5\6"
            + le(0, 4)
            + le(count, 2)
            + le(count, 2)
            + le(directory.length(), 4)
            + le(start, 4));
    out.append(le(comment.length(), 2) + comment);
  }

  private String data() {
    return pick(
        "",
        "text\n".repeat(random.nextInt(300)),
        "PK\3\4 and PK\5\6" + "\0".repeat(30),
        Long.toString(random.nextLong()));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String field(int id, String data) {
    return le(id, 2) + le(data.length(), 2) + data;
  }

  private static String le(long value, int width) {
    StringBuilder bytes = new StringBuilder();
    for (int i = 0; i < width; i++) {
      bytes.append((char) (value >> (8 * i) & 0xFF));
    }
    return bytes.toString();
  }

  private static long crcOf(String data) {
    CRC32 crc = new CRC32();
    crc.update(data.getBytes(StandardCharsets.ISO_8859_1));
    return crc.getValue();
  }

  private static String deflate(String data) {
    Deflater deflater = new Deflater(6, true);
    deflater.setInput(data.getBytes(StandardCharsets.ISO_8859_1));
    deflater.finish();
    byte[] packed = new byte[data.length() + 100];
    int length = deflater.deflate(packed);
    deflater.end();
    return new String(packed, 0, length, StandardCharsets.ISO_8859_1);
  }
}
