package org.safeshar.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.safeshar.bytes.Bytes;

/**
 * Decodes the chunks of one xz block, whose lengths are known to be sound. It takes a fifth less
 * time than XZ for Java, and decoding is nearly all the time that an installer in xz takes.
 */
final class Lzma2 extends InputStream {
  private static final int STATES = 12;
  private static final int LITERAL_STATES = 7;
  private static final int MOST_POSITIONS = 16;
  private static final int LITERAL_CODER = 0x300;
  private static final int FIRST_UNMODELLED_SLOT = 14;
  private static final int LONGEST_CHUNK = 1 << 16;
  private static final int STEPS_PER_CHUNK = 100;
  private static final int STEPS_PER_RESET = 500;
  private static final int STEPS_PER_INPUT_BYTE = 16;

  // Where each model starts among the probabilities.
  private static final int IS_MATCH = 0;
  private static final int IS_REPEAT = IS_MATCH + STATES * MOST_POSITIONS;
  private static final int IS_OLDER = IS_REPEAT + STATES;
  private static final int IS_LONG = IS_OLDER + 3 * STATES;
  private static final int SLOT = IS_LONG + STATES * MOST_POSITIONS;
  private static final int NEAR = SLOT + 4 * 64;
  private static final int ALIGN = NEAR + 128;
  private static final int MATCH_LENGTH = ALIGN + 16;
  private static final int LENGTH_CODER = 2 + 2 * 8 * MOST_POSITIONS + 256;
  private static final int REPEAT_LENGTH = MATCH_LENGTH + LENGTH_CODER;
  private static final int LITERAL = REPEAT_LENGTH + LENGTH_CODER;

  private final Bytes chunks;
  private final Meter meter;
  private final byte[] window;
  private final short[] probabilities = new short[LITERAL + (LITERAL_CODER << 4)];
  // The slack lets a symbol read past a corrupt chunk's end, which is noticed after it.
  private final byte[] input = new byte[LONGEST_CHUNK + 64];

  private long next;
  private int left;
  private boolean stored;
  private boolean hasDictionary;
  private boolean hasProperties;
  private int contextBits;
  private int literalMask;
  private int positionMask;

  private int position;
  private boolean wrapped;
  private int state;
  private final int[] distances = new int[4];
  private int pending;

  private int cursor;
  private int inputEnd;
  private long range;
  private long code;

  /** The dictionary's size is a multiple of 16. */
  Lzma2(Bytes chunks, int dictionary, Meter meter) {
    meter.hold(dictionary);
    meter.step(dictionary / 16 + LONGEST_CHUNK / 16);
    this.chunks = chunks;
    this.meter = meter;
    this.window = new byte[dictionary];
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int start, int wanted) throws IOException {
    if (left == 0 && !beginChunk()) {
      return -1;
    }
    if (position == window.length) {
      position = 0;
      wrapped = true;
    }
    int from = position;
    int count = Math.min(Math.min(wanted, left), window.length - from);
    if (stored) {
      System.arraycopy(input, cursor, window, from, count);
      cursor += count;
      position += count;
    } else {
      decode(from + count);
    }
    left -= count;
    if (left == 0 && !stored) {
      normalise();
      require(pending == 0 && cursor == inputEnd && code == 0);
    }
    System.arraycopy(window, from, target, start, count);
    return count;
  }

  private static void require(boolean condition) throws IOException {
    if (!condition) {
      throw new IOException("invalid data");
    }
  }

  private boolean beginChunk() throws IOException {
    int control = chunks.at(next);
    if (control == 0) {
      return false;
    }
    next++;
    if (control == 1 || control >= 0xE0) {
      position = 0;
      wrapped = false;
      hasDictionary = true;
      hasProperties = false;
    }
    require(hasDictionary);
    stored = control < 0x80;
    left = (stored ? 0 : (control & 0x1F) << 16) + size();
    inputEnd = stored ? left : size();
    if (control >= 0xC0) {
      setProperties(chunks.at(next++));
    }
    require(stored || (hasProperties && inputEnd >= 5));
    if (control >= 0xA0) {
      meter.step(STEPS_PER_RESET);
      Arrays.fill(probabilities, (short) 1024);
      Arrays.fill(distances, 0);
      state = 0;
    }
    meter.step(STEPS_PER_CHUNK + (stored ? inputEnd / 16 : (long) STEPS_PER_INPUT_BYTE * inputEnd));
    chunks.copyTo(next, input, 0, inputEnd);
    require(stored || input[0] == 0);
    range = 0xFFFFFFFFL;
    code = stored ? 0 : Handler.bigEndian(chunks, next + 1, 4);
    cursor = stored ? 0 : 5;
    next += inputEnd;
    return true;
  }

  private int size() {
    next += 2;
    return (int) Handler.bigEndian(chunks, next - 2, 2) + 1;
  }

  private void setProperties(int properties) throws IOException {
    contextBits = properties % 9;
    int literalBits = properties / 9 % 5;
    require(properties < 9 * 5 * 5 && contextBits + literalBits <= 4);
    literalMask = (1 << literalBits) - 1;
    positionMask = (1 << (properties / 45)) - 1;
    hasProperties = true;
  }

  /** Fills the window up to an index. */
  private void decode(int end) throws IOException {
    copyMatch(end);
    while (position < end) {
      require(cursor <= inputEnd);
      int context = state * MOST_POSITIONS + (position & positionMask);
      if (bit(IS_MATCH + context) == 0) {
        literal();
        continue;
      }
      if (bit(IS_REPEAT + state) == 0) {
        match();
      } else {
        repeat(context);
      }
      require(distances[0] >= 0 && distances[0] < (wrapped ? window.length : position));
      copyMatch(end);
    }
  }

