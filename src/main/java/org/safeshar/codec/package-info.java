/** Encodings and compression formats, from bytes to bytes and under the budget. */
package org.safeshar.codec;
