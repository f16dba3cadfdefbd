package org.safeshar.installer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Checksums;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Observer;
import org.safeshar.installer.Conduct.Claim;
import org.safeshar.installer.Value.MeasureKind;
import org.safeshar.journal.Journal;
import org.safeshar.model.Measure;
import org.safeshar.outline.data.Payload;

/**
 * Holds the payloads to the script's digests, sums and sizes. The trace tells that the script
 * measures the data that it carries, and not always which range, so each range that it could mean
 * is tried.
 */
final class ClaimJudge {
  private static final int MOST_RANGES = 64;
  private static final int SUM_BLOCK = 512;

  /** Bytes that a script may measure, and the payloads that they cover, which none do if -1. */
  private record Range(Bytes bytes, int firstPayload, int lastPayload) {}

  private final Bytes file;
  private final Bytes behind;
  private final Conduct conduct;
  private final Budget budget;
  private final IdentityHashMap<Bytes, Map<Measure, String>> known = new IdentityHashMap<>();

  ClaimJudge(Bytes file, long dataStart, Conduct conduct, Budget budget) {
    this.file = file;
    this.behind = file.slice(dataStart);
    this.conduct = conduct;
    this.budget = budget;
  }

  /** Returns the sizes that the script loops over, if they add up to the length, or just that. */
  private List<Long> statedSizes() {
    for (List<Long> sizes : conduct.numberLists.keySet()) {
      long left = behind.length();
      for (long size : sizes) {
        left = size > left ? -1 : left - size;
      }
      if (left == 0) {
        return sizes;
      }
    }
    return List.of(behind.length());
  }

  /** Records each check, and covers the contents, which are those of the payloads in turn. */
  List<Bytes> judge(
      List<Payload> payloads,
      List<Content> contents,
      Collection<Long> cuts,
      Observer observer,
      Journal journal) {
    List<Range> ranges = conduct.claims.isEmpty() ? List.of() : rangesOf(payloads, cuts);
    List<Bytes> passed = new ArrayList<>();
    Set<String> judged = new HashSet<>();
    for (Map.Entry<Claim, Long> entry : conduct.claims.entrySet()) {
      Claim claim = entry.getKey();
      journal.moveTo(entry.getValue());
      List<String> values = bestAlternative(claim, ranges);
      for (int i = 0; i < values.size(); i++) {
        String value = values.get(i);
        Measure measure = measureOf(claim.measureKind(), value);
        Range range = find(measure, value, ranges);
        if (range == null && (!claim.binding() || isLength(claim, value, ranges))) {
          continue;
        }
        if (range != null && measure != Measure.BYTES) {
          passed.add(range.bytes());
        }
        // Several values in a list are those of the payloads in turn.
        Range meant =
            range != null
                ? range
                : ranges.get(
                    values.size() == payloads.size() && i + 1 < ranges.size() && payloads.size() > 1
                        ? i + 1
                        : 0);
        if (meant.firstPayload() >= 0 && !payloads.isEmpty() && judged.add(measure + value)) {
          Content subject =
              Content.total(contents.subList(meant.firstPayload(), meant.lastPayload() + 1));
          String name =
              meant.firstPayload() == meant.lastPayload()
                  ? Payload.label(meant.firstPayload(), payloads.size())
                  : "(payloads)";
          String actual = range != null ? value : valueOf(measure, meant.bytes());
          observer.checked(new Measurement(subject, measure, actual, name), value);
        }
      }
    }
    return passed;
  }

  private List<String> bestAlternative(Claim claim, List<Range> ranges) {
    for (List<String> values :
        claim.alternatives().size() > 1 ? claim.alternatives() : List.<List<String>>of()) {
      if (find(measureOf(claim.measureKind(), values.get(0)), values.get(0), ranges) != null) {
        return values;
      }
    }
    return claim.alternatives().get(0);
  }

  /** The likeliest come first: all that is behind the script, and then each payload. */
  private List<Range> rangesOf(List<Payload> payloads, Collection<Long> cuts) {
    int last = Math.max(0, payloads.size() - 1);
    List<Range> ranges = new ArrayList<>();
    if (!behind.isEmpty() || payloads.isEmpty()) {
      ranges.add(new Range(behind, 0, last));
    }
    List<Long> sizes = statedSizes();
    long start = 0;
    for (int i = 0; sizes.size() > 1 && i < sizes.size(); start += sizes.get(i++)) {
      ranges.add(
          new Range(
              behind.slice(start, start + sizes.get(i)), Math.min(i, last), Math.min(i, last)));
    }
    for (int stage = 0; stage < 3; stage++) {
      for (int i = 0; i < Math.min(payloads.size(), MOST_RANGES); i++) {
        List<Bytes> forms = payloads.get(i).forms();
        if (stage < forms.size() && (stage > 0 || forms.get(0).length() != behind.length())) {
          ranges.add(new Range(forms.get(stage), i, i));
        }
      }
    }
    long dataStart = file.length() - behind.length();
    for (long cut : cuts) {
      if (cut != dataStart && ranges.size() < MOST_RANGES) {
        ranges.add(new Range(file.slice(cut), cut < dataStart ? 0 : last, last));
      }
    }
    ranges.add(new Range(file, 0, last));
    ranges.add(new Range(file.slice(0, dataStart), -1, -1));
    return ranges;
  }

  private @Nullable Range find(Measure measure, String value, List<Range> ranges) {
    for (Range range : ranges) {
      if (valueOf(measure, range.bytes()).equals(value)
          || (measure == Measure.SUM
              && Integer.toString(Checksums.systemVSum(range.bytes(), budget)).equals(value))) {
        return range;
      }
    }
    return null;
  }

  /** Beside its checksum, {@code cksum} prints a size and {@code sum} a count of blocks. */
  private static boolean isLength(Claim claim, String value, List<Range> ranges) {
    long number = Value.number(value);
    for (Range range : ranges) {
      long length = range.bytes().length();
      long blocks = (length + SUM_BLOCK - 1) / SUM_BLOCK;
      if (claim.measureKind() == MeasureKind.CKSUM
          ? number == length
          : claim.measureKind() == MeasureKind.SUM
              && (number == blocks || number == (blocks + 1) / 2)) {
        return true;
      }
    }
    return false;
  }

  private Map<Measure, String> valuesOf(Bytes bytes) {
    return known.computeIfAbsent(bytes, unused -> new EnumMap<>(Measure.class));
  }

  private String valueOf(Measure measure, Bytes bytes) {
    budget.step(10);
    return valuesOf(bytes).computeIfAbsent(measure, unused -> compute(measure, bytes, budget));
  }

  private static String compute(Measure measure, Bytes bytes, Budget budget) {
    return switch (measure) {
      case BYTES -> Long.toString(bytes.length());
      case CKSUM -> Long.toString(Checksums.cksum(bytes, budget));
      case SUM -> Integer.toString(Checksums.bsdSum(bytes, budget));
      default -> Checksums.digest(measure, bytes, budget);
    };
  }

  private static Measure measureOf(MeasureKind measureKind, String value) {
    return switch (measureKind) {
      case SIZE -> Measure.BYTES;
      case CKSUM -> Measure.CKSUM;
      case SUM -> Measure.SUM;
      case DIGEST ->
          switch (value.length()) {
            case 32 -> Measure.MD5;
            case 40 -> Measure.SHA1;
            case 64 -> Measure.SHA256;
            default -> Measure.SHA512;
          };
    };
  }
}
