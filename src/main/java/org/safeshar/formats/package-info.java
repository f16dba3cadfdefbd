/** The binary formats: how each starts, where it ends, and what is in it. */
package org.safeshar.formats;
