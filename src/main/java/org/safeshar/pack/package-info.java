/** Writes shell archives. */
package org.safeshar.pack;
