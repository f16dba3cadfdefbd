package org.safeshar.commands.measure;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Commands;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Host;
import org.safeshar.workspace.Node;

/** The single conditions that {@code test} knows. */
final class TestPrimaries {
  private TestPrimaries() {}

  static boolean isUnary(String word) {
    return word.length() == 2
        && word.charAt(0) == '-'
        && "bcdefghknprstuwxzGLOS".indexOf(word.charAt(1)) >= 0;
  }

  static boolean isEquality(String word) {
    return word.equals("=") || word.equals("!=") || word.equals("-eq") || word.equals("-ne");
  }

  static boolean isBinary(String word) {
    return switch (word) {
      case "<", ">", "-lt", "-le", "-gt", "-ge", "-nt", "-ot", "-ef" -> true;
      default -> isEquality(word);
    };
  }

  static boolean unary(Invocation call, char operator, String operand) {
    if (operator == 'n' || operator == 'z') {
      return operand.isEmpty() == (operator == 'z');
    }
    if (operator == 't') {
      number(TracedText.of(operand));
      call.files().guessed();
      return false;
    }
    Node node = call.files().find(operand, operator != 'h' && operator != 'L');
    if (node == null) {
      boolean program =
          "efrsx".indexOf(operator) >= 0 && namesProgram(call.files().host(), operand);
      if (!program) {
        call.files().missed(operand);
      }
      return program;
    }
    return switch (operator) {
      case 'b', 'p', 'S' -> false;
      case 'c' -> node instanceof Node.Device;
      case 'd' -> node instanceof Node.Directory;
      case 'f' -> node instanceof Node.File;
      case 'h', 'L' -> node instanceof Node.Symlink;
      case 's' ->
          node instanceof Node.File file
              ? !file.content().bytes().isEmpty()
              : node instanceof Node.Directory;
      case 'x' -> node instanceof Node.Directory || (node.mode() & 0111) != 0;
      case 'u' -> (node.mode() & 04000) != 0;
      case 'g' -> (node.mode() & 02000) != 0;
      case 'k' -> (node.mode() & 01000) != 0;
      default -> true;
    };
  }

  // Archives look for /bin/uudecode before they call it, and here that call works.
  private static boolean namesProgram(@Nullable Host host, String path) {
    int nameStart = path.lastIndexOf('/') + 1;
    String folder = path.substring(0, nameStart);
    String name = path.substring(nameStart);
    return (folder.equals("/bin/") || folder.equals("/usr/bin/"))
        && (host == null
            ? Commands.named(name) != null
            : Commands.onMachine(name) != null || name.endsWith("sh") || host.hasOffered(path));
  }

  static boolean binary(Invocation call, TracedText left, String operator, TracedText right) {
    call.budget().scan((long) left.value().length() + right.value().length());
    boolean agree = isEquality(operator) && call.observer().compared(left, right);
    return switch (operator) {
      case "=" -> agree || left.value().equals(right.value());
      case "!=" -> !agree && !left.value().equals(right.value());
      case "<" -> left.value().compareTo(right.value()) < 0;
      case ">" -> left.value().compareTo(right.value()) > 0;
      case "-eq" -> agree || number(left) == number(right);
      case "-ne" -> !agree && number(left) != number(right);
      case "-lt" -> number(left) < number(right);
      case "-le" -> number(left) <= number(right);
      case "-gt" -> number(left) > number(right);
      case "-ge" -> number(left) >= number(right);
      default -> compareFiles(call.files(), left.value(), operator, right.value());
    };
  }

  private static boolean compareFiles(FileView files, String left, String operator, String right) {
    Node one = files.find(left, true);
    Node other = files.find(right, true);
    if (one == null || other == null) {
      return false;
    }
    return switch (operator) {
      case "-nt" -> timeOf(one).isAfter(timeOf(other));
      case "-ot" -> timeOf(one).isBefore(timeOf(other));
      default -> one == other;
    };
  }

  private static Instant timeOf(Node node) {
    return Objects.requireNonNullElse(node.modified(), Instant.MAX);
  }

  private static long number(TracedText operand) {
    String text = operand.value().strip();
    int blank = operand.measurements().isEmpty() ? -1 : text.indexOf(' ');
    try {
      return Long.parseLong(blank < 0 ? text : text.substring(0, blank));
    } catch (NumberFormatException e) {
      throw new UsageException(Measuring.TROUBLE, "Illegal number: " + operand.value());
    }
  }
}
