package org.safeshar.input;

import java.io.IOException;
import java.util.Locale;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.stream.BodyDescriptor;
import org.apache.james.mime4j.stream.BodyDescriptorBuilder;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.util.ContentUtil;
import org.apache.james.mime4j.util.MimeParameterMapping;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;

/** Parses header fields with mime4j, which a text without a header never loads. */
final class MimeFields {
  private static final int STEPS_TO_START = 300;
  private static final int STEPS_PER_FIELD = 40;
  private static final int STEPS_PER_CHARACTER = 4;
  // Looking for a character set that does not exist is slow.
  private static final int STEPS_PER_WORD = 20_000;
  private static final int MOST_WORDS = 16;
  // Mail servers cut a field at a tenth of this. The parser holds each one whole.
  private static final int LONGEST_FIELD = 1 << 20;

  /** The budget sets all other limits. */
  static final MimeConfig LENIENT =
      MimeConfig.custom()
          .setMalformedHeaderStartsBody(true)
          .setMaxContentLen(-1)
          .setMaxPartCount(-1)
          .setMaxHeaderCount(-1)
          .setMaxTotalHeaderCount(-1)
          .setMaxTotalHeaderLen(-1)
          .setMaxLineLen(LONGEST_FIELD)
          .setMaxHeaderLen(LONGEST_FIELD)
          .build();

  /** Takes the fields of a header in turn, with one byte in each character. */
  interface Receiver {
    /** Returns whether to go on. The text is the whole field, without its last line end. */
    boolean take(String name, String text);
  }

  /** mime4j's own describes the body, for which it sets up random numbers and time zones. */
  private static final class NoBody implements BodyDescriptorBuilder {
    @Override
    public void reset() {}

    @Override
    public Field addField(RawField field) {
      return field;
    }

    @Override
    public BodyDescriptor build() {
      throw new IllegalStateException("only the header is read");
    }

    @Override
    public BodyDescriptorBuilder newChild() {
      return this;
    }
  }

  private MimeFields() {}

  /** Reads fields up to an empty line, or to a line that is not part of one. */
  static void read(Bytes text, Receiver receiver, Budget budget) {
    budget.step(STEPS_TO_START);
    MimeTokenStream stream = new MimeTokenStream(LENIENT, DecodeMonitor.SILENT, new NoBody());
    stream.parse(text.open());
    try {
      for (EntityState state = stream.next();
          state == EntityState.T_START_HEADER || state == EntityState.T_FIELD;
          state = stream.next()) {
        if (state == EntityState.T_FIELD) {
          Field field = stream.getField();
          budget.step(STEPS_PER_FIELD + field.getRaw().length());
          String name = field.getName().toLowerCase(Locale.ROOT);
          if (!receiver.take(name, ContentUtil.decode(field.getRaw()))) {
            return;
          }
        }
      }
    } catch (IOException | MimeException e) {
      // An overlong line ends the header.
      budget.scan(LONGEST_FIELD);
    }
  }

  /** Returns a value such as Content-Type's in lower case, without comments and parameters. */
  static String bareValue(String value, Budget budget) {
    budget.step((long) STEPS_PER_CHARACTER * value.length());
    String bare = RawFieldParser.DEFAULT.parseRawBody(new RawField("Field", value)).getValue();
    return bare == null ? "" : bare.replace(" ", "").toLowerCase(Locale.ROOT);
  }

  /** Returns a parameter, also one split or encoded as in RFC 2231, or an empty string. */
  static String parameter(String value, String name, Budget budget) {
    budget.step((long) STEPS_PER_CHARACTER * value.length());
    MimeParameterMapping pieces = null;
    for (NameValuePair pair :
        RawFieldParser.DEFAULT.parseRawBody(new RawField("Field", value)).getParams()) {
      String key = pair.getName().toLowerCase(Locale.ROOT);
      if (pair.getValue() != null && key.equals(name)) {
        return pair.getValue();
      }
      if (pair.getValue() != null && key.startsWith(name + "*")) {
        budget.step(STEPS_PER_WORD);
        pieces = pieces == null ? new MimeParameterMapping() : pieces;
        pieces.addParameter(key, pair.getValue());
      }
    }
    try {
      String joined = pieces == null ? null : pieces.get(name);
      return joined == null ? "" : joined;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return "";
    }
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
