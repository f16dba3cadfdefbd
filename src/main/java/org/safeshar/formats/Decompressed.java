package org.safeshar.formats;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;

/**
 * What came out of the streams of one format that follow one another.
 *
 * @param bytes what came out, which is only the start of the data unless it is complete
 * @param ending why decompressing stopped
 * @param problem what is wrong, as words for a message; empty if it is complete
 * @param crcVerified whether it is complete, and every stream held a check value that was right
 * @param trailingGarbage whether something other than zeros follows the last stream
 * @param seams where the sound streams end
 * @param storedName the last component of the file name that the first stream holds, or empty
 */
public record Decompressed(
    Format format,
    long length,
    Bytes bytes,
    Ending ending,
    String problem,
    boolean crcVerified,
    boolean trailingGarbage,
    List<Seam> seams,
    String storedName)
    implements Reading {
  /** The end of a stream, as an offset in the compressed bytes and one in what came out. */
  public record Seam(long input, long output) {}

  @Override
  public boolean endKnown() {
    return ending == Ending.COMPLETE || ending == Ending.CUT_SHORT;
  }

  @Override
  public List<Fault> faults() {
    return ending == Ending.COMPLETE
        ? List.of()
        : List.of(Fault.of(format.label() + " data", ending, null, problem));
  }

  @Override
  public boolean provesItself() {
    return (crcVerified && !bytes.isEmpty()) || Format.at(bytes, 0, Format.Kind.ARCHIVE) != null;
  }
}
