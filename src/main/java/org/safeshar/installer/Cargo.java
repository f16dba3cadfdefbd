package org.safeshar.installer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Listing;

/**
 * One payload of a script, read as far as it can be.
 *
 * @param forms its bytes at each stage: as they stand in the file, decoded, and decompressed
 * @param listing its members if it is an archive; otherwise the last form is a single file
 * @param name a single file's name if it has one, with one byte in each character, or else empty
 * @param faults what is wrong with it; without forms, why it can't be opened at all
 * @param crcVerified whether a compressor's check value covers it
 * @param line the line on which it starts, or else the one on which the binary data before it does
 */
record Cargo(
    List<Bytes> forms,
    @Nullable Listing listing,
    String name,
    List<Fault> faults,
    boolean crcVerified,
    long line) {
  /** Returns a payload that can't be opened, for a reason that follows its name in a message. */
  static Cargo unreadable(Ending ending, String problem, long line) {
    return new Cargo(List.of(), null, "", List.of(new Fault(ending, null, problem)), false, line);
  }

  /** Returns how long it is as it stands in the file, or 0 if it can't be opened. */
  long length() {
    return forms.isEmpty() ? 0 : forms.get(0).length();
  }

  /** Returns the bytes that the members, or the single file, come from. */
  Bytes content() {
    return forms.isEmpty() ? Bytes.EMPTY : forms.get(forms.size() - 1);
  }

  /** Returns this payload as it came out of encoded text. */
  Cargo decodedFrom(Bytes text, String encodedName, List<Fault> encodingFaults) {
    List<Bytes> allForms = new ArrayList<>(forms);
    if (!forms.isEmpty()) {
      allForms.add(0, text);
    }
    List<Fault> allFaults = new ArrayList<>(encodingFaults);
    allFaults.addAll(faults);
    return new Cargo(
        allForms,
        listing,
        encodedName.isEmpty() ? name : encodedName,
        allFaults,
        crcVerified,
        line);
  }
}
