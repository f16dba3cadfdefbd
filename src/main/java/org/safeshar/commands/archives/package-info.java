/** The utilities that unpack archives: tar and unzip. */
package org.safeshar.commands.archives;
