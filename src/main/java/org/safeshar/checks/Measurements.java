package org.safeshar.checks;

import java.util.ArrayList;
import java.util.List;

/** Operations on the lists of measurements that values carry. */
public final class Measurements {
  private static final int MOST_CARRIED = 4096;

  private Measurements() {}

  /** Returns the measurements of a value that was made from two others. */
  public static List<Measurement> merge(List<Measurement> first, List<Measurement> second) {
    if (second.isEmpty() || first.size() >= MOST_CARRIED) {
      return first;
    }
    if (first.isEmpty()) {
      return second;
    }
    List<Measurement> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** Shares the measurements of a value among the fields that it was split into. */
  public static List<Text> distribute(List<String> fields, List<Measurement> measurements) {
    List<Text> texts = new ArrayList<>();
    for (String field : fields) {
      texts.add(new Text(field, measurements));
    }
    return texts;
  }
}
