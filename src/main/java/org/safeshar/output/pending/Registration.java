package org.safeshar.output.pending;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/**
 * One line of the register, which says whose a folder is.
 *
 * @param folder the folder's name
 * @param open whether its set awaits more parts
 * @param seconds when a part last came, counted from 1970
 * @param keys words by which the set's parts are looked up
 * @param sketches what is known of each part
 */
public record Registration(
    String folder, boolean open, long seconds, List<String> keys, List<String> sketches) {
  static final String FORMAT = "safeshar-folders 1";

  private static final int FIXED_FIELDS = 4;

  /** Returns this for a set that awaits nothing more. */
  public Registration closed() {
    return new Registration(folder, false, seconds, keys, sketches);
  }

  String encode() {
    String head =
        String.join(" ", folder, open ? "open" : "closed", "" + seconds, String.join(",", keys));
    return head + " " + String.join(" ", sketches) + "\n";
  }

  /** Returns what a line says, or null if it is not valid. */
  static @Nullable Registration decode(String line) {
    List<String> fields = List.of(line.strip().split(" ", -1));
    if (fields.size() < FIXED_FIELDS
        || !Ascii.isNumber(fields.get(2))
        || fields.get(2).length() > 12) {
      return null;
    }
    return new Registration(
        fields.get(0),
        fields.get(1).equals("open"),
        Long.parseLong(fields.get(2)),
        List.of(fields.get(3).split(",", -1)),
        fields.subList(FIXED_FIELDS, fields.size()));
  }
}
