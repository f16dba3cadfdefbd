package org.safeshar.formats;

import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.codec.Ending;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;

/**
 * Something that kept packed data from being read whole.
 *
 * @param member the member concerned, with one byte in each character, if one is known
 * @param problem words that follow the data's name in a message
 */
public record Fault(Ending ending, @Nullable String member, String problem) {
  /** Returns a fault in a thing such as "tar archive". The reason may be empty. */
  public static Fault of(String thing, Ending ending, @Nullable String member, String reason) {
    String state =
        switch (ending) {
          case CUT_SHORT -> " is cut short";
          case UNSUPPORTED -> " can't be opened";
          default -> " is corrupt";
        };
    String where = member == null ? "" : " at the member " + Latin1.quote(member);
    String why = reason.isEmpty() || ending == Ending.CUT_SHORT ? "" : " (" + reason + ")";
    return new Fault(ending, member, "the " + thing + state + where + why);
  }

  /** Records the fault as a finding about what the subject names. */
  public void report(String subject, Journal journal) {
    FindingCode code =
        switch (ending) {
          case CUT_SHORT -> FindingCode.TRUNCATED;
          case UNSUPPORTED -> FindingCode.UNSUPPORTED;
          default -> FindingCode.PAYLOAD_CORRUPT;
        };
    // The member may land anywhere, so its file gets a finding of its own once that is known.
    journal.report(code, subject + ": " + problem);
  }
}
