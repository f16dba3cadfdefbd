package org.safeshar.commands.encoding;

import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.codec.Ending;
import org.safeshar.commands.Invocation;
import org.safeshar.model.FindingCode;

/** Tells the script and the journal that a payload could not be decoded. */
final class Damage {
  private static final int STEPS_PER_REPORT = 200;

  private Damage() {}

  /** The name is that of the file concerned, or {@code -}. */
  static void report(Invocation call, String name, Ending ending, String problem) {
    call.budget().step(STEPS_PER_REPORT);
    boolean stream = name.equals("-");
    FindingCode code =
        ending == Ending.CUT_SHORT ? FindingCode.TRUNCATED : FindingCode.PAYLOAD_CORRUPT;
    String subject = stream ? "the standard input" : Latin1.quote(name);
    String message = call.name() + " cannot decode " + subject + ": " + problem;
    call.journal().report(code, stream ? null : Latin1.decode(name), message);
    call.error(name + ": " + problem);
  }

  /** Returns new content, marked so that any file which gets it is failed unless it is whole. */
  static Content mark(Content decoded, Ending ending) {
    boolean damaged = ending == Ending.CUT_SHORT || ending == Ending.CORRUPT;
    return damaged ? decoded.damaged(ending == Ending.CUT_SHORT) : decoded;
  }

  /** Says how encoded text ended, after this many good lines. */
  static String describe(Ending ending, long goodLines) {
    return ending == Ending.CUT_SHORT
        ? "the encoded text breaks off after its line " + goodLines
        : "line " + (goodLines + 1) + " of the encoded text is corrupt";
  }
}
