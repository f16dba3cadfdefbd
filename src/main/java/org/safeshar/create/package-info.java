/** Writes shell archives. */
package org.safeshar.create;
