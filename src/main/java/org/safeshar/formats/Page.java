package org.safeshar.formats;

import org.jspecify.annotations.Nullable;

/**
 * The next that a decoder has to tell.
 *
 * @param count how many bytes of the array it has decoded
 * @param steps work that is still to be charged
 * @param last whether nothing follows
 * @param failure why nothing follows, unless the stream has ended well
 */
@SuppressWarnings("ArrayRecordComponent") // The array is a buffer that is handed over.
record Page(byte[] array, int count, long steps, boolean last, @Nullable Throwable failure) {
  static final int SIZE = 256 << 10;
  static final byte[] NO_BYTES = new byte[0];
}
