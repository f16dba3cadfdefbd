package org.safeshar.shell;

import java.util.List;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.Content;
import org.safeshar.checks.ContentBuffer;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.basic.Printf;
import org.safeshar.syntax.BashEscapes;

/** Bash's {@code echo} and {@code printf}. */
final class BashPrinting implements Printf.Bash {
  private BashPrinting() {}

  static int echo(ShellState state, Invocation call) {
    List<String> args = call.args();
    boolean escapes = state.environment.has(NamedOption.XPG_ECHO);
    boolean lineFeed = true;
    int first = 0;
    for (; first < args.size() && isOption(args.get(first)); first++) {
      String letters = args.get(first);
      int last = Math.max(letters.lastIndexOf('e'), letters.lastIndexOf('E'));
      escapes = last < 0 ? escapes : letters.charAt(last) == 'e';
      lineFeed &= letters.indexOf('n') < 0;
    }
    for (int i = first; i < args.size(); i++) {
      call.out().append(i > first ? " " : "");
      if (!escapes) {
        call.out().append(args.get(i));
        continue;
      }
      call.budget().step(args.get(i).length());
      StringBuilder decoded = new StringBuilder();
      boolean more = BashEscapes.ECHO.decode(args.get(i), decoded);
      call.out().append(decoded.toString());
      if (!more) {
        return 0;
      }
    }
    call.out().append(lineFeed ? "\n" : "");
    return 0;
  }

  private static boolean isOption(String word) {
    return word.length() > 1
        && word.charAt(0) == '-'
        && Ascii.skip(word, 1, "neE") == word.length();
  }

  static int printf(ShellState state, Invocation call) {
    BuiltinOptions options = BuiltinOptions.parse(call, "v:");
    String name = options.value('v');
    if (options.operands().isEmpty()) {
      throw new UsageException(2, "usage: printf [-v var] format [arguments]");
    } else if (name == null) {
      return new Printf(new BashPrinting()).print(call, options.operands());
    } else if (!Reference.isValid(name)) {
      throw new UsageException(2, "`" + name + "': not a valid identifier");
    }
    Descriptors before = state.environment.descriptors;
    ContentBuffer buffer = new ContentBuffer(state.budget());
    state.environment.descriptors = before.writing(1, buffer);
    int status;
    try {
      Invocation inner = new Invocation(call.name(), options.texts(), state);
      status = inner.run(own -> new Printf(new BashPrinting()).print(own, own.args()));
    } finally {
      state.environment.descriptors = before;
    }
    Content printed = buffer.content();
    state.budget().requireVariable(printed.bytes().length());
    String value = printed.bytes().toLatin1();
    int nul = value.indexOf('\0');
    state.assign(
        name, new TracedText(nul < 0 ? value : value.substring(0, nul), printed.measurements()));
    return status;
  }

  @Override
  public boolean decode(String text, boolean argument, StringBuilder out) {
    return (argument ? BashEscapes.ARGUMENT : BashEscapes.FORMAT).decode(text, out);
  }

  @Override
  public String quote(String value) {
    if (value.isEmpty() || Quoting.needsEscapes(value)) {
      return value.isEmpty() ? "''" : Quoting.ansiC(value);
    }
    StringBuilder quoted = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean special =
          " '\"\\|&;()<>!{}*[?]^$`,".indexOf(c) >= 0
              || (c == '#' && i == 0)
              || (c == '~' && (i == 0 || value.charAt(i - 1) == ':' || value.charAt(i - 1) == '='));
      quoted.append(special ? "\\" : "").append(c);
    }
    return quoted.toString();
  }
}
