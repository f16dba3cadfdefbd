package org.safeshar.commands.text;

import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;

/**
 * POSIX cat. It passes on each input as it is, so that checks follow the bytes. GNU's options for
 * numbering and showing characters are not supported.
 */
public final class Cat implements Command {
  @Override
  public int run(Invocation call) {
    Inputs inputs = new Inputs(call, Options.parse(call.args(), "u").inputs());
    while (inputs.next()) {
      call.emit(inputs.content());
    }
    return inputs.failed() ? 1 : 0;
  }
}
