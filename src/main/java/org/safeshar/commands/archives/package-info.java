/** The utilities that unpack archives: tar, unzip and cpio. */
package org.safeshar.commands.archives;
