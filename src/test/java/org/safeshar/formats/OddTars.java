package org.safeshar.formats;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes tar archives block by block, in ways that GNU tar takes without complaint. */
final class OddTars {
  private final Random random;
  private final StringBuilder out = new StringBuilder();
  private final List<String> files = new ArrayList<>();
  private int names;

  private OddTars(Random random) {
    this.random = random;
  }

  static byte[] generate(Random random) {
    OddTars tar = new OddTars(random);
    for (int left = 1 + random.nextInt(8); left > 0; left--) {
      tar.addMember();
    }
    tar.out.append("\0".repeat(512 * (1 + random.nextInt(4))));
    return tar.out.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void addMember() {
    switch (random.nextInt(12)) {
      case 0 -> header(name(), pick("5", "0", "\0"), 0, "", true);
      case 1 -> header(name(), "2", random.nextInt(2) * 700, "somewhere", false);
      case 2 -> link();
      case 3 -> entry("global", "g", record("mtime", "1234567890") + record("comment", "c"));
      case 4 -> entry("label", "V", "");
      case 5 -> sparse();
      case 6 -> entry(files.isEmpty() ? name() : files.get(0), "0", data());
      case 7 -> entry(name(), pick("7", "\0", "Q"), data());
      default -> named();
    }
  }

  private void link() {
    String target = name();
    entry(target, "0", data());
    for (int left = random.nextInt(3); left > 0; left--) {
      entry("k", "K", (left == 1 ? target : "decoy") + "\0");
    }
    header(name(), "1", random.nextInt(2) * 300, target, false);
  }

  /** A file behind any number of headers that give it names, sizes and times. */
  private void named() {
    String data = data();
    boolean sized = false;
    for (int left = random.nextInt(4); left > 0; left--) {
      String name = name() + pick("", "-" + "x".repeat(150), "-caf\303\251", " a=b");
      if (random.nextInt(3) == 0) {
        entry("long", "L", name + pick("", "\0", "\0junk"));
      } else {
        sized = random.nextInt(3) == 0;
        entry(
            "pax",
            pick("x", "x", "X"),
            pick("", record("path", name), record("path", "decoy") + record("path", name))
                + (sized ? record("size", "" + data.length()) : "")
                + pick("", record("mtime", "99.25"), record("comment", "a\nb=c"))
                + record("uid", "7"));
      }
    }
    header(name(), "0", sized ? 1 : data.length(), "", false);
    blocks(data);
  }

  private void sparse() {
    List<Integer> map = new ArrayList<>();
    StringBuilder data = new StringBuilder();
    int length = 0;
    for (int left = 1 + random.nextInt(70); left > 0; left--) {
      length += 512 * random.nextInt(9);
      map.addAll(List.of(length, 512));
      data.append(String.valueOf((char) ('a' + left % 26)).repeat(512));
      length += 512;
    }
    length += random.nextInt(2) * random.nextInt(9000);
    map.addAll(List.of(length, 0));
    int form = random.nextInt(4);
    if (form == 0) {
      oldSparse(map, length, data.toString());
      return;
    }
    StringBuilder records = new StringBuilder(record("GNU.sparse.name", name()));
    StringBuilder lines = new StringBuilder(map.size() / 2 + "\n");
    if (form == 1) {
      records.append(record("GNU.sparse.major", "1")).append(record("GNU.sparse.minor", "0"));
      records.append(record("GNU.sparse.realsize", "" + length));
      map.forEach(number -> lines.append(number).append('\n'));
      // Leading zeros make the map fill its last block.
      for (int at = 0; random.nextInt(400) > 0 && lines.length() % 512 != 0; ) {
        at = lines.indexOf("\n", at + 1) + 1;
        lines.insert(at == lines.length() ? at = 0 : at, '0');
        if (lines.indexOf("0".repeat(12)) >= 0) {
          break;
        }
      }
    } else {
      records.append(record("GNU.sparse.size", "" + length));
      records.append(record("GNU.sparse.numblocks", "" + map.size() / 2));
      for (int i = 0; form == 2 && i < map.size(); i++) {
        records.append(
            record("GNU.sparse." + (i % 2 == 0 ? "offset" : "numbytes"), "" + map.get(i)));
      }
      records.append(
          form == 2 ? "" : record("GNU.sparse.map", map.toString().replaceAll("[^0-9,]", "")));
    }
    entry("pax", "x", records.toString());
    String stored = (form == 1 ? padded(lines.toString()) : "") + data;
    block(name(), "0", stored.length(), "", "ustar\00000", "");
    blocks(stored);
  }

  private void oldSparse(List<Integer> map, int length, String data) {
    StringBuilder entries = new StringBuilder();
    map.forEach(number -> entries.append(String.format("%011o\0", number)));
    String rest = entries.substring(Math.min(96, entries.length()));
    String tail = "\0".repeat(41) + field(entries.toString(), 96) + (rest.isEmpty() ? "\0" : "\1");
    block(name(), "S", data.length(), "", "ustar  \0", tail + String.format("%011o\0", length));
    for (int at = 0; at < rest.length(); at += 504) {
      blocks(field(rest.substring(at), 504) + (at + 504 < rest.length() ? "\1" : "\0"));
    }
    blocks(data);
  }

  private String name() {
    String name = pick("", "", "./", "d/", "d//e/") + "n" + names++;
    return name;
  }

  private String data() {
    byte[] data = new byte[random.nextBoolean() ? 512 * random.nextInt(3) : random.nextInt(1500)];
    random.nextBytes(data);
    return new String(data, StandardCharsets.ISO_8859_1);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String record(String key, String value) {
    int length = key.length() + value.length() + 3;
    length += Integer.toString(length + Integer.toString(length).length()).length();
    return length + " " + key + "=" + value + "\n";
  }

  private void entry(String name, String type, String data) {
    if (type.equals("7") || type.equals("0")) {
      files.add(name);
    }
    header(name, type, data.length(), "", false);
    blocks(data);
  }

  private void header(String name, String type, int size, String link, boolean folder) {
    // Only in ustar is this field a prefix.
    String prefix = random.nextInt(4) == 0 && link.isEmpty() && !type.equals("0") ? "p" : "";
    block(
        name + (folder ? "/" : ""), type, size, link, pick("ustar\00000", "ustar  \0", ""), prefix);
  }

  private void block(String name, String type, int size, String link, String magic, String tail) {
    boolean folder = name.endsWith("/");
    String head =
        field(name, 100)
            + number(folder || random.nextBoolean() ? 0755 : 0100640, 8)
            + number(0, 8)
            + number(0, 8)
            + number(size, 12)
            + number(1_000_000_000, 12);
    String rest = field(field(type + field(link, 100) + magic, 189) + tail, 356);
    boolean signed = random.nextBoolean();
    int sum = (head + " ".repeat(8) + rest).chars().map(c -> signed ? (byte) c : c).sum();
    out.append(head).append(String.format(pick("%06o\0 ", "%07o\0", "%6o  "), sum)).append(rest);
  }

  private String number(long value, int width) {
    if (random.nextInt(6) == 0) {
      StringBuilder binary = new StringBuilder("\200");
      for (int i = width - 2; i >= 0; i--) {
        binary.append((char) (i < 8 ? value >> (8 * i) & 0xFF : 0));
      }
      return binary.toString();
    }
    String form =
        pick("%0" + (width - 1) + "o\0", "%" + (width - 1) + "o ", "%0" + width + "o", "%o");
    return field(String.format(form, value), width);
  }

  private void blocks(String data) {
    out.append(padded(data));
  }

  private static String padded(String data) {
    return data + "\0".repeat(-data.length() & 511);
  }

  private static String field(String text, int width) {
    return (text + "\0".repeat(width)).substring(0, width);
  }
}
