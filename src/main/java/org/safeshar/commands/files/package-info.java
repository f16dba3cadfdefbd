/** Utilities that work on names, modes and times. */
package org.safeshar.commands.files;
