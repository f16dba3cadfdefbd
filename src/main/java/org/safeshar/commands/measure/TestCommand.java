package org.safeshar.commands.measure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;

/**
 * POSIX {@code test} and {@code [}, with dash's further operators. Deviations: a path outside the
 * workspace does not exist, except for the built-in utilities in /bin and /usr/bin; no descriptor
 * is a terminal; a measured value is equal to the sender's whatever its padding or algorithm; and a
 * measured "282 README" is the number 282, as it once was.
 */
public final class TestCommand implements Command {
  /** Answers bash's questions about the shell itself. */
  public interface Bash {
    /** Answers {@code -v}, {@code -R} or {@code -o}. */
    boolean holds(char operator, String operand);
  }

  private final @Nullable Bash bash;

  /** Dash's. */
  public TestCommand() {
    this.bash = null;
  }

  /** Bash's. */
  public TestCommand(Bash bash) {
    this.bash = bash;
  }

  @Override
  public int run(Invocation call) {
    List<TracedText> words = call.texts();
    if (call.name().equals("[")) {
      if (words.isEmpty() || !words.get(words.size() - 1).value().equals("]")) {
        throw new UsageException(Measuring.TROUBLE, "missing ]");
      }
      words = words.subList(0, words.size() - 1);
    }
    boolean holds =
        bash == null
            ? new TestExpression(words, call).evaluate()
            : new BashTestExpression(words, call, bash).evaluate();
    return holds ? 0 : 1;
  }
}
