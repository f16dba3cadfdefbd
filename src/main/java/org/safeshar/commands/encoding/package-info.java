/** Utilities that decode and decompress. */
package org.safeshar.commands.encoding;
