/** Writes a report's entries to a folder or a tar stream. */
package org.safeshar.output;