  private int before(int distance) {
    int index = position - distance - 1;
    return index < 0 ? index + window.length : index;
  }

  private void literal() {
    int previous = position > 0 || wrapped ? window[before(0)] & 0xFF : 0;
    int coder =
        LITERAL
            + LITERAL_CODER
                * (((position & literalMask) << contextBits) + (previous >> (8 - contextBits)));
    int value =
        state < LITERAL_STATES ? tree(coder, 8) : treeBeside(coder, window[before(distances[0])]);
    window[position++] = (byte) value;
    state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
  }

  private void match() {
    state = state < LITERAL_STATES ? 7 : 10;
    pending = length(MATCH_LENGTH);
    int slot = tree(SLOT + 64 * Math.min(pending - 2, 3), 6);
    int distance = slot;
    if (slot >= 4) {
      int bits = (slot >> 1) - 1;
      distance = (2 | (slot & 1)) << bits;
      boolean near = slot < FIRST_UNMODELLED_SLOT;
      int high = near ? 0 : plainBits(bits - 4) << 4;
      int lowBits = near ? bits : 4;
      int low = tree(near ? NEAR + distance - slot : ALIGN, lowBits);
      distance |= high | Integer.reverse(low) >>> (32 - lowBits);
    }
    distances[3] = distances[2];
    distances[2] = distances[1];
    distances[1] = distances[0];
    distances[0] = distance;
  }

  private void repeat(int context) {
    int age = 0;
    while (age < 3 && bit(IS_OLDER + age * STATES + state) == 1) {
      age++;
    }
    if (age == 0 && bit(IS_LONG + context) == 0) {
      state = state < LITERAL_STATES ? 9 : 11;
      pending = 1;
      return;
    }
    int distance = distances[age];
    for (; age > 0; age--) {
      distances[age] = distances[age - 1];
    }
    distances[0] = distance;
    state = state < LITERAL_STATES ? 8 : 11;
    pending = length(REPEAT_LENGTH);
  }

  private int length(int coder) {
    int band = bit(coder) == 0 ? 0 : 1 + bit(coder + 1);
    int trees = coder + 2 + 8 * (band * MOST_POSITIONS + (band < 2 ? position & positionMask : 0));
    return 2 + 8 * band + tree(trees, band < 2 ? 3 : 8);
  }

  private void copyMatch(int end) {
    int count = Math.min(pending, end - position);
    int from = before(distances[0]);
    pending -= count;
    if (count > 8 && from + count <= position) {
      System.arraycopy(window, from, window, position, count);
      position += count;
      return;
    }
    byte[] bytes = window;
    int to = position;
    for (position += count; count > 0; count--) {
      bytes[to++] = bytes[from++];
      from = from == bytes.length ? 0 : from;
    }
  }

  private void normalise() {
    if (range < 1 << 24) {
      range <<= 8;
      code = code << 8 | (input[cursor++] & 0xFF);
    }
  }

  private int bit(int index) {
    normalise();
    int probability = probabilities[index];
    long bound = (range >>> 11) * probability;
    if (code < bound) {
      range = bound;
      probabilities[index] = (short) (probability + ((2048 - probability) >> 5));
      return 0;
    }
    range -= bound;
    code -= bound;
    probabilities[index] = (short) (probability - (probability >> 5));
    return 1;
  }

  /** Decodes a number bit by bit. Those are hard to predict, so masks stand in for branches. */
  private int tree(int start, int bits) {
    long width = range;
    long value = code;
    int symbol = 1;
    do {
      if (width < 1 << 24) {
        width <<= 8;
        value = value << 8 | (input[cursor++] & 0xFF);
      }
      int probability = probabilities[start + symbol];
      long bound = (width >>> 11) * probability;
      long zero = (value - bound) >> 63;
      width = (bound & zero) | ((width - bound) & ~zero);
      value -= bound & ~zero;
      // The probability moves a 32nd of the way to its end, rounded as in bit().
      probabilities[start + symbol] =
          (short) (probability - ((probability - (2017 & (int) zero)) >> 5));
      symbol = 2 * symbol + 1 + (int) zero;
    } while (symbol < 1 << bits);
    range = width;
    code = value;
    return symbol - (1 << bits);
  }

  /** Decodes a literal by other probabilities for as long as it agrees with an expected one. */
  private int treeBeside(int start, int expected) {
    long width = range;
    long value = code;
    int symbol = 1;
    int agrees = 0x100;
    int rest = expected;
    do {
      if (width < 1 << 24) {
        width <<= 8;
        value = value << 8 | (input[cursor++] & 0xFF);
      }
      rest <<= 1;
      int expectedBit = rest & agrees;
      int index = start + agrees + expectedBit + symbol;
      int probability = probabilities[index];
      long bound = (width >>> 11) * probability;
      long zero = (value - bound) >> 63;
      width = (bound & zero) | ((width - bound) & ~zero);
      value -= bound & ~zero;
      probabilities[index] = (short) (probability - ((probability - (2017 & (int) zero)) >> 5));
      symbol = 2 * symbol + 1 + (int) zero;
      agrees &= expectedBit ^ (int) zero;
    } while (symbol < 0x100);
    range = width;
    code = value;
    return symbol;
  }

  private int plainBits(int count) {
    int bits = 0;
    for (int i = 0; i < count; i++) {
      normalise();
      range >>>= 1;
      long zero = (code - range) >> 63;
      code -= range & ~zero;
      bits = 2 * bits + 1 + (int) zero;
    }
    return bits;
  }
}
