package org.safeshar.installer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.installer.Value.MeasureKind;

/** Recognises a comparison of a measurement with what the script states. */
final class ClaimFinder {
  private static final int SMALLEST_SIZE = 16;
  private static final int LONGEST_SEARCHED = 1 << 20;
  private static final Set<String> EQUALITIES = Set.of("=", "==", "!=", "-eq", "-ne");
  private static final Set<Integer> DIGEST_LENGTHS = Set.of(32, 40, 64, 128);

  private final Conduct conduct;
  private final Bytes script;
  private final Budget budget;

  ClaimFinder(Conduct conduct, Bytes script, Budget budget) {
    this.conduct = conduct;
    this.script = script;
    this.budget = budget;
  }

  /** Looks at the arguments of {@code test}. */
  void tested(List<Value> args, long line) {
    for (int i = 1; i + 1 < args.size(); i++) {
      if (EQUALITIES.contains(args.get(i).text())) {
        compared(args.get(i - 1), args.get(i + 1), line);
        compared(args.get(i + 1), args.get(i - 1), line);
      }
    }
  }

  void compared(Value measured, Value stated, long line) {
    for (MeasureKind measureKind :
        stated.measureKinds().isEmpty() ? measured.measureKinds() : Set.<MeasureKind>of()) {
      budget.step(4 * stated.weight());
      List<List<String>> alternatives = new ArrayList<>();
      for (String text : stated.texts()) {
        List<String> values =
            measureKind == MeasureKind.DIGEST ? digestsIn(text) : numbersIn(text, measureKind);
        if (!values.isEmpty()) {
          alternatives.add(values);
        }
      }
      if (alternatives.isEmpty() && measureKind == MeasureKind.DIGEST && stated.isOwn()) {
        alternatives = digestsInScript();
      }
      // If a variable holds several kinds of measurement, a number could be meant for any of them.
      boolean binding =
          measured.origin().isExact()
              && (measureKind == MeasureKind.DIGEST || measured.measureKinds().size() == 1);
      if (!alternatives.isEmpty()
          && (binding || measured.isOwn() || measureKind == MeasureKind.DIGEST)) {
        Conduct.note(conduct.claims, new Conduct.Claim(measureKind, alternatives, binding), line);
      }
    }
  }

  /** A script may read the digest out of its own text. */
  private List<List<String>> digestsInScript() {
    Bytes searched = script.slice(0, Math.min(script.length(), LONGEST_SEARCHED));
    budget.step(searched.length());
    List<List<String>> alternatives = new ArrayList<>();
    for (String digest : digestsIn(searched.toLatin1())) {
      if (alternatives.size() < SMALLEST_SIZE) {
        alternatives.add(List.of(digest));
      }
    }
    return alternatives;
  }

  /** A digest of all zeros stands for none. */
  private static List<String> digestsIn(String text) {
    List<String> digests = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = Ascii.skip(text, start, "0123456789abcdefABCDEF");
      if (DIGEST_LENGTHS.contains(end - start) && Ascii.skip(text, start, "0") < end) {
        digests.add(text.substring(start, end).toLowerCase(Locale.ROOT));
      }
    }
    return digests;
  }

  private static List<String> numbersIn(String text, MeasureKind measureKind) {
    List<String> numbers = new ArrayList<>();
    for (String word : Value.words(text.replace('*', ' '))) {
      long number = Value.number(word.substring(Ascii.skip(word, 0, "xX^_")));
      if (number >= (measureKind == MeasureKind.SIZE ? SMALLEST_SIZE : 1)) {
        numbers.add(Long.toString(number));
      }
    }
    return numbers;
  }
}
