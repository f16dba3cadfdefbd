/** Encodings and compression formats, from bytes to bytes and under the budget. */
@NullMarked
package org.safeshar.codec;

import org.jspecify.annotations.NullMarked;
