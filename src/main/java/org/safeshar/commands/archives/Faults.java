package org.safeshar.commands.archives;

import java.util.List;
import org.safeshar.bytes.Latin1;
import org.safeshar.commands.Invocation;
import org.safeshar.formats.Fault;

/** Tells the script and the journal what is wrong with an archive. */
final class Faults {
  private Faults() {}

  /** The operand names the archive, or is {@code -}. */
  static void report(Invocation call, String operand, List<Fault> faults) {
    String archive = operand.equals("-") ? "the standard input" : Latin1.quote(operand);
    for (Fault fault : faults) {
      fault.report(call.name() + " cannot read " + archive, call.journal());
      call.error(Latin1.encode(fault.problem()));
    }
  }
}
