package org.safeshar.commands.files;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.programs.CommandTemplate;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.Node;

/**
 * The expression of one call of find: its operators, settings and actions, and {@link FindTests}.
 */
final class FindExpression {
  private static final int STEPS_PER_PRIMARY = 6;
  private static final int HEAP_PER_WORD = 120;
  private static final int LONGEST_COMMAND = 128 << 10;

  long maxDepth = Long.MAX_VALUE;
  boolean contentsFirst;
  boolean followsLinks;
  boolean quit;

  private final Invocation call;
  private final HeapLease lease;
  private final Deque<String> words;
  private final List<Batch> batches = new ArrayList<>();
  private final Predicate<Found> whole;
  private long minDepth;
  private boolean acts;
  private boolean pruned;
  private boolean failed;

  FindExpression(Invocation call, List<String> args, HeapLease lease) {
    this.call = call;
    this.lease = lease;
    lease.hold((long) HEAP_PER_WORD * args.size());
    words = new ArrayDeque<>(args);
    whole = words.isEmpty() ? found -> true : alternatives(0);
    if (!words.isEmpty()) {
      throw new UsageException(1, "unexpected '" + words.peek() + "'");
    }
  }

  /** Evaluates the expression for a file, and returns whether to go on below it. */
  boolean apply(Found found) {
    pruned = false;
    if (found.depth() >= minDepth && whole.test(found) && !acts && !quit) {
      print(found.path() + "\n");
    }
    return !pruned;
  }

  /** Runs the commands that still wait, and returns whether all actions went well. */
  boolean finish() {
    batches.forEach(Batch::run);
    return !failed;
  }

  private Predicate<Found> alternatives(int depth) {
    List<Predicate<Found>> choices = new ArrayList<>();
    do {
      choices.add(conjunction(depth));
    } while (take("-o") || take("-or"));
    return found -> choices.stream().anyMatch(choice -> choice.test(found));
  }

  private Predicate<Found> conjunction(int depth) {
    List<Predicate<Found>> factors = new ArrayList<>();
    do {
      factors.add(factor(depth));
    } while (take("-a")
        || take("-and")
        || !(words.isEmpty() || List.of("-o", "-or", ")").contains(words.element())));
    return found -> {
      for (Predicate<Found> factor : factors) {
        call.budget().step(STEPS_PER_PRIMARY);
        if (quit || !factor.test(found)) {
          return false;
        }
      }
      return true;
    };
  }

  private Predicate<Found> factor(int depth) {
    call.budget().requireDepth(depth);
    if (take("!") || take("-not")) {
      return factor(depth + 1).negate();
    } else if (!take("(")) {
      return primary(next());
    }
    Predicate<Found> inner = alternatives(depth + 1);
    if (!take(")")) {
      throw new UsageException(1, "missing ')'");
    }
    return inner;
  }

  private Predicate<Found> primary(String name) {
    if ((!name.startsWith("-") && !name.equals(","))
        || List.of("-a", "-and", "-o", "-or").contains(name)) {
      throw new UsageException(1, "unexpected '" + name + "'");
    }
    return switch (name) {
      case "-maxdepth", "-mindepth", "-depth", "-follow" -> setting(name);
      case "-print", "-print0", "-printf", "-delete", "-exec" -> action(name);
      case "-true", "-readable", "-writable", "-xdev", "-mount", "-noleaf" -> found -> true;
      case "-false" -> found -> false;
      case "-executable" -> found -> found.type() == 'd' || (found.node().mode() & 0111) != 0;
      case "-empty" ->
          found ->
              found.node() instanceof Node.Directory folder
                  ? folder.children().isEmpty()
                  : found.type() == 'f' && LongListing.size(found.node()) == 0;
      case "-prune" -> found -> pruned = true;
      case "-quit" -> found -> quit = true;
      default -> FindTests.named(name, this::next, call);
    };
  }

  private Predicate<Found> setting(String name) {
    switch (name) {
      case "-maxdepth" -> maxDepth = BlockSize.parse(next());
      case "-mindepth" -> minDepth = BlockSize.parse(next());
      case "-follow" -> followsLinks = true;
      default -> contentsFirst = true;
    }
    return found -> true;
  }

  private Predicate<Found> action(String name) {
    acts = true;
    contentsFirst |= name.equals("-delete");
    return switch (name) {
      case "-print" -> found -> print(found.path() + "\n");
      case "-print0" -> found -> print(found.path() + "\0");
      case "-delete" -> this::delete;
      case "-exec" -> exec();
      default -> {
        String format = next();
        yield found -> {
          FileFormat.print(format, true, found::field, call.out(), call.budget());
          return true;
        };
      }
    };
  }

  private boolean print(String text) {
    call.out().append(text);
    return true;
  }

  private boolean delete(Found found) {
    try {
      if (!found.path().equals(".")) {
        call.files().remove(found.path());
      }
      return true;
    } catch (FileException e) {
      call.error(e);
      failed = true;
      return false;
    }
  }

  private Predicate<Found> exec() {
    List<String> command = new ArrayList<>();
    for (String word = next(); !word.equals(";"); word = next()) {
      if (word.equals("+") && command.size() > 1 && command.get(command.size() - 1).equals("{}")) {
        Batch batch = new Batch(command.subList(0, command.size() - 1));
        batches.add(batch);
        return batch::add;
      }
      command.add(word);
    }
    if (command.isEmpty()) {
      throw new UsageException(1, "-exec needs a command");
    }
    CommandTemplate template = new CommandTemplate(command, "{}");
    return found -> template.start(call, TracedText.of(found.path()), true) == 0;
  }

  private boolean take(String word) {
    return word.equals(words.peek()) && words.poll() != null;
  }

  private String next() {
    if (words.isEmpty()) {
      throw new UsageException(1, "the expression lacks an argument");
    }
    return words.remove();
  }

  /** The paths that wait for one {@code -exec ... {} +}. */
  private final class Batch {
    private final List<String> command;
    private final List<String> paths = new ArrayList<>();
    private long length;

    Batch(List<String> command) {
      this.command = command;
    }

    boolean add(Found found) {
      paths.add(found.path());
      length += found.path().length() + 1;
      lease.hold(HEAP_PER_WORD + found.path().length() + 1L);
      if (length > LONGEST_COMMAND) {
        run();
      }
      return true;
    }

    void run() {
      if (!paths.isEmpty()) {
        failed |=
            call.start(
                    Stream.concat(command.stream(), paths.stream()).map(TracedText::of).toList(),
                    true)
                != 0;
        lease.hold(-length - (long) HEAP_PER_WORD * paths.size());
        paths.clear();
        length = 0;
      }
    }
  }
}
