package org.safeshar.commands.files;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.basic.FixedClock;
import org.safeshar.commands.host.MachineFacts;
import org.safeshar.pattern.Cursor;
import org.safeshar.pattern.Glob;
import org.safeshar.workspace.Node;

/** The primaries of find that take one argument and only ask. */
final class FindTests {
  private static final long MINUTE = 60;
  private static final long DAY = 24 * 60 * MINUTE;

  private FindTests() {}

  /** Returns the test with this name. Its argument is asked for only if there is such a test. */
  static Predicate<Found> named(String name, Supplier<String> argument, Invocation call) {
    Budget budget = call.budget();
    boolean folds = name.startsWith("-i");
    return switch (name) {
      case "-name", "-iname" -> glob(argument.get(), 'f', folds, budget);
      case "-path", "-ipath", "-wholename" -> glob(argument.get(), 'p', folds, budget);
      case "-lname" -> glob(argument.get(), 'l', false, budget).and(found -> found.type() == 'l');
      case "-type" -> type(argument.get());
      case "-perm" -> permissions(argument.get(), budget);
      case "-size" -> size(argument.get());
      case "-mtime", "-atime", "-ctime" -> age(argument.get(), DAY);
      case "-mmin", "-amin", "-cmin" -> age(argument.get(), MINUTE);
      case "-newer" -> {
        Instant time = timeOf(call.files().get(argument.get(), false));
        yield found -> timeOf(found.node()).isAfter(time);
      }
      case "-user", "-group", "-uid", "-gid" -> {
        boolean owns = List.of(MachineFacts.USER, "0").contains(argument.get());
        yield found -> owns;
      }
      default -> throw new UnsupportedException("the primary " + name);
    };
  }

  // What has no time of its own was written during the run, after any time that was set.
  private static Instant timeOf(Node node) {
    return Objects.requireNonNullElse(node.modified(), Instant.MAX);
  }

  private static Predicate<Found> glob(String given, char field, boolean folds, Budget budget) {
    String pattern = folds ? lower(given, budget) : given;
    return found -> {
      String text = found.field(field);
      return Glob.matches(pattern, folds ? lower(text, budget) : text, budget);
    };
  }

  private static String lower(String text, Budget budget) {
    budget.step(text.length());
    StringBuilder lower = new StringBuilder(text.length());
    text.chars().forEach(c -> lower.append((char) Ascii.toLower(c)));
    return lower.toString();
  }

  private static Predicate<Found> type(String letters) {
    if (letters.isEmpty()
        || letters.length() > 13
        || !Ascii.stripEnd(letters, "bcdflps,").isEmpty()) {
      throw new UsageException(1, "unknown argument to -type");
    }
    return found -> letters.indexOf(found.type()) >= 0;
  }

  private static Predicate<Found> permissions(String text, Budget budget) {
    boolean all = text.startsWith("-");
    boolean any = text.startsWith("/");
    int bits = ModeChange.apply(text.substring(all || any ? 1 : 0), 0, false, 0, budget);
    return found -> {
      int mode = found.node().mode();
      return any ? bits == 0 || (mode & bits) != 0 : (all ? mode & bits : mode) == bits;
    };
  }

  private static Predicate<Found> size(String text) {
    int letter = text.isEmpty() ? -1 : "cwbkMG".indexOf(text.charAt(text.length() - 1));
    long unit = letter < 0 ? 512 : new long[] {1, 2, 512, 1 << 10, 1 << 20, 1 << 30}[letter];
    LongPredicate test = comparison(letter < 0 ? text : text.substring(0, text.length() - 1));
    return found -> test.test((LongListing.size(found.node()) + unit - 1) / unit);
  }

  private static Predicate<Found> age(String text, long unit) {
    LongPredicate test = comparison(text);
    return found ->
        test.test(
            Math.floorDiv(
                FixedClock.NOW.getEpochSecond() - found.modified().getEpochSecond(), unit));
  }

  /** Reads {@code +N}, {@code -N} or {@code N}: more, less or exactly. */
  private static LongPredicate comparison(String text) {
    Cursor in = new Cursor(text);
    int order = in.take("+") ? 1 : in.take("-") ? -1 : 0;
    long number = in.number(-1);
    if (number < 0 || !in.atEnd()) {
      throw new UsageException(1, "invalid number '" + text + "'");
    }
    return value -> Long.compare(value, number) == order;
  }
}
