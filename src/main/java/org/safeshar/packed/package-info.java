/** Reads tar, zip and cpio archives, and writes their members into the workspace. */
package org.safeshar.packed;
