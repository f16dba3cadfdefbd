package org.safeshar.commands.text;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/**
 * POSIX cat. It passes on each input as it is, so that checks follow the bytes. It has GNU's
 * options for numbering, squeezing and showing characters, but {@code -E} alone leaves a carriage
 * return as it is.
 */
public final class Cat implements Command {
  private static final String DISPLAY_OPTIONS = "AETbenstv";

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "u" + DISPLAY_OPTIONS);
    CatDisplay display =
        options.uses(DISPLAY_OPTIONS).isEmpty() ? null : new CatDisplay(call, options);
    OperandReader inputs = new OperandReader(call, options.inputs());
    while (inputs.next()) {
      if (display == null) {
        call.emit(inputs.content());
      } else {
        display.show(inputs.content().bytes());
      }
    }
    return inputs.failed() ? 1 : 0;
  }
}
