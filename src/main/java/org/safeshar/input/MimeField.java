package org.safeshar.input;

import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.safeshar.bytes.Budget;

/** Reads structured header fields. It is apart from {@link Header}, which must not load mime4j. */
final class MimeField {
  private static final int STEPS_PER_CHARACTER = 4;
  // Looking for a character set that does not exist is slow.
  private static final int STEPS_PER_WORD = 20_000;
  private static final int MOST_WORDS = 16;

  private MimeField() {}

  /** Returns a parameter of a field such as Content-Type, or an empty string. */
  static String parameter(String value, String name, Budget budget) {
    budget.step((long) STEPS_PER_CHARACTER * value.length());
    for (NameValuePair pair :
        RawFieldParser.DEFAULT.parseRawBody(new RawField("Field", value)).getParams()) {
      if (name.equalsIgnoreCase(pair.getName()) && pair.getValue() != null) {
        return pair.getValue();
      }
    }
    return "";
  }

  /** Decodes the encoded words of RFC 2047, and shortens the result to a label's length. */
  static String decodeWords(String value, Budget budget) {
    int words = 0;
    for (int at = value.indexOf("=?"); at >= 0; at = value.indexOf("=?", at + 1)) {
      words++;
    }
    if (words > MOST_WORDS) {
      return Header.shorten(value);
    }
    budget.step((long) STEPS_PER_WORD * words);
    try {
      return Header.shorten(DecoderUtil.decodeEncodedWords(value, DecodeMonitor.SILENT));
    } catch (IllegalArgumentException e) {
      return Header.shorten(value);
    }
  }
}
